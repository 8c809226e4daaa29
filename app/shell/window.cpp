#include "shell/window.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <utility>

#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "shell/keys.hpp"
#include "ui/theme.hpp"

namespace shell {
namespace {

constexpr glm::ivec2 kUsualWindow = {1280, 720};
constexpr glm::ivec2 kSmallestWindow = {640, 400};
// After a stall, the camera does not leap to make up for it.
constexpr double kLongestStep = 0.25;
// With nothing moving, the window sleeps between events. ImGui needs a few frames to settle first.
constexpr int kFramesBeforeRest = 4;
constexpr double kRestSeconds = 0.25;

Window& windowOf(GLFWwindow* window) { return *static_cast<Window*>(glfwGetWindowUserPointer(window)); }

// Room for the panels at the scale that was asked for, or else at the screen's.
glm::ivec2 sizeFor(const render::Desktop::Screen& screen, std::optional<float> scale) {
  const glm::ivec2 size =
      glm::vec2(kUsualWindow) * std::max(scale.value_or(screen.scale) / screen.pixels, 1.0F);
  return screen.room.x > 0 ? glm::max(glm::min(size, screen.room), kSmallestWindow) : size;
}

}  // namespace

Window::Window(viewer::Viewer& viewer, std::optional<glm::ivec2> size, std::optional<float> scale)
    : viewer_(viewer),
      scale_(scale),
      desktop_("Run it on a desktop, or draw to a file: cullscope render city --output city.png") {
  const glm::ivec2 wanted = size ? *size : sizeFor(desktop_.screen(), scale);
  window_ = desktop_.openWindow(wanted, true);
  const glm::ivec2 smallest = glm::min(wanted, kSmallestWindow);
  glfwSetWindowSizeLimits(window_, smallest.x, smallest.y, GLFW_DONT_CARE, GLFW_DONT_CARE);
  glfwSwapInterval(1);

  presenter_.emplace(
      viewer, render::isSoftwareRenderer() ? render::Smoothing::Filter : render::Smoothing::Multisample);
  presenter_->prepare(surface().value_or(Surface{0, wanted, wanted}));
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
  listen();
  last_frame_ = glfwGetTime();
}

Window::~Window() { ImGui_ImplGlfw_Shutdown(); }

void Window::listen() {
  glfwSetWindowUserPointer(window_, this);
  glfwSetKeyCallback(window_, [](GLFWwindow* window, int key, int scancode, int action, int modifiers) {
    windowOf(window).onKey(key, scancode, action, modifiers);
  });
  glfwSetCharCallback(window_, [](GLFWwindow* window, unsigned character) {
    windowOf(window).typed_.addCharacter(window, character);
  });
  glfwSetDropCallback(window_, [](GLFWwindow* window, int count, const char** paths) {
    if (count > 0) windowOf(window).viewer_.loader.open(std::string(paths[0]));
  });
}

void Window::onKey(int key, int scancode, int action, int modifiers) {
  const bool typing = ImGui::GetIO().WantTextInput;
  // Otherwise ImGui would take Tab to start typing in a slider.
  if (key != GLFW_KEY_TAB || typing || action == GLFW_RELEASE)
    typed_.addKey(window_, key, scancode, action, modifiers);
  if (action == GLFW_RELEASE || (action == GLFW_REPEAT && !repeats(key))) return;
  if ((modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER)) == 0) {
    if (!typing || key == GLFW_KEY_F1 || key == GLFW_KEY_F12) pressed_.push_back(key);
  } else if (const char* letter = glfwGetKeyName(key, scancode);
             (modifiers & GLFW_MOD_CONTROL) != 0 && letter != nullptr) {
    pressControl(letter[0], (modifiers & GLFW_MOD_SHIFT) != 0, viewer_, presenter_->fields);
  }
}

std::optional<Surface> Window::surface() const {
  glm::ivec2 pixels(0);
  glm::ivec2 size(0);
  float screen_scale = 1;
  glfwGetFramebufferSize(window_, &pixels.x, &pixels.y);
  glfwGetWindowSize(window_, &size.x, &size.y);
  glfwGetWindowContentScale(window_, &screen_scale, nullptr);
  if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0 ||
      std::min({pixels.x, pixels.y, size.x, size.y}) <= 0)
    return std::nullopt;
  // Where the window's units are already several pixels, the screen's scale has been paid for.
  const float unit = static_cast<float>(pixels.x) / static_cast<float>(size.x);
  return Surface{0, pixels, size, scale_ ? *scale_ / unit : ui::scaleFor(size, screen_scale / unit)};
}

viewer::Motion Window::takeInput() {
  const ImGuiIO& io = ImGui::GetIO();
  const bool control = glfwGetKey(window_, GLFW_KEY_LEFT_CONTROL) == GLFW_PRESS ||
                       glfwGetKey(window_, GLFW_KEY_RIGHT_CONTROL) == GLFW_PRESS;
  const viewer::Motion motion = motionOf([&](int key) {
    return !io.WantTextInput && !control &&
           (glfwGetKey(window_, key) == GLFW_PRESS || std::ranges::count(pressed_, key) > 0);
  });
  const bool busy = motion.any() || !pressed_.empty() || !typed_.empty() || ImGui::IsAnyItemActive() ||
                    ImGui::IsAnyMouseDown();
  quiet_frames_ = busy || viewer_.animating() ? 0 : quiet_frames_ + 1;
  // Commands act on the last frame's results, so before the first there are none to take.
  if (viewer_.document().culling.revision() == 0) return motion;
  for (const int key : std::exchange(pressed_, {})) pressKey(key, viewer_, presenter_->fields);
  return motion;
}

bool Window::frame() {
  if (quiet_frames_ >= kFramesBeforeRest) {
    const double start = glfwGetTime();
    glfwWaitEventsTimeout(kRestSeconds);
    const double rested = glfwGetTime() - start;
    // An event ends the rest. The time asleep is then no part of the first step that it asks for.
    if (rested < kRestSeconds) {
      quiet_frames_ = 0;
      last_frame_ += rested;
    }
  }
  glfwPollEvents();
  if (glfwWindowShouldClose(window_) != 0) {
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
    viewer_.quit();
    // The question, if there is one, must be seen.
    if (!viewer_.finished() && glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0) glfwRestoreWindow(window_);
  }
  if (viewer_.finished()) return false;
  const double now = glfwGetTime();
  const double seconds = std::min(now - std::exchange(last_frame_, now), kLongestStep);
  const std::optional<Surface> target = surface();
  if (!target) {
    quiet_frames_ = kFramesBeforeRest;
    return true;
  }

  presenter_->prepare(*target);
  typed_.deliver(window_);
  ImGui_ImplGlfw_NewFrame();
  const viewer::Motion motion = takeInput();
  viewer_.advance(seconds, motion, presenter_->layout().view.aspect());
  presenter_->present();
  if (std::exchange(presenter_->fields.screenshot, false)) saveScreenshot();
  glfwSwapBuffers(window_);
  return true;
}

void Window::saveScreenshot() {
  std::string path;
  for (int number = 1; path.empty() || platform::kindOf(path) != platform::FileKind::Missing; ++number)
    path = fmt::format("cullscope-{:03}.png", number);
  try {
    render::writePng(presenter_->picture(), path);
    viewer_.messages.say(fmt::format("Saved {}.", platform::absolutePath(path)));
  } catch (const std::runtime_error& error) {
    viewer_.messages.say(error.what(), true);
  }
}

}  // namespace shell
