#include "formats/text/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "support/scratch_files.hpp"

namespace formats {
namespace {

using support::bytesOf;
using support::refusalOf;
using testing::HasSubstr;

class Files : public testing::Test {
 protected:
  std::string decoded(std::string_view bytes) { return readTextFile(folder.write("t.txt", bytes), 1 << 24); }
  static void put(const std::string& path, const std::string& text) {
    writeFile(path, [&](std::ostream& out) { out << text; });
  }
  static std::string utf16(std::u16string_view text, bool little) {
    std::string bytes;
    for (const char16_t unit : text) {
      for (const int shift : {little ? 0 : 8, little ? 8 : 0}) bytes += static_cast<char>(unit >> shift);
    }
    return bytes;
  }

  support::ScratchFolder folder;
};

TEST_F(Files, EveryEncodingGivesUtf8) {
  EXPECT_EQ(decoded("\xEF\xBB\xBF"
                    "café"),
            "café");
  EXPECT_EQ(decoded("caf\xE9 \x80 \x9F"), "café € Ÿ");
  EXPECT_EQ(decoded("\xED\xA0\x80"), "í\u00A0€");  // A surrogate is not UTF-8.
  for (const bool little : {true, false}) {
    EXPECT_EQ(decoded(utf16(u"\uFEFF塔 𝄞", little)), "塔 𝄞");
    EXPECT_EQ(decoded(utf16(u"min_x,café", little)), "min_x,café");
  }
}

TEST_F(Files, CharactersSurviveTheEdgesOfChunks) {
  std::string narrow;
  std::u16string wide = u"\uFEFF";
  for (int k = 0; k < 150'000; ++k) {
    narrow += "𝄞€";
    wide += u"𝄞€";
  }
  EXPECT_TRUE(decoded(narrow) == narrow);
  EXPECT_TRUE(decoded(utf16(wide, true)) == narrow);
}

TEST_F(Files, WhatIsNotTextIsNamed) {
  EXPECT_THAT(refusalOf([&] { decoded("PK\3\4..."); }), HasSubstr("Save the sheet as CSV"));
  EXPECT_THAT(refusalOf([&] { decoded(std::string_view("one\ntwo\0", 8)); }),
              HasSubstr("line 2: a zero byte"));
  EXPECT_THAT(refusalOf([&] { readTextFile(folder.write("a", "12345"), 4); }), HasSubstr("limit of 4 bytes"));
  EXPECT_THAT(refusalOf([&] { readTextFile(folder.path("none"), 4); }), HasSubstr("none: cannot be read"));
  EXPECT_THAT(refusalOf([&] { readTextFile(folder.path(""), 4); }), HasSubstr("not a folder"));
}

TEST_F(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const std::string path = folder.write("kept.json", "old");
  const auto fail = [](std::ostream& out) {
    out << std::string(1 << 20, 'x');
    throw scene::InputError("writer", "", "it gave up", "Retry");
  };
  EXPECT_THAT(refusalOf([&] { writeFile(path, fail); }), HasSubstr("it gave up"));
  EXPECT_EQ(bytesOf(path), "old");
  EXPECT_EQ(folder.fileCount(), 1);
}

TEST_F(Files, UnwritablePathsGetARemedy) {
  EXPECT_THAT(refusalOf([&] { put(folder.path("no/a.json"), "x"); }), HasSubstr("Create its folder"));
  EXPECT_THAT(refusalOf([&] { put(folder.path(""), "x"); }), HasSubstr("not a folder"));
  EXPECT_THAT(refusalOf([&] { put("/dev/full", "x"); }), HasSubstr("Free some space"));
}

TEST_F(Files, ALinkAndItsFilesPermissionsStay) {
  namespace fs = std::filesystem;
  const std::string real = folder.write("real", "old");
  fs::permissions(real, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("real", folder.path("link"));
  put(folder.path("link"), "new");
  EXPECT_TRUE(fs::is_symlink(folder.path("link")));
  EXPECT_EQ(bytesOf(real), "new");
  EXPECT_EQ(fs::status(real).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST_F(Files, PipesAndStandardOutputAreWrittenDirectly) {
  const std::string pipe = folder.path("pipe");
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  const int reader = ::open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  put(pipe, "abc");
  std::array<char, 8> received{};
  EXPECT_EQ(::read(reader, received.data(), received.size()), 3);
  ::close(reader);

  testing::internal::CaptureStdout();
  put("/dev/stdout", "one ");
  put("/dev/stdout", "two");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "one two");
}

}  // namespace
}  // namespace formats
