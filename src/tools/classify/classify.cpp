#include "tools/classify/classify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/table/csv_field.hpp"
#include "wording/json_out.hpp"
#include "wording/words.hpp"
#include "world/id_set.hpp"
#include "world/occlusion.hpp"

namespace tools {
namespace {

world::IdSet notHidden(const world::World& world, const cull::Frustum& frustum, const world::Setup& setup) {
  std::vector<std::uint32_t> ids(world.size());
  ids.resize(world::Occlusion().cull(world, frustum, setup, ids));
  world::IdSet set;
  set.assign(world.size(), ids);
  return set;
}

}  // namespace

void printVerdicts(std::ostream& out, const world::World& world, const cull::Frustum& frustum,
                   const world::Setup& setup, wording::Format format) {
  std::vector<cull::Verdict> verdicts(world.size());
  cull::Coherency memory;
  const std::size_t passed =
      world.cull(frustum, setup, {}, {.memory = &memory, .probe = {.verdicts = verdicts.data()}});
  const world::IdSet shown = setup.occlusion ? notHidden(world, frustum, setup) : world::IdSet();
  const auto occluded = [&](std::size_t id) {
    return setup.occlusion && verdicts[id] != cull::Verdict::Outside &&
           !shown.contains(static_cast<std::uint32_t>(id));
  };
  std::size_t kept = passed;
  std::size_t inside = 0;
  for (std::size_t id = 0; id < verdicts.size(); ++id) {
    kept -= occluded(id) ? 1 : 0;
    inside += verdicts[id] == cull::Verdict::Inside && !occluded(id) ? 1 : 0;
  }
  const scene::Names& names = world.scene().names;
  const std::size_t width = std::max<std::size_t>(std::to_string(world.size()).size(), 3);

  switch (format) {
    case wording::Format::Text:
      out << fmt::format("{:>{}}  {}\n", "box", width, names.empty() ? "result" : "result        name");
      break;
    case wording::Format::Csv: out << (names.empty() ? "box,result\n" : "box,result,name\n"); break;
    case wording::Format::Json:
      out << fmt::format("{{\"algorithm\": \"{}\", \"kept\": {}, \"culled\": {}, {}\"boxes\": [",
                         name(setup.algorithm), kept, world.size() - passed,
                         setup.occlusion ? fmt::format("\"occluded\": {}, ", passed - kept) : "");
  }
  for (std::size_t id = 0; id < verdicts.size() && out; ++id) {
    const std::string_view result = occluded(id) ? "occluded" : name(verdicts[id]);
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
    out << fmt::format("\n{} keeps {} of {} ({} inside, {} intersecting) and culls {}.\n",
                       name(setup.algorithm), wording::grouped(kept),
                       wording::counted(world.size(), "box", "boxes"), wording::grouped(inside),
                       wording::grouped(kept - inside), wording::grouped(world.size() - passed));
    if (setup.occlusion) {
      out << fmt::format("{} {} more, which are occluded.\n",
                         world.scene().planet ? "The horizon hides" : "Solid boxes hide",
                         wording::grouped(passed - kept));
    }
  }
}

}  // namespace tools
