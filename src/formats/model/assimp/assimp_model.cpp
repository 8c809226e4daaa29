#include "formats/model/assimp/assimp_model.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>

#include "formats/model/assimp/assimp_scene.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

class ImportProgress : public Assimp::ProgressHandler {
 public:
  explicit ImportProgress(std::atomic<float>& fraction) : fraction_(fraction) {}
  bool Update(float fraction) override {
    if (fraction > fraction_) fraction_ = std::min(fraction, 1.0F);
    return true;
  }

 private:
  std::atomic<float>& fraction_;
};

// Some of Assimp's text readers lose the line that follows a byte-order mark, and few know UTF-16. This gives
// them the model's own file as plain UTF-8.
class DecodedFileSystem : public Assimp::DefaultIOSystem {
 public:
  explicit DecodedFileSystem(const std::string& path)
      : path_(path), text_(readTextFile(path, std::string::npos)) {}

  Assimp::IOStream* Open(const char* file, const char* mode) override {
    if (file != path_) return DefaultIOSystem::Open(file, mode);
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(text_.data()), text_.size());
  }

 private:
  std::string path_;
  std::string text_;
};

bool hasByteOrderMark(const std::string& path) {
  const std::string head = readBytes(path, 3);
  return head == "\uFEFF" || head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF");
}

// Assimp's messages may quote the file, line breaks and all.
std::string oneLine(std::string_view message) {
  constexpr std::size_t kShownBytes = 300;
  std::string line = toUtf8(message.substr(0, kShownBytes));
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  line.erase(line.find_last_not_of(" .") + 1);
  return line.empty() ? "no reason is given" : line;
}

}  // namespace

bool isAssimpEnding(const std::string& ending) {
  // Such as "*.3ds;*.obj;".
  static const std::string endings = [] {
    std::string list;
    Assimp::Importer().GetExtensionList(list);
    return list + ';';
  }();
  return endings.find('*' + ending + ';') != std::string::npos;
}

Model importWithAssimp(const std::string& path, bool triangles, std::atomic<float>& fraction) {
  Assimp::Importer importer;
  // The importer deletes its handlers.
  importer.SetProgressHandler(new ImportProgress(fraction));
  if (hasByteOrderMark(path)) importer.SetIOHandler(new DecodedFileSystem(path));
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* scene = importer.ReadFile(path, triangles ? unsigned{aiProcess_Triangulate} : 0U);
  if (scene == nullptr || scene->mRootNode == nullptr) {
    throw scene::InputError(path, "", "the model cannot be read (" + oneLine(importer.GetErrorString()) + ")",
                            std::string(kModelRemedy) + " as glTF");
  }
  return modelOfAssimp(*scene, path, triangles);
}

}  // namespace formats
