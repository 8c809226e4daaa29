#include "viewer/messages.hpp"

#include <fmt/format.h>

#include <utility>

#include "platform/files.hpp"

namespace viewer {
namespace {

constexpr std::size_t kMostMessages = 3;
constexpr double kNewsSeconds = 6;
constexpr double kOfferSeconds = 20;
constexpr double kSecondsToReadNews = 1;
constexpr double kSecondsToReadAnError = 10;

}  // namespace

void Messages::say(std::string text, bool is_error) {
  retract(text);
  messages_.push_back({std::move(text), is_error});
  if (messages_.size() > kMostMessages) messages_.erase(messages_.begin());
}

void Messages::offer(std::string text, Choice choice) {
  say(std::move(text));
  messages_.back().offer = std::move(choice);
}

void Messages::takeOffer(std::size_t message) {
  chosen_ = messages_[message].offer->action;
  dismiss(message);
}

void Messages::dismiss(std::size_t message) {
  messages_.erase(messages_.begin() + static_cast<std::ptrdiff_t>(message));
}

void Messages::retract(const std::string& text) {
  std::erase_if(messages_, [&](const Message& message) { return message.text == text; });
}

void Messages::moveOn() {
  std::erase_if(messages_, [](const Message& message) {
    return message.age > (message.is_error ? kSecondsToReadAnError : kSecondsToReadNews);
  });
}

void Messages::withdrawOffers() {
  std::erase_if(messages_, [](const Message& message) { return message.offer.has_value(); });
}

void Messages::startAfresh() {
  std::erase_if(messages_, [](const Message& message) { return message.is_error || message.offer; });
}

void Messages::command(const std::function<void()>& action) {
  // One that has not been on the screen yet is not from an earlier try.
  std::erase_if(messages_, [](const Message& message) { return message.is_error && message.age > 0; });
  attempt(action);
}

void Messages::answer(bool yes) {
  if (!question_ || (yes && !question_->mayAccept())) return;
  if (yes) chosen_ = std::move(question_->yes.action);
  question_.reset();
}

void Messages::write(const std::string& path, std::function<void()> write) {
  if (platform::kindOf(path) != platform::FileKind::File) return command(write);
  ask({fmt::format("{} already exists. Replace it?", path),
       {"Replace", [this, write = std::move(write)] { command(write); }}});
}

void Messages::advance(double seconds) {
  if (question_) question_->age += seconds;
  for (Message& message : messages_) message.age += seconds;
  std::erase_if(messages_, [](const Message& message) {
    return !message.is_error && message.age > (message.offer ? kOfferSeconds : kNewsSeconds);
  });
  if (chosen_) attempt(std::exchange(chosen_, nullptr));
}

}  // namespace viewer
