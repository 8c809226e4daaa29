#include "viewer/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "viewer/messages.hpp"
#include "world/gallery.hpp"
#include "world/open_world.hpp"

namespace viewer {

void Loader::setPresent(const world::SceneRequest& request, const std::string& source) {
  request_ = request;
  source_ = source;
}

void Loader::choose(const std::string& source) {
  cancel();
  chosen_ = source;
}

void Loader::open(const world::SceneRequest& request) {
  cancel();
  next_ = request;
}

void Loader::open(const std::string& source) {
  world::SceneRequest request = request_;
  request.source = source;
  open(request);
}

void Loader::cancel() {
  job_.cancel();
  next_.reset();
  chosen_.reset();
}

void Loader::openLesson(int by) {
  const std::span<const std::string_view> names = world::galleryNames();
  const auto here = std::ranges::find_if(
      names, [&](std::string_view name) { return source_ == fmt::format("gallery/{}", name); });
  const auto next =
      here == names.end() ? 0 : (here - names.begin() + by + std::ssize(names)) % std::ssize(names);
  choose(fmt::format("gallery/{}", names[static_cast<std::size_t>(next)]));
}

std::optional<Loader::Opened> Loader::take() {
  std::optional<Opened> opened;
  messages_.attempt([&] {
    if (std::optional<std::shared_ptr<world::World>> world = job_.take())
      opened = {std::move(*world), loading_};
  });
  if (next_ && !job_.busy()) {
    loading_ = *std::exchange(next_, std::nullopt);
    job_.start([request = loading_, threads = threads_](const scene::Progress& progress) {
      return world::openWorld(request, threads, progress);
    });
  }
  return opened;
}

}  // namespace viewer
