#pragma once

#include <string>

#include "viewer/state.hpp"

namespace viewer {

/// The choices that last from one run to the next: the setup, what is shown, which panels are open, and the
/// recent files.
class Settings {
 public:
  explicit Settings(std::string path) : path_(std::move(path)) {}

  /// In the user's config folder; empty if the environment names none.
  static std::string usualPath();

  /// Never throws. What cannot be read keeps its default, and the result says so; it is otherwise empty.
  /// A damaged file is set aside, and one from a later release is left alone, so that neither is lost.
  std::string load(State& state);
  /// Throws scene::InputError.
  void save(const State& state) const;

 private:
  std::string path_;
  bool may_save_ = true;
};

}  // namespace viewer
