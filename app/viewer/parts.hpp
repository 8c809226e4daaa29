// The viewer's parts by name, for headers that only pass them on.
#pragma once

namespace viewer {

class Cameras;
class Comparer;
class Culling;
class Editor;
class EngineAudit;
struct EngineList;
class Exporter;
class Flight;
class LiveWorld;
class Loader;
class Messages;
class Selection;
class Shelf;
class Viewer;
struct Shown;

}  // namespace viewer
