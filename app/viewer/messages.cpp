#include "viewer/messages.hpp"

#include <fmt/format.h>

#include <utility>

#include "platform/files.hpp"

namespace viewer {
namespace {

constexpr std::size_t kMostMessages = 3;
constexpr double kMessageSeconds = 6;

}  // namespace

void Messages::say(std::string text, bool is_error) {
  retract(text);
  messages_.push_back({std::move(text), is_error});
  if (messages_.size() > kMostMessages) messages_.erase(messages_.begin());
}

void Messages::dismiss(std::size_t message) {
  messages_.erase(messages_.begin() + static_cast<std::ptrdiff_t>(message));
}

void Messages::retract(const std::string& text) {
  std::erase_if(messages_, [&](const Message& message) { return message.text == text; });
}

void Messages::dismissErrors() {
  std::erase_if(messages_, [](const Message& message) { return message.is_error; });
}

void Messages::advance(double seconds) {
  for (Message& message : messages_) message.age += seconds;
  std::erase_if(messages_,
                [](const Message& message) { return !message.is_error && message.age > kMessageSeconds; });
}

bool Messages::mayWrite(const std::string& path) {
  const bool asked_twice = std::exchange(about_to_replace_, "") == path;
  if (asked_twice || platform::kindOf(path) != platform::FileKind::File) return true;
  about_to_replace_ = path;
  say(fmt::format("{} exists. Press again to replace it, or type another name.", path));
  return false;
}

}  // namespace viewer
