#include "analysis/classify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/json_out.hpp"
#include "analysis/words.hpp"
#include "scene/io/csv_field.hpp"

namespace analysis {

void printVerdicts(std::ostream& out, const World& world, const cull::Frustum& frustum, const Setup& setup,
                   Format format) {
  std::vector<cull::Verdict> verdicts(world.size());
  cull::Coherency memory;
  const std::size_t kept =
      world.cull(frustum, setup, {}, {.memory = &memory, .report = {.verdicts = verdicts.data()}});
  const scene::Names& names = world.scene().names;
  const std::size_t width = std::max<std::size_t>(std::to_string(world.size()).size(), 3);

  switch (format) {
    case Format::Text:
      out << fmt::format("{:>{}}  {}\n", "box", width, names.empty() ? "result" : "result        name");
      break;
    case Format::Csv: out << (names.empty() ? "box,result\n" : "box,result,name\n"); break;
    case Format::Json:
      out << fmt::format("{{\"algorithm\": \"{}\", \"kept\": {}, \"culled\": {}, \"boxes\": [",
                         name(setup.algorithm), kept, world.size() - kept);
  }
  for (std::size_t id = 0; id < verdicts.size() && out; ++id) {
    const std::string_view result = name(verdicts[id]);
    const std::string_view label = names[id];
    switch (format) {
      case Format::Text:
        out << (label.empty() ? fmt::format("{:>{}}  {}\n", id, width, result)
                              : fmt::format("{:>{}}  {:<12}  {}\n", id, width, result, printable(label)));
        break;
      case Format::Csv:
        out << fmt::format("{},{}{}\n", id, result, names.empty() ? "" : "," + scene::csvField(label));
        break;
      case Format::Json:
        out << fmt::format("{}\n  {{\"box\": {}, \"result\": \"{}\"{}}}", id == 0 ? "" : ",", id, result,
                           label.empty() ? "" : ", \"name\": " + dumped(label));
    }
  }
  if (format == Format::Json) out << "\n]}\n";
  if (format == Format::Text) {
    const auto inside = static_cast<std::size_t>(std::ranges::count(verdicts, cull::Verdict::Inside));
    out << fmt::format("\n{} keeps {} of {} ({} inside, {} intersecting) and culls {}.\n",
                       name(setup.algorithm), grouped(kept), counted(world.size(), "box", "boxes"),
                       grouped(inside), grouped(kept - inside), grouped(world.size() - kept));
  }
}

}  // namespace analysis
