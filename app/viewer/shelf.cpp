#include "viewer/shelf.hpp"

#include <algorithm>

#include "platform/paths.hpp"

namespace viewer {

std::size_t Shelf::placeOf(const std::string& source) const {
  const auto same = std::ranges::find_if(entries_, [&](const Entry& entry) {
    return entry.source == source ||
           (entry.is_file && platform::absolutePath(entry.source) == platform::absolutePath(source));
  });
  return static_cast<std::size_t>(same - entries_.begin());
}

bool Shelf::unsaved(const std::string& source) const {
  const std::size_t place = placeOf(source);
  return place < entries_.size() && entries_[place].unsaved();
}

void Shelf::put(std::unique_ptr<Document> document) {
  const scene::Scene& scene = document->live.scene();
  const std::size_t place = placeOf(scene.source);
  if (place == entries_.size()) entries_.emplace_back();
  entries_[place] = {scene.source, scene.kind == scene::Scene::Kind::File, std::move(document)};
  makeOpen(*entries_[place].document);
}

bool Shelf::bringUp(const std::string& source) {
  const std::size_t place = placeOf(source);
  if (place == entries_.size() || !entries_[place].document) return false;
  makeOpen(*entries_[place].document);
  return true;
}

void Shelf::makeOpen(Document& document) {
  open_ = &document;
  if (document.live.scene().kind == scene::Scene::Kind::File) last_file_ = open_;
  for (Entry& entry : entries_) {
    const Document* held = entry.document.get();
    if (held != open_ && held != last_file_ && !entry.unsaved()) entry.document.reset();
  }
  std::erase_if(entries_, [](const Entry& entry) { return !entry.is_file && !entry.document; });
}

}  // namespace viewer
