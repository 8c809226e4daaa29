#include "platform/files.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>
#include <system_error>

#include "platform/isolated.hpp"
#include "platform/paths.hpp"
#include "support/scratch_folder.hpp"

namespace platform {
namespace {

void put(const std::string& path, const std::string& text) {
  writeAtomically(path, [&](std::ostream& out) { out << text; });
}

template <class Action>
std::error_code failureOf(Action action) {
  try {
    action();
  } catch (const std::system_error& error) {
    return error.code();
  }
  return {};
}

TEST(Paths, ComeApartInAnyScript) {
  const std::string path = "地図/町 é.glb";
  EXPECT_EQ(folderOf(path), "地図");
  EXPECT_EQ(fileNameOf(path), "町 é.glb");
  EXPECT_EQ(stemOf(path), "町 é");
  EXPECT_EQ(endingOf(path), ".glb");
  EXPECT_EQ(absolutePath(joinPath(path, "../")), joinPath(absolutePath(""), "地図"));
  EXPECT_EQ(joinPath("elsewhere", absolutePath(path)), absolutePath(path));
  EXPECT_TRUE(namesDevice("/dev/stdout"));
  EXPECT_FALSE(namesDevice(path));
}

TEST(Files, NamesAndBytesAreKeptAsGiven) {
  const support::ScratchFolder folder;
  ASSERT_TRUE(makeFolders(folder.path("塔/𝄞")));
  const std::string path = folder.path("塔/café.csv");
  const std::string bytes("a\r\nb\n\x1A\0c", 8);
  put(path, "replaced");
  put(path, bytes);
  EXPECT_EQ(support::bytesOf(path), bytes);
  EXPECT_EQ(fileSize(path), bytes.size());
  std::string read(2 * bytes.size(), ' ');
  read.resize(std::fread(read.data(), 1, read.size(), openToRead(path).get()));
  EXPECT_EQ(read, bytes);

  std::vector<FolderEntry> entries = listFolder(folder.path("塔"), 10);
  std::ranges::sort(entries, {}, &FolderEntry::name);
  ASSERT_EQ(entries.size(), 2U);
  EXPECT_EQ(entries[0].name, "café.csv");
  EXPECT_EQ(entries[0].bytes, bytes.size());
  EXPECT_EQ(entries[1].name, "𝄞");
  EXPECT_EQ(entries[1].kind, FileKind::Folder);
  EXPECT_EQ(listFolder(folder.path("塔"), 1).size(), 1U);

  EXPECT_TRUE(renameFile(path, folder.write("older", "x")));
  EXPECT_EQ(kindOf(path), FileKind::Missing);
  EXPECT_EQ(support::bytesOf(folder.path("older")), bytes);
}

TEST(Files, FailuresHaveTheSameCodesEverywhere) {
  const support::ScratchFolder folder;
  EXPECT_EQ(failureOf([&] { put(folder.path("no/a"), ""); }), std::errc::no_such_file_or_directory);
  EXPECT_EQ(failureOf([&] { put(folder.path("."), ""); }), std::errc::is_a_directory);
  EXPECT_EQ(failureOf([&] { openToRead(folder.path("a")); }), std::errc::no_such_file_or_directory);
  EXPECT_EQ(failureOf([&] { openToRead(folder.path(".")); }), std::errc::is_a_directory);
  EXPECT_EQ(failureOf([&] { listFolder(folder.path("no"), 1); }), std::errc::no_such_file_or_directory);
}

const IsolatedJob kInterruptedWrite("interrupted-write",
                                    [](const std::string& path, std::atomic<float>& /*fraction*/) {
                                      writeAtomically(path, [](std::ostream& out) {
                                        out << std::string(1 << 20, 'x');
                                        std::raise(SIGTERM);
                                      });
                                      return path;
                                    });

TEST(Files, AWriteThatIsStoppedLeavesTheOldFileAndNothingElse) {
  const support::ScratchFolder folder;
  const std::string path = folder.write("kept.json", "old");
  EXPECT_EQ(kInterruptedWrite.run(path, [](float /*fraction*/) {}), std::nullopt);
  EXPECT_THROW(writeAtomically(path, [](std::ostream& /*out*/) { throw std::range_error("gave up"); }),
               std::range_error);
  EXPECT_EQ(support::bytesOf(path), "old");
  EXPECT_EQ(folder.fileCount(), 1);
}

}  // namespace
}  // namespace platform
