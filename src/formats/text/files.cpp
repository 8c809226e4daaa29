#include "formats/text/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "formats/text/text_stream.hpp"
#include "platform/files.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

[[noreturn]] void cannotWrite(const std::string& path, std::error_code error) {
  const char* remedy = "Choose another path";
  switch (error.category() == std::generic_category() ? error.value() : 0) {
    case ENOENT:
    case ENOTDIR: remedy = "Create its folder, or choose another path"; break;
    case EISDIR: remedy = "Name a file, not a folder"; break;
    case EACCES:
    case EPERM:
    case EROFS: remedy = "Check the permissions of the file and its folder, or choose another path"; break;
    case ENOSPC:
#ifdef EDQUOT
    case EDQUOT:
#endif
    case EFBIG: remedy = "Free some space, or choose another disk"; break;
    case EBUSY: remedy = "Close it in the program that has it open"; break;
    default: break;
  }
  throw scene::InputError(path, "", "cannot be written (" + error.message() + ")", remedy);
}

}  // namespace

std::string readTextFile(const std::string& path, std::size_t max_bytes) {
  TextStream stream = TextStream::ofFile(path);
  std::string text;
  for (int c = stream.get(); c != TextStream::kEnd; c = stream.get()) {
    if (text.size() == max_bytes) {
      throw scene::InputError(path, "",
                              fmt::format("the text is longer than the limit of {} bytes", max_bytes),
                              "Check that this is the right file");
    }
    text += static_cast<char>(c);
  }
  return text;
}

std::string readBytes(const std::string& path, std::size_t most) {
  const InputFile file = openInput(path);
  std::string bytes(std::min<std::uint64_t>(most, platform::fileSize(path).value_or(0)), '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  return bytes;
}

void writeFile(const std::string& path, const std::function<void(std::ostream&)>& write) {
  if (path.empty()) throw scene::InputError("output", "", "the path is empty", "Name a file");
  try {
    platform::writeAtomically(path, write);
  } catch (const std::system_error& error) {
    cannotWrite(path, error.code());
  }
}

}  // namespace formats
