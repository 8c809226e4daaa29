// Paths are UTF-8 strings on every system. These take them apart, and touch no file.
#pragma once

#include <string>

namespace platform {

/// Of "maps/town.glb": "maps", "town.glb", "town" and ".glb". Each is empty where the path has no such part.
std::string folderOf(const std::string& path);
std::string fileNameOf(const std::string& path);
std::string stemOf(const std::string& path);
std::string endingOf(const std::string& path);

/// `name` inside `folder`, or `name` itself if it is absolute.
std::string joinPath(const std::string& folder, const std::string& name);

/// From the root, with no "." or "..", and no final separator but the root's own.
std::string absolutePath(const std::string& path);

/// Whether the path names a device or a standard stream, such as /dev/stdout or NUL.
bool namesDevice(const std::string& path);

}  // namespace platform
