#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "platform/files.hpp"
#include "scene/progress.hpp"

namespace formats {

using platform::InputFile;

inline constexpr const char* kCodePageWarning =
    "the text is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.";

/// Throws InputError for a missing or forbidden file, or a folder.
InputFile openInput(const std::string& path);

/// Reads a file, a pipe or memory as valid UTF-8, a chunk at a time. The input may be UTF-8, UTF-16 or
/// Windows-1252, with or without a byte-order mark. Anything else throws InputError.
class TextStream {
 public:
  static constexpr int kEnd = -1;

  static TextStream ofFile(const std::string& path, const scene::Progress& progress = scene::ignoreProgress);
  /// `bytes` must outlive the stream.
  static TextStream ofMemory(std::string_view bytes, const std::string& source);

  /// The next byte, or kEnd.
  int peek() { return at_ < text_.size() || refill() ? static_cast<unsigned char>(text_[at_]) : kEnd; }
  int get() {
    const int c = peek();
    if (c == kEnd) return c;
    ++at_;
    if (c == '\r' || (c == '\n' && !after_return_)) ++line_;
    after_return_ = c == '\r';
    return c;
  }
  /// What is decoded and not yet taken; at the start, the file's first chunk.
  std::string_view ahead() { return peek() == kEnd ? "" : std::string_view(text_).substr(at_); }

  /// Of the next byte, from 1.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::string& source() const { return source_; }
  /// Whether some bytes so far were not UTF-8, and were taken as Windows-1252.
  [[nodiscard]] bool guessedCodePage() const { return guessed_; }

 private:
  enum class Encoding : std::uint8_t { Unknown, Bytes, Utf16Little, Utf16Big };

  TextStream() = default;
  bool refill();
  bool readRaw();
  void detectEncoding();
  void decodeUtf16(bool last);

  std::string source_;
  scene::Progress progress_ = scene::ignoreProgress;
  InputFile file_;
  std::string_view memory_;
  std::uintmax_t total_bytes_ = 0;
  std::uintmax_t read_bytes_ = 0;
  Encoding encoding_ = Encoding::Unknown;
  std::string raw_;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  bool after_return_ = false;
  bool ended_ = false;
  bool guessed_ = false;
};

/// `bytes` as valid UTF-8: what is not UTF-8 already is taken as Windows-1252.
std::string toUtf8(std::string_view bytes);

}  // namespace formats
