#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace scene {

/// A value that each box may have. It costs nothing while none has one.
template <class T>
class PerBox {
 public:
  void set(std::size_t id, const T& value) {
    if (id >= values_.size()) values_.resize(id + 1);
    values_[id] = value;
  }
  void erase(std::size_t id) {
    if (id < values_.size()) values_[id].reset();
  }
  [[nodiscard]] std::optional<T> operator[](std::size_t id) const {
    return id < values_.size() ? values_[id] : std::nullopt;
  }
  /// True if no box was ever given one.
  [[nodiscard]] bool empty() const { return values_.empty(); }

 private:
  std::vector<std::optional<T>> values_;
};

}  // namespace scene
