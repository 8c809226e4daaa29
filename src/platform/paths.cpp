#include "platform/paths.hpp"

#include "platform/native.hpp"

namespace platform {

std::string folderOf(const std::string& path) { return fromNative(toNative(path).parent_path()); }
std::string fileNameOf(const std::string& path) { return fromNative(toNative(path).filename()); }
std::string stemOf(const std::string& path) { return fromNative(toNative(path).stem()); }
std::string endingOf(const std::string& path) { return fromNative(toNative(path).extension()); }

std::string joinPath(const std::string& folder, const std::string& name) {
  return fromNative(toNative(folder) / toNative(name));
}

std::string absolutePath(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole =
      std::filesystem::absolute(toNative(path.empty() ? "." : path), error).lexically_normal();
  if (error) return path;
  return fromNative(whole.has_filename() ? whole : whole.parent_path());
}

}  // namespace platform
