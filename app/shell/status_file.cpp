#include "shell/status_file.hpp"

#include "formats/text/files.hpp"
#include "wording/json_out.hpp"

namespace shell {

void writeStatus(const std::string& path, const viewer::Viewer& viewer, const ui::Layout& layout,
                 std::uint64_t frame) {
  using wording::Json;
  const viewer::Document& open = viewer.document();
  const viewer::Rect& view = layout.view;
  Json json = {{"version", 1},
               {"frame", frame},
               {"scene", open.live.scene().source},
               {"boxes", open.live.world().count()},
               {"loading", viewer.loader.busy()},
               {"animating", viewer.animating()},
               {"view", {view.corner.x, view.corner.y, view.size.x, view.size.y}},
               {"algorithm", name(open.culling.culler().setup().algorithm)},
               {"kept", open.culling.culler().keptCount()},
               {"occluded", open.culling.culler().occludedCount()},
               {"eye", wording::toJson(open.culling.culler().frustum().origin())},
               {"touring", open.cameras.touring},
               {"frozen", open.cameras.frozen},
               {"observer", open.cameras.frozen ? wording::toJson(open.cameras.observer.eye) : Json()},
               {"browser", viewer.browser ? Json(viewer.browser->folder()) : Json()},
               {"aspect", open.cameras.camera.nearestLens().aspect},
               {"edited", open.live.history().unsaved()},
               {"flight_frames", viewer.flight.tour().keys.size()},
               {"controls", layout.left.has_value()},
               {"inspector", layout.right.has_value()},
               {"question", nullptr},
               {"selected", nullptr},
               {"messages", Json::array()}};
  if (const auto& explanation = open.selection.explanation()) {
    const bool stepping = open.selection.step && *open.selection.step < explanation->steps.size();
    json["selected"] = {{"box", explanation->id},
                        {"center", wording::toJson(explanation->box.center)},
                        {"result", explanation->resultName()},
                        {"sentence", explanation->sentence},
                        {"step", stepping ? Json(*open.selection.step + 1) : Json()},
                        {"step_text", stepping ? explanation->steps[*open.selection.step].text : ""}};
  }
  json["audit"] = nullptr;
  if (const viewer::EngineList* engine = open.audit.shown()) {
    json["audit"] = {{"kept", engine->audit.kept},
                     {"missed", engine->audit.missed.size()},
                     {"needless", engine->audit.needless.size()},
                     {"likely_cause", engine->audit.likely_cause}};
  }
  if (const auto& question = viewer.messages.question())
    json["question"] = {{"text", question->text}, {"ready", question->mayAccept()}};
  for (const viewer::Message& message : viewer.messages.all()) json["messages"].push_back(message.text);
  formats::writeFile(path, [&](std::ostream& out) { out << wording::dumped(json) << '\n'; });
}

}  // namespace shell
