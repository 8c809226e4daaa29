#include "tools/classify/classify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/table/csv_field.hpp"
#include "wording/json_out.hpp"
#include "wording/words.hpp"

namespace tools {

void printVerdicts(std::ostream& out, const world::World& world, const cull::Frustum& frustum,
                   const world::Setup& setup, wording::Format format) {
  std::vector<cull::Verdict> verdicts(world.size());
  cull::Coherency memory;
  const std::size_t kept =
      world.cull(frustum, setup, {}, {.memory = &memory, .probe = {.verdicts = verdicts.data()}});
  const scene::Names& names = world.scene().names;
  const std::size_t width = std::max<std::size_t>(std::to_string(world.size()).size(), 3);

  switch (format) {
    case wording::Format::Text:
      out << fmt::format("{:>{}}  {}\n", "box", width, names.empty() ? "result" : "result        name");
      break;
    case wording::Format::Csv: out << (names.empty() ? "box,result\n" : "box,result,name\n"); break;
    case wording::Format::Json:
      out << fmt::format("{{\"algorithm\": \"{}\", \"kept\": {}, \"culled\": {}, \"boxes\": [",
                         name(setup.algorithm), kept, world.size() - kept);
  }
  for (std::size_t id = 0; id < verdicts.size() && out; ++id) {
    const std::string_view result = name(verdicts[id]);
    const std::string_view label = names[id];
    switch (format) {
      case wording::Format::Text:
        out << (label.empty()
                    ? fmt::format("{:>{}}  {}\n", id, width, result)
                    : fmt::format("{:>{}}  {:<12}  {}\n", id, width, result, wording::printable(label)));
        break;
      case wording::Format::Csv:
        out << fmt::format("{},{}{}\n", id, result, names.empty() ? "" : "," + formats::csvField(label));
        break;
      case wording::Format::Json:
        out << fmt::format("{}\n  {{\"box\": {}, \"result\": \"{}\"{}}}", id == 0 ? "" : ",", id, result,
                           label.empty() ? "" : ", \"name\": " + wording::dumped(label));
    }
  }
  if (format == wording::Format::Json) out << "\n]}\n";
  if (format == wording::Format::Text) {
    const auto inside = static_cast<std::size_t>(std::ranges::count(verdicts, cull::Verdict::Inside));
    out << fmt::format("\n{} keeps {} of {} ({} inside, {} intersecting) and culls {}.\n",
                       name(setup.algorithm), wording::grouped(kept),
                       wording::counted(world.size(), "box", "boxes"), wording::grouped(inside),
                       wording::grouped(kept - inside), wording::grouped(world.size() - kept));
  }
}

}  // namespace tools
