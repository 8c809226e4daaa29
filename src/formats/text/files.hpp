#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace formats {

/// A whole small file as UTF-8, from any encoding that people save text in. Throws InputError.
std::string readTextFile(const std::string& path, std::size_t max_bytes);

/// A file as it is, or its first `most` bytes. Throws InputError.
std::string readBytes(const std::string& path, std::size_t most = std::string::npos);

/// platform::writeAtomically, with its failures as InputError.
void writeFile(const std::string& path, const std::function<void(std::ostream&)>& write);

}  // namespace formats
