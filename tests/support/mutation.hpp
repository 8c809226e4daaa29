#pragma once

#include <random>
#include <string>
#include <string_view>

namespace support {

/// `text` with a few stretches removed, repeated or replaced, mostly by the characters that parsers care
/// about.
inline std::string mutated(std::string text, std::mt19937& random) {
  constexpr std::string_view kTelling = "0123456789.,;:+-eEf\"'\t\r\n []{}()#=/*\xE2\x88\x92\xFF\xFE";
  for (auto edits = 1 + random() % 4; edits > 0 && !text.empty(); --edits) {
    const std::size_t at = random() % text.size();
    switch (random() % 8) {
      case 0: text.erase(at, 1 + random() % 8); break;
      case 1: text.insert(at, text.substr(random() % text.size(), random() % 24)); break;
      case 2: text[at] = static_cast<char>(random()); break;
      case 3: text.resize(at); break;
      case 4: text[at] = kTelling[random() % kTelling.size()]; break;
      default: text.insert(at, 1, kTelling[random() % kTelling.size()]); break;
    }
  }
  return text;
}

}  // namespace support
