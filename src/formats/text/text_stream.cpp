#include "formats/text/text_stream.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "scene/error.hpp"

namespace formats {
namespace {

constexpr std::size_t kChunkBytes = std::size_t{1} << 18;
constexpr std::size_t kLongestUtf8 = 4;
constexpr char32_t kReplacement = 0xFFFD;

void appendCodePoint(std::string& text, char32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[trailing] | (code >> (6 * trailing)));
  for (int k = trailing - 1; k >= 0; --k) text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3F));
}

// Windows-1252 is Latin-1, except for 0x80 to 0x9F.
char32_t fromWindows1252(unsigned char byte) {
  constexpr std::u32string_view kOwn = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(kOwn.size() == 0x20);
  return byte < 0xA0 ? kOwn[byte - 0x80] : byte;
}

// The length of the well-formed sequence of two to four bytes at the front, or 0 (Unicode, table 3-7).
std::size_t sequenceLength(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (bytes.size() < length) return 0;
  for (std::size_t k = 1; k < length; ++k) {
    const int low = k == 1 && lead == 0xE0 ? 0xA0 : k == 1 && lead == 0xF0 ? 0x90 : 0x80;
    const int high = k == 1 && lead == 0xED ? 0x9F : k == 1 && lead == 0xF4 ? 0x8F : 0xBF;
    const auto byte = static_cast<unsigned char>(bytes[k]);
    if (byte < low || byte > high) return 0;
  }
  return length;
}

// Returns the bytes used. Unless `last`, a sequence that the chunk's end may have cut is left for later.
std::size_t appendAsUtf8(std::string& text, std::string_view bytes, bool last, bool& guessed) {
  std::size_t at = 0;
  while (true) {
    const std::size_t begin = at;
    while (at < bytes.size() && static_cast<unsigned char>(bytes[at]) < 0x80) ++at;
    text += bytes.substr(begin, at - begin);
    if (at == bytes.size() || (!last && bytes.size() - at < kLongestUtf8)) return at;
    if (const std::size_t length = sequenceLength(bytes.substr(at))) {
      text += bytes.substr(at, length);
      at += length;
    } else {
      appendCodePoint(text, fromWindows1252(bytes[at++]));
      guessed = true;
    }
  }
}

scene::InputError cannotRead(const std::string& path, int error) {
  const char* remedy = error == EISDIR   ? "Name a file, not a folder"
                       : error == EACCES ? "Check its permissions"
                                         : "Check the path";
  return {path, "", "cannot be read (" + std::generic_category().message(error) + ")", remedy};
}

}  // namespace

InputFile openInput(const std::string& path) {
  try {
    return platform::openToRead(path);
  } catch (const std::system_error& error) {
    throw cannotRead(path, error.code().value());
  }
}

std::string toUtf8(std::string_view bytes) {
  std::string text;
  bool guessed = false;
  appendAsUtf8(text, bytes, true, guessed);
  return text;
}

TextStream TextStream::ofFile(const std::string& path, const scene::Progress& progress) {
  TextStream stream;
  stream.source_ = path;
  stream.progress_ = progress;
  stream.file_ = openInput(path);
  stream.total_bytes_ = platform::fileSize(path).value_or(0);
  return stream;
}

TextStream TextStream::ofMemory(std::string_view bytes, const std::string& source) {
  TextStream stream;
  stream.source_ = source;
  stream.memory_ = bytes;
  return stream;
}

// Returns whether more may follow.
bool TextStream::readRaw() {
  if (!file_) {
    raw_ += memory_.substr(0, kChunkBytes);
    memory_.remove_prefix(std::min(memory_.size(), kChunkBytes));
    return !memory_.empty();
  }
  const std::size_t left_over = raw_.size();
  raw_.resize(left_over + kChunkBytes);
  const std::size_t count = std::fread(raw_.data() + left_over, 1, kChunkBytes, file_.get());
  if (std::ferror(file_.get()) != 0) throw cannotRead(source_, errno);
  raw_.resize(left_over + count);
  read_bytes_ += count;
  progress_("Reading",
            total_bytes_ == 0 ? 0 : std::min(1.0, static_cast<double>(read_bytes_) / total_bytes_));
  return count == kChunkBytes;
}

void TextStream::detectEncoding() {
  if (raw_.starts_with("PK\3\4") || raw_.starts_with("\xD0\xCF\x11\xE0")) {
    throw scene::InputError(source_, "", "this is a workbook or a zip archive, not text",
                            "Save the sheet as CSV, or unpack the archive");
  }
  if (raw_.starts_with("\x1F\x8B"))
    throw scene::InputError(source_, "", "this is a gzip file", "Unpack it first");

  encoding_ = Encoding::Bytes;
  if (raw_.starts_with("\xFF\xFE") || raw_.starts_with("\xFE\xFF")) {
    encoding_ = raw_[0] == '\xFF' ? Encoding::Utf16Little : Encoding::Utf16Big;
    return;
  }
  // With no mark, UTF-16 shows in the zero byte of each digit and Latin letter.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < raw_.size(); ++k) zeros[k % 2] += raw_[k] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) > raw_.size() / 4) {
    encoding_ = zeros[1] > zeros[0] ? Encoding::Utf16Little : Encoding::Utf16Big;
  }
}

void TextStream::decodeUtf16(bool last) {
  const std::size_t high_byte = encoding_ == Encoding::Utf16Little ? 1 : 0;
  const auto unit = [&](std::size_t at) -> char32_t {
    return static_cast<unsigned char>(raw_[at + high_byte]) << 8 |
           static_cast<unsigned char>(raw_[at + 1 - high_byte]);
  };
  std::size_t at = 0;
  for (; at + (last ? 2 : 4) <= raw_.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00) == 0xD800 && at + 4 <= raw_.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    appendCodePoint(text_, (code & ~0x7FFU) == 0xD800 ? kReplacement : code);
  }
  raw_.erase(0, at);
  if (last && !raw_.empty()) {
    throw scene::InputError(source_, "", "the UTF-16 text ends inside a character",
                            "Copy or save the file again");
  }
}

bool TextStream::refill() {
  text_.clear();
  at_ = 0;
  while (text_.empty() && !ended_) {
    ended_ = !readRaw();
    const bool first = encoding_ == Encoding::Unknown;
    if (first) detectEncoding();
    if (encoding_ == Encoding::Bytes) {
      raw_.erase(0, appendAsUtf8(text_, raw_, ended_, guessed_));
    } else {
      decodeUtf16(ended_);
    }
    constexpr std::string_view kMark = "\uFEFF";
    while (first && text_.starts_with(kMark)) text_.erase(0, kMark.size());
    // DOS tools end a text with Ctrl-Z.
    if (ended_ && text_.ends_with('\x1A')) text_.pop_back();
    if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
      const std::size_t line = line_ + std::ranges::count(std::string_view(text_).substr(0, zero), '\n');
      throw scene::InputError(
          source_, "line " + std::to_string(line), "a zero byte shows that this is not text",
          "Check that this is the right file, and save it as UTF-8 or UTF-16; a model needs its "
          "usual ending");
    }
  }
  return !text_.empty();
}

}  // namespace formats
