#include "shell/keys.hpp"

#include <GLFW/glfw3.h>

#include <utility>

namespace shell {

void pressKey(int key, viewer::Viewer& viewer, ui::Fields& fields) {
  viewer::State& state = viewer.state;
  if (key >= GLFW_KEY_1 && key <= GLFW_KEY_9)
    state.setup.algorithm = cull::inspect::kAlgorithmMenu[static_cast<std::size_t>(key - GLFW_KEY_1)];
  switch (key) {
    case GLFW_KEY_0: state.setup.algorithm = cull::inspect::kAlgorithmMenu.back(); break;
    case GLFW_KEY_LEFT_BRACKET: viewer.cycleAlgorithm(-1); break;
    case GLFW_KEY_RIGHT_BRACKET: viewer.cycleAlgorithm(1); break;
    case GLFW_KEY_F: viewer.setFrozen(!state.frozen); break;
    case GLFW_KEY_V: viewer.showWholeFrustum(); break;
    case GLFW_KEY_TAB: state.swapped = !state.swapped; break;
    case GLFW_KEY_SPACE: viewer.toggleTour(); break;
    case GLFW_KEY_COMMA: viewer.stepBy(-1); break;
    case GLFW_KEY_PERIOD: viewer.stepBy(1); break;
    case GLFW_KEY_G: viewer.goToSelected(); break;
    case GLFW_KEY_N: viewer.selectNextFalsePositive(); break;
    case GLFW_KEY_M: viewer.selectNextMissed(); break;
    case GLFW_KEY_X: state.panels.compare = !state.panels.compare; break;
    case GLFW_KEY_PAGE_UP: viewer.openLesson(-1); break;
    case GLFW_KEY_PAGE_DOWN: viewer.openLesson(1); break;
    case GLFW_KEY_F1: state.panels.help = !state.panels.help; break;
    case GLFW_KEY_F12: fields.screenshot = true; break;
    case GLFW_KEY_C: {
      const std::size_t modes = viewer::kColorModeNames.size() - (viewer.engineList() ? 0 : 1);
      state.display.color =
          static_cast<viewer::ColorMode>((static_cast<std::size_t>(state.display.color) + 1) % modes);
      break;
    }
    case GLFW_KEY_ESCAPE:
      if (std::exchange(state.panels.help, false)) break;
      viewer.messages().empty() ? viewer.select(std::nullopt) : viewer.dismiss(0);
      break;
    default: break;
  }
}

bool repeats(int key) { return key == GLFW_KEY_COMMA || key == GLFW_KEY_PERIOD; }

viewer::Motion motionOf(const std::function<bool(int)>& held) {
  const auto axis = [&](int positive, int negative) {
    return (held(positive) ? 1.0 : 0.0) - (held(negative) ? 1.0 : 0.0);
  };
  return {.move = {axis(GLFW_KEY_D, GLFW_KEY_A), axis(GLFW_KEY_E, GLFW_KEY_Q), axis(GLFW_KEY_W, GLFW_KEY_S)},
          .fast = held(GLFW_KEY_LEFT_SHIFT) || held(GLFW_KEY_RIGHT_SHIFT)};
}

}  // namespace shell
