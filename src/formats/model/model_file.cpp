// Assimp crashes on some broken files, and the viewer must outlive them. So a child process reads the model,
// and sends back scene JSON.
#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <sstream>
#include <system_error>

#include "formats/json/scene_json.hpp"
#include "formats/model/model_file.hpp"
#include "formats/model/model_scene.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"
#include "platform/isolated.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr const char* kModelRemedy =
    "Check that it is whole, with the files that it refers to, or export it again as glTF";
// A reply is kRefused and a message, or kRead, then warnings that each end in a zero byte, then the JSON.
constexpr char kRefused = '!';
constexpr char kRead = '=';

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
  std::string head(3, ' ');
  head.resize(std::fread(head.data(), 1, head.size(), openInput(path).get()));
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

scene::Scene importModel(const std::string& path, std::atomic<float>& fraction) {
  Assimp::Importer importer;
  // The importer deletes its handlers.
  importer.SetProgressHandler(new ImportProgress(fraction));
  if (hasByteOrderMark(path)) importer.SetIOHandler(new DecodedFileSystem(path));
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* model = importer.ReadFile(path, 0);
  if (model == nullptr || model->mRootNode == nullptr) {
    throw scene::InputError(path, "", "the model cannot be read (" + oneLine(importer.GetErrorString()) + ")",
                            kModelRemedy);
  }
  return sceneOfModel(*model, path);
}

std::string replyFor(const std::string& path, std::atomic<float>& fraction) {
  try {
    const scene::Scene scene = importModel(path, fraction);
    std::ostringstream reply;
    reply << kRead;
    for (const std::string& warning : scene.warnings) reply << warning << '\0';
    writeSceneJson(reply, scene, scene::ignoreProgress);
    return std::move(reply).str();
  } catch (const scene::InputError& error) {
    return kRefused + std::string(error.what());
  }
}

const platform::IsolatedJob kImportJob("import-model", replyFor);

// An InputError whose message was put together in the child.
scene::InputError relayed(const std::string& message) {
  scene::InputError error("", "", "", "");
  static_cast<std::runtime_error&>(error) = std::runtime_error(message);
  return error;
}

}  // namespace

bool isModelEnding(const std::string& ending) {
  return ending.size() > 1 && Assimp::Importer().IsExtensionSupported(ending);
}

scene::Scene readModel(const std::string& path, const scene::Progress& progress) {
  if (std::fgetc(openInput(path).get()) == EOF)
    throw scene::InputError(path, "", "the file is empty", "Export the model again");
  std::optional<std::string> reply;
  try {
    reply = kImportJob.run(path, [&](float fraction) { progress("Reading the model", fraction); });
  } catch (const std::system_error& error) {
    throw scene::InputError(path, "",
                            "no process can be started to read the model (" + error.code().message() + ")",
                            "Free some memory and try again");
  }
  if (!reply)
    throw scene::InputError(path, "", "the model is so damaged or so large that its importer stopped",
                            kModelRemedy);
  if (reply->starts_with(kRefused)) throw relayed(reply->substr(1));

  std::string_view rest = std::string_view(*reply).substr(1);
  std::vector<std::string> warnings;
  for (std::size_t end = rest.find('\0'); end != std::string_view::npos; end = rest.find('\0')) {
    warnings.emplace_back(rest.substr(0, end));
    rest.remove_prefix(end + 1);
  }
  TextStream text = TextStream::ofMemory(rest, path);
  scene::Scene scene = readSceneJson(text);
  scene.warnings = std::move(warnings);
  return scene;
}

}  // namespace formats
