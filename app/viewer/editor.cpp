#include "viewer/editor.hpp"

#include "viewer/live_world.hpp"
#include "viewer/messages.hpp"
#include "viewer/selection.hpp"

namespace viewer {

void Editor::undo() {
  const std::optional<std::uint32_t> id = live_.undo();
  id ? selection_.select(id) : messages_.say("There is no edit to undo.");
}

void Editor::redo() {
  const std::optional<std::uint32_t> id = live_.redo();
  id ? selection_.select(id) : messages_.say("There is no edit to redo.");
}

}  // namespace viewer
