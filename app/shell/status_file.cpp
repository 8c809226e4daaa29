#include "shell/status_file.hpp"

#include "formats/text/files.hpp"
#include "wording/json_out.hpp"

namespace shell {

void writeStatus(const std::string& path, const viewer::Viewer& viewer, const ui::Layout& layout,
                 std::uint64_t frame) {
  using wording::Json;
  const viewer::State& state = viewer.state;
  const viewer::Rect& view = layout.view;
  Json json = {{"version", 1},
               {"frame", frame},
               {"scene", viewer.scene().source},
               {"boxes", viewer.world().size()},
               {"loading", viewer.loading().busy()},
               {"animating", viewer.animating()},
               {"view", {view.corner.x, view.corner.y, view.size.x, view.size.y}},
               {"algorithm", name(viewer.culler().setup().algorithm)},
               {"kept", viewer.culler().keptCount()},
               {"eye", wording::toJson(viewer.culler().frustum().origin())},
               {"touring", state.touring},
               {"frozen", state.frozen},
               {"observer", state.frozen ? wording::toJson(state.observer.eye) : Json()},
               {"selected", nullptr},
               {"messages", Json::array()}};
  if (const auto& explanation = viewer.explanation()) {
    const bool stepping = state.step && *state.step < explanation->steps.size();
    json["selected"] = {{"box", explanation->id},
                        {"result", name(explanation->result)},
                        {"sentence", explanation->sentence},
                        {"step", stepping ? Json(*state.step + 1) : Json()},
                        {"step_text", stepping ? explanation->steps[*state.step].text : ""}};
  }
  for (const viewer::Message& message : viewer.messages()) json["messages"].push_back(message.text);
  formats::writeFile(path, [&](std::ostream& out) { out << wording::dumped(json) << '\n'; });
}

}  // namespace shell
