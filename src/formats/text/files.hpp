#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace formats {

/// A whole small file as UTF-8, from any encoding that people save text in. Throws InputError.
std::string readTextFile(const std::string& path, std::size_t max_bytes);

/// Calls `write`, then renames what it wrote to `path`: the file is either whole or as it was before.
/// A symbolic link is followed. A pipe, a device or /dev/stdout is written directly. Throws InputError.
void writeFile(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace formats
