// Files for tests of readers and writers.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "scene/error.hpp"
#include "support/scratch_folder.hpp"

namespace support {

/// The message of the InputError that `action` throws, or "accepted".
template <class Action>
std::string refusalOf(Action action) {
  try {
    action();
  } catch (const scene::InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// A bad input, and a regular expression for the message.
struct BadInput {
  std::string text;
  const char* message;
};

}  // namespace support
