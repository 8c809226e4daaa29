#pragma once

#include "viewer/parts.hpp"

namespace viewer {

/// The commands that edit a scene's boxes, and leave selected the one that they changed.
class Editor {
 public:
  Editor(LiveWorld& live, Selection& selection, Messages& messages)
      : live_(live), selection_(selection), messages_(messages) {}

  void undo();
  void redo();

 private:
  LiveWorld& live_;
  Selection& selection_;
  Messages& messages_;
};

}  // namespace viewer
