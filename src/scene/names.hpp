#pragma once

#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace scene {

/// The boxes' names as UTF-8, packed so that ten million fit. Most boxes may have none.
class Names {
 public:
  /// Ids must rise from call to call.
  void add(std::size_t id, std::string_view name) {
    assert(id >= ends_.size());
    if (name.empty()) return;
    ends_.resize(id, text_.size());
    text_ += name;
    ends_.push_back(text_.size());
  }

  /// Empty for a box with no name.
  [[nodiscard]] std::string_view operator[](std::size_t id) const {
    if (id >= ends_.size()) return {};
    const std::size_t begin = id == 0 ? 0 : ends_[id - 1];
    return std::string_view(text_).substr(begin, ends_[id] - begin);
  }

  [[nodiscard]] bool empty() const { return ends_.empty(); }

 private:
  std::string text_;
  std::vector<std::size_t> ends_;
};

}  // namespace scene
