#include "viewer/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "viewer/messages.hpp"
#include "world/gallery.hpp"
#include "world/open_world.hpp"

namespace viewer {

Loader::Loader(world::SceneRequest request, std::string source, unsigned threads, Messages& messages)
    : messages_(messages), threads_(threads), request_(std::move(request)), source_(std::move(source)) {}

void Loader::open(const world::SceneRequest& request) {
  job_.cancel();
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
}

void Loader::openLesson(int by) {
  const std::span<const std::string_view> names = world::galleryNames();
  const auto here = std::ranges::find_if(
      names, [&](std::string_view name) { return source_ == fmt::format("gallery/{}", name); });
  const auto next =
      here == names.end() ? 0 : (here - names.begin() + by + std::ssize(names)) % std::ssize(names);
  open(fmt::format("gallery/{}", names[static_cast<std::size_t>(next)]));
}

std::shared_ptr<world::World> Loader::take() {
  std::shared_ptr<world::World> world;
  messages_.attempt([&] { world = job_.take().value_or(nullptr); });
  if (world) {
    request_ = loading_;
    source_ = world->scene().source;
  }
  if (next_ && !job_.busy()) {
    loading_ = *std::exchange(next_, std::nullopt);
    job_.start([request = loading_, threads = threads_](const scene::Progress& progress) {
      return world::openWorld(request, threads, progress);
    });
  }
  return world;
}

}  // namespace viewer
