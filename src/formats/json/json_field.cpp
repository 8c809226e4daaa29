#include "formats/json/json_field.hpp"

namespace formats {
namespace {

constexpr std::size_t kRowLength = 3;

}  // namespace

void JsonFieldReader::begin(JsonField* field) {
  *this = {};
  field_ = field;
}

void JsonFieldReader::scalar(JsonField::Type type, double number, std::string_view text) {
  if (level_ == 0) {
    field_->type = type;
    field_->numbers[0] = number;
    field_->count = type == JsonField::Type::Number ? 1 : 0;
    field_->text = text;
    field_ = nullptr;
  } else if (!skipping()) {
    if (type != JsonField::Type::Number) field_->type = JsonField::Type::Other;
    const std::size_t slot = inComponent() ? member_ : field_->count;
    if (slot < field_->numbers.size()) field_->numbers[slot] = number;
    ++field_->count;
  }
}

void JsonFieldReader::key(std::string_view key) {
  if (!object_ || level_ != 1) return;
  // Unreal writes "X", and three.js "_x" in a quaternion. Serialisers add "magnitude" and the like.
  if (key.starts_with('_')) key.remove_prefix(1);
  const std::size_t letter =
      key.size() == 1 ? std::string_view("xyzwXYZW").find(key[0]) : std::string_view::npos;
  member_ = letter != std::string_view::npos ? static_cast<int>(letter % 4)
            : key == "elements"              ? kElements
                                             : kUnknownMember;
  if (member_ != kUnknownMember) members_ |= 1U << member_;
}

void JsonFieldReader::open(bool object) {
  if (level_++ == 0) {
    field_->type = JsonField::Type::Numbers;
    object_ = object;
  } else if (!skipping()) {
    const bool fits = listLevel() == 1 || (listLevel() == 2 && field_->count == kRowLength * field_->rows++);
    if (object || inComponent() || !fits) field_->type = JsonField::Type::Other;
  }
}

void JsonFieldReader::close() {
  if (!skipping() && listLevel() == 2 && field_->count != kRowLength * field_->rows)
    field_->type = JsonField::Type::Other;
  if (--level_ > 0) return;
  const bool components = field_->count > 0 && field_->count <= 4 && members_ == (1U << field_->count) - 1;
  if (object_ && !components && members_ != 1U << kElements) field_->type = JsonField::Type::Other;
  field_ = nullptr;
}

}  // namespace formats
