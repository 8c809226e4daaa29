#include "shell/keys.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <utility>

#include "ui/widgets.hpp"
#include "viewer/algorithm_menu.hpp"
#include "viewer/viewer.hpp"

namespace shell {
namespace {

void doKey(int key, viewer::Viewer& viewer, ui::Fields& fields) {
  viewer::State& state = viewer.state;
  viewer::Document& open = viewer.document();
  cull::Algorithm& chosen = state.setup.algorithm;
  for (const cull::Algorithm algorithm : cull::inspect::kAlgorithmMenu) {
    if (viewer::digitOf(algorithm) == key - GLFW_KEY_0) chosen = algorithm;
  }
  switch (key) {
    case GLFW_KEY_LEFT_BRACKET: chosen = viewer::neighbourOf(chosen, -1); break;
    case GLFW_KEY_RIGHT_BRACKET: chosen = viewer::neighbourOf(chosen, 1); break;
    case GLFW_KEY_F: open.cameras.setFrozen(!open.cameras.frozen); break;
    case GLFW_KEY_V: open.cameras.showWholeFrustum(); break;
    case GLFW_KEY_TAB: open.cameras.swapped = !open.cameras.swapped; break;
    case GLFW_KEY_SPACE: open.cameras.toggleTour(); break;
    case GLFW_KEY_COMMA: open.selection.stepBy(-1); break;
    case GLFW_KEY_PERIOD: open.selection.stepBy(1); break;
    case GLFW_KEY_G: open.selection.goTo(); break;
    case GLFW_KEY_N: open.selection.nextFalsePositive(); break;
    case GLFW_KEY_M: open.selection.nextMissed(); break;
    case GLFW_KEY_B: open.editor.addBox(); break;
    case GLFW_KEY_DELETE:
    case GLFW_KEY_BACKSPACE: open.editor.deleteSelected(); break;
    case GLFW_KEY_O: state.setup.occlusion = !state.setup.occlusion; break;
    case GLFW_KEY_K: open.cameras.toggleWalk(); break;
    case GLFW_KEY_X: state.panels.compare = !state.panels.compare; break;
    case GLFW_KEY_PAGE_UP: viewer.loader.openLesson(-1); break;
    case GLFW_KEY_PAGE_DOWN: viewer.loader.openLesson(1); break;
    case GLFW_KEY_ENTER:
      for (std::size_t i = viewer.messages.all().size(); i-- > 0;) {
        if (viewer.messages.all()[i].offer) return viewer.messages.takeOffer(i);
      }
      break;
    case GLFW_KEY_F1: state.panels.help = !state.panels.help; break;
    case GLFW_KEY_F12: fields.screenshot = true; break;
    case GLFW_KEY_C: {
      const std::size_t modes = viewer::kColorModeNames.size() - (open.audit.list() ? 0 : 1);
      state.display.color =
          static_cast<viewer::ColorMode>((static_cast<std::size_t>(state.display.color) + 1) % modes);
      break;
    }
    case GLFW_KEY_ESCAPE:
      if (std::exchange(state.panels.help, false)) break;
      viewer.messages.all().empty() ? open.selection.select(std::nullopt) : viewer.messages.dismiss(0);
      break;
    default: break;
  }
}

}  // namespace

bool keysAreTaken() { return ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup); }

void pressKey(int key, viewer::Viewer& viewer, ui::Fields& fields) {
  if (!keysAreTaken() || key == GLFW_KEY_F12) {
    doKey(key, viewer, fields);
    ui::letBlocksResize();
    if (key != GLFW_KEY_ESCAPE && key != GLFW_KEY_F12) viewer.messages.moveOn();
  } else if (key == GLFW_KEY_ESCAPE) {
    viewer.messages.answer(false);
    // A popup closes when it loses the focus.
    ImGui::SetWindowFocus(nullptr);
  }
}

void pressControl(char letter, bool shift, viewer::Viewer& viewer, ui::Fields& fields) {
  if (letter == 'q') return viewer.quit();
  if (keysAreTaken()) return;
  ui::letBlocksResize();
  if (letter == 'o') fields.browse = viewer::FilePurpose::OpenScene;
  if (letter == 'e') fields.browse = viewer::FilePurpose::ExportScene;
  if (letter == 'f') {
    viewer.document().selection.select(std::nullopt);
    viewer.state.panels.right = viewer.state.panels[viewer::Section::Inspector] = true;
    viewer.state.panels.inspector_in_front = fields.start_finding = true;
  }
  // A text field has an undo of its own.
  if (ImGui::GetIO().WantTextInput) return;
  if (letter == 'z' && !shift) viewer.document().editor.undo();
  if (letter == 'y' || (letter == 'z' && shift)) viewer.document().editor.redo();
}

bool repeats(int key) { return key == GLFW_KEY_COMMA || key == GLFW_KEY_PERIOD; }

viewer::Motion motionOf(const std::function<bool(int)>& held) {
  const auto either = [&](int key, int other) { return held(key) || held(other) ? 1.0 : 0.0; };
  if (keysAreTaken()) return {};
  return {.move = {either(GLFW_KEY_D, GLFW_KEY_RIGHT) - either(GLFW_KEY_A, GLFW_KEY_LEFT),
                   (held(GLFW_KEY_E) ? 1.0 : 0.0) - (held(GLFW_KEY_Q) ? 1.0 : 0.0),
                   either(GLFW_KEY_W, GLFW_KEY_UP) - either(GLFW_KEY_S, GLFW_KEY_DOWN)},
          .fast = held(GLFW_KEY_LEFT_SHIFT) || held(GLFW_KEY_RIGHT_SHIFT)};
}

}  // namespace shell
