#include <pugixml.hpp>

#include "formats/model/assimp/stated_optics.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"

namespace formats {
namespace {

Optics opticsOfElement(const pugi::xml_node& camera) {
  const pugi::xml_node common = camera.child("optics").child("technique_common");
  Optics optics{.orthographic = !common.child("orthographic").empty()};
  const pugi::xml_node lens = common.child(optics.orthographic ? "orthographic" : "perspective");
  const auto number = [&](const char* name) { return parseNumber(lens.child_value(name)); };
  const auto half_size = [&](const char* angle, const char* magnification) -> std::optional<double> {
    const std::optional<double> value = number(optics.orthographic ? magnification : angle);
    if (!value || *value == 0) return std::nullopt;
    return optics.orthographic ? *value : halfSizeOfAngle(*value);
  };
  optics.half_width = half_size("xfov", "xmag");
  optics.half_height = half_size("yfov", "ymag");
  optics.aspect = number("aspect_ratio");
  optics.z_near = number("znear");
  optics.z_far = number("zfar");
  return optics;
}

}  // namespace

StatedOptics opticsOfCollada(const std::string& path) {
  std::string bytes = readBytes(path);
  pugi::xml_document document;
  document.load_buffer_inplace(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_trim_pcdata);
  std::map<std::string, Optics> by_url;
  for (const pugi::xpath_node& camera : document.select_nodes("/COLLADA/library_cameras/camera"))
    by_url[std::string("#") + camera.node().attribute("id").value()] = opticsOfElement(camera.node());
  StatedOptics stated;
  for (const pugi::xpath_node& use : document.select_nodes("//instance_camera")) {
    const auto found = by_url.find(use.node().attribute("url").value());
    // Assimp names a node so.
    const char* name = use.parent().attribute("id").as_string(use.parent().attribute("sid").value());
    if (found != by_url.end()) stated.emplace(name, found->second);
  }
  return stated;
}

}  // namespace formats
