#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <array>

#include "cull/inspect/algorithms.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace cli {
namespace {

struct CommandInfo {
  Command command;
  const char* name;
  const char* summary;
  const char* examples;
};

constexpr std::array<CommandInfo, 6> kCommands = {{
    {Command::Classify, "classify", "A verdict for each box",
     "  cullscope classify scene.json\n"
     "  cullscope classify boxes.csv --eye 0,2,0 --target 0,2,-10 --far 500 --format csv"},
    {Command::Explain, "explain", "Every step taken for one box",
     "  cullscope explain gallery --box 0\n"
     "  cullscope explain scene.json --box tower --algorithm sat --format json"},
    {Command::Compare, "compare", "All algorithms side by side",
     "  cullscope compare city --boxes 250k --structure flat\n"
     "  cullscope compare planet --bounds oriented --tour --format csv"},
    {Command::Render, "render", "The viewer's frame as a PNG, with no display",
     "  cullscope render city --output city.png\n"
     "  cullscope render city --algorithm sphere --select false-positive --go-to --color error --output "
     "why.png"},
    {Command::Export, "export", "A scene as JSON or CSV",
     "  cullscope export model.glb --output boxes.json\n"
     "  cullscope export city --boxes 10k --output city.json"},
    {Command::Audit, "audit", "Check another engine's list of kept boxes",
     "  cullscope audit frame.json\n"
     "  cullscope audit scene.json --kept kept.txt\n"
     "  cullscope audit boxes.csv --kept kept.txt --view-projection \"1 0 0 0  0 1 0 0  0 0 0 -1  0 0 0.1 "
     "0\" --depth reversed"},
}};

constexpr const char* kExamples =
    "  cullscope                                 fly through a million boxes\n"
    "  cullscope planet                          an Earth of sheared tiles\n"
    "  cullscope gallery                         a course of hard cases\n"
    "  cullscope model.glb                       your own scene\n"
    "  cullscope compare city --tour             every algorithm along the tour\n"
    "  cullscope explain scene.json --box 7      why box 7 is kept or culled\n"
    "  cullscope render city --output city.png   a picture, with no display\n\n"
    "Exit status: 0; 1 when audit finds a visible box culled; 2 for bad usage or input.";

std::string algorithmHelp() {
  constexpr std::size_t kNamesInALine = 7;
  const std::span<const cull::Algorithm> menu = cull::inspect::kAlgorithmMenu;
  std::string help;
  for (std::size_t i = 0; i < menu.size(); ++i) {
    if (i > 0) help += i + 1 == menu.size() ? " or " : i % kNamesInALine == 0 ? ",\n" : ", ";
    help += cull::name(menu[i]);
  }
  return help + " [exact]";
}

// Adds options to one command, under one heading.
class Group {
 public:
  Group(CLI::App& app, const char* heading) : app_(app), heading_(heading) {}

  CLI::Option* text(const char* name, const char* type, Arguments::Text& value, const char* help) {
    return app_
        .add_option_function<std::string>(
            name, [&value](const std::string& given) { value = given; }, help)
        ->type_name(type)
        ->group(heading_)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }
  void flag(const char* name, bool& value, const char* help) {
    app_.add_flag(name, value, help)->group(heading_);
  }
  // Of --NAME and --no-NAME, the last one given holds.
  void toggle(const std::string& name, Arguments::Flag& value, const char* help) {
    app_.add_flag_callback(
            "--" + name, [&value] { value = true; }, help)
        ->group(heading_)
        ->trigger_on_parse();
    app_.add_flag_callback(
            "--no-" + name, [&value] { value = false; }, "The opposite")
        ->group(heading_)
        ->trigger_on_parse();
  }

 private:
  CLI::App& app_;
  const char* heading_;
};

void addSharedOptions(CLI::App& app, Arguments& to) {
  Group scene(app, "Scene");
  scene.text("--boxes", "N", to.boxes, "The city's size, 1k to 10M [1M]");
  scene.text("--seed", "N", to.seed, "The seed of the city or the planet [1]");
  scene.text("--bounds", "KIND", to.bounds,
             "The planet's tile boxes: sheared, oriented or aligned [sheared]");
  scene.flag("--solid", to.solid, "Every box of a file is filled, and hides what is behind it");
  scene.text("--up-axis", "AXIS", to.up_axis,
             "Which way is up in a file: x, y, z, -x, -y or -z [as it says, or y]");
  scene.text("--units", "NAME", to.units,
             "What its lengths are called: m, cm, mm, km, in, ft or units [as it says, or m]");
  scene.text("--threads", "N", to.threads, "Threads that build the tree; 0 is all cores [0]");

  Group culling(app, "Culling");
  culling.text("--algorithm", "NAME", to.algorithm, algorithmHelp().c_str());
  culling.text("--structure", "tree|flat", to.structure, "A hierarchy, or a flat list [tree]");
  culling.toggle("simd", to.simd, "The SIMD filter, for exact and center-extent [on]");
  culling.toggle("masking", to.masking, "Skip the planes that a parent is inside [on]");
  culling.toggle("coherency", to.coherency, "First try the plane that rejected a box last [off]");
  culling.toggle("octant", to.octant, "First try the three nearest planes [off]");
  culling.toggle("occlusion", to.occlusion, "Also cull what solid boxes, or the horizon, hide [off]");
  culling.text("--min-occluder", "SHARE", to.min_occluder,
               "Of the view, that an occluder must span; 0 is tightest [0.015]");
  culling.text("--plane-order", "LIST", to.plane_order, "[near,left,right,bottom,top,far]");
  culling.text("--cached-radius", "LEVEL", to.cached_radius,
               "For center-extent on the planet: cache the radius at this level");

  Group camera(app, "Camera");
  camera.text("--camera", "INDEX|NAME", to.camera, "One of the scene's cameras [the first]");
  camera.text("--time", "SECONDS", to.time, "The tour's camera at this time");
  camera.flag("--walk", to.walk, "The walk through the city's streets, in place of its tour");
  camera.text("--tour-file", "FILE", to.tour_file, "A recorded flight, in place of the scene's tour");
  camera.text("--eye", "X,Y,Z", to.eye, "Where the camera is");
  camera.text("--target", "X,Y,Z", to.target, "What it looks at");
  camera.text("--up", "X,Y,Z", to.up, "Which way is up");
  camera.text("--fov", "DEG", to.fov, "The vertical field of view");
  camera.text("--aspect", "RATIO", to.aspect, "Width over height, such as 1.5 or 16:9");
  camera.text("--near", "N", to.near, "The near plane's distance");
  camera.text("--far", "F", to.far, "The far plane's distance, or inf");
  camera.text("--ortho-height", "H", to.ortho_height, "Make it orthographic, with a view this high");
  camera.text("--shift", "X,Y", to.shift, "Lens shift, in half sizes of the view");
  camera.text("--view-projection", "MATRIX", to.view_projection,
              "16 numbers, as a debugger or a log prints them");
  camera.text("--matrix-order", "ORDER", to.matrix_order,
              "How they are listed: auto, columns or rows [auto]");
  camera.text("--depth", "NAME", to.depth, "Its depth range: opengl, zero-to-one or reversed [opengl]");
  camera.text("--planes", "PLANES", to.planes, "24 numbers: a, b, c, d of six planes, in any order");
}

void addViewOptions(CLI::App& app, Arguments& to) {
  Group view(app, "View");
  view.text("--size", "WxH", to.size, "Of the window or picture [1280x720]");
  view.text("--scale", "N", to.scale, "Of the panels [by size and screen]");
  view.flag("--no-ui", to.no_ui, "The main view alone");
  view.flag("--freeze", to.freeze, "See the frustum from outside");
  view.text("--observer-eye", "X,Y,Z", to.observer_eye, "Freeze, and see it from here");
  view.text("--observer-target", "X,Y,Z", to.observer_target, "Freeze, and look at this");
  view.flag("--swap", to.swap, "Make the overview the main view");
  view.text("--select", "BOX", to.select,
            "A box's number or name, or false-positive or missed for the first");
  view.flag("--go-to", to.go_to, "Freeze, and look at the selected box");
  view.text("--step", "N", to.step, "Show this step of its test, from 1");
  view.text("--color", "MODE", to.color, "material, verdict, plane, tests, error or difference");
  view.text("--against", "NAME", to.against, "The other algorithm, for --color difference");
  view.text("--show", "LIST", to.show,
            "Overlays: overview, frustum, ghosts, nodes, vertices, tile-boxes, meshes,\noccluders\n"
            "Panels: left, right, compare, help\n"
            "Sections: scene, files, algorithm, options, camera, lens, show,\nflight, inspector, rivals, "
            "path, edit, planes, occlusion");
  view.text("--hide", "LIST", to.hide, "Any of the same");
  view.text("--node-depth", "N", to.node_depth, "Show the tree's nodes at this depth");
  view.text("--vertex-plane", "PLANE", to.vertex_plane,
            "Show the p- and n-vertices of the boxes across this plane");
  view.text("--moving", "N", to.moving, "How many of the city's boxes move [0]");
  view.text("--kept", "FILE", to.kept, "Colour by another engine's list of kept boxes");
}

void addCommand(CLI::App& app, const CommandInfo& info, Arguments& to) {
  CLI::App& command = *app.add_subcommand(info.name, info.summary)->group("Commands");
  command.footer(fmt::format("Examples:\n{}", info.examples));
  command.callback([&to, which = info.command] { to.command = which; });
  command.add_option("SCENE", to.scene, "A file, city, planet or gallery/NAME")->type_name("")->required();

  Group own(command, "Options");
  if (info.command == Command::Render || info.command == Command::Export) {
    own.text("-o,--output", "FILE", to.output,
             info.command == Command::Render ? "The PNG to write" : "The .json or .csv to write")
        ->required();
  } else {
    own.text("--format", "text|csv|json", to.format, "[text]");
  }
  if (info.command == Command::Explain)
    own.text("--box", "N|NAME", to.box, "The box, numbered from 0")->required();
  if (info.command == Command::Audit)
    own.text("--kept", "FILE", to.kept,
             "Box numbers or names, or a 0 or 1 for each box [the boxes' own \"kept\"]");
  if (info.command == Command::Compare) {
    own.flag("--tour", to.tour, "Along the tour, not on one camera");
    own.text("--frames", "N", to.frames,
             "How many cameras to take from it [60, or all of a recorded flight]");
  }
  addSharedOptions(command, to);
  if (info.command == Command::Render) addViewOptions(command, to);
}

// CLI11 says only that a word was not expected, and may name the innocent one after a mistyped command.
scene::InputError usageError(const CLI::App& app, const CLI::ParseError& error, const Arguments& arguments) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  const CLI::App& command = chosen.empty() ? app : *chosen.front();
  const std::string program = chosen.empty() ? "cullscope" : "cullscope " + command.get_name();
  std::vector<std::string> names;
  std::string word = arguments.scene;
  names.reserve(kCommands.size());
  for (const CommandInfo& info : kCommands) names.emplace_back(info.name);
  if (const std::vector<std::string> extras = app.remaining(true);
      !extras.empty() && extras.front().starts_with("--") &&
      formats::likelyMeant(word, std::vector<std::string_view>(names.begin(), names.end())).empty()) {
    word = extras.front();
    for (const CLI::Option* option : command.get_options()) names.push_back(option->get_name());
  }
  const std::string_view meant =
      formats::likelyMeant(word, std::vector<std::string_view>(names.begin(), names.end()));
  if (!meant.empty() && meant != word && dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr) {
    return {"command line", "", fmt::format("{} is not known", formats::inQuotes(word)),
            fmt::format("Use {}, or see {} --help", meant, program)};
  }
  return {"command line", "", error.what(), fmt::format("See {} --help", program)};
}

}  // namespace

std::optional<Arguments> parseArguments(const std::vector<std::string>& words, std::ostream& out) {
  Arguments arguments;
  CLI::App app("cullscope shows why each box is kept or culled. With no command, it opens the viewer.\n",
               "cullscope");
  // On Windows too, a word that starts with a slash is a path.
  app.allow_windows_style_options(false);
  app.get_formatter()->column_width(32);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.set_version_flag("--version", "cullscope " CULLSCOPE_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);
  app.add_option("SCENE", arguments.scene, "A file, city, planet or gallery/NAME [city]")->type_name("");
  for (const CommandInfo& info : kCommands) addCommand(app, info, arguments);
  app.footer(fmt::format("Examples:\n{}", kExamples));
  addSharedOptions(app, arguments);
  addViewOptions(app, arguments);
  Group window(app, "View");
  window.flag("--no-settings", arguments.no_settings, "Neither read nor save the user's settings");
  window.text("--status", "FILE", arguments.status,
              "Keep what the window shows in this JSON file, for scripts");

  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw usageError(app, error, arguments);
    app.exit(error, out);
    return std::nullopt;
  }
  return arguments;
}

}  // namespace cli
