#pragma once

#include <string_view>

#include "viewer/parts.hpp"

namespace viewer {

/// The commands that edit a scene's boxes, and leave selected the one that they changed.
class Editor {
 public:
  Editor(LiveWorld& live, const Cameras& cameras, Selection& selection, Messages& messages)
      : live_(live), cameras_(cameras), selection_(selection), messages_(messages) {}

  /// A cube in the middle of the view, before whatever is there.
  void addBox();
  void deleteSelected();
  void undo();
  void redo();

  [[nodiscard]] const LiveWorld& live() const { return live_; }
  /// Why boxes can be neither added nor deleted; empty if they can.
  [[nodiscard]] std::string_view whyFixed() const;

 private:
  LiveWorld& live_;
  const Cameras& cameras_;
  Selection& selection_;
  Messages& messages_;
};

}  // namespace viewer
