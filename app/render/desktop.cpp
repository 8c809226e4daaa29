#include "render/desktop.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <cstdlib>
#include <string>

#include "render/gl.hpp"
#include "render/graphics_error.hpp"

namespace render {
namespace {

// The name of the .desktop file, by which a desktop finds the window's icon.
constexpr const char* kAppId = "cullscope";

std::string glfwProblem() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

enum class WindowSystem { Wayland, Cocoa, Other };

WindowSystem windowSystem() {
#ifdef GLFW_PLATFORM_WAYLAND
  if (glfwGetPlatform() == GLFW_PLATFORM_WAYLAND) return WindowSystem::Wayland;
  return glfwGetPlatform() == GLFW_PLATFORM_COCOA ? WindowSystem::Cocoa : WindowSystem::Other;
#else  // GLFW 3.3 is built for one system.
  const std::string_view build = glfwGetVersionString();
  if (build.find("Wayland") != std::string_view::npos) return WindowSystem::Wayland;
  return build.find("Cocoa") != std::string_view::npos ? WindowSystem::Cocoa : WindowSystem::Other;
#endif
}

}  // namespace

Desktop::Desktop(std::string_view remedy) {
#ifdef GLFW_PLATFORM_X11
  // GLFW tries Wayland first, whose library prints an error where there is no sign of it.
  const bool only_x11 = std::getenv("DISPLAY") != nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr &&
                        glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE;
  glfwInitHint(GLFW_PLATFORM, only_x11 ? GLFW_PLATFORM_X11 : GLFW_ANY_PLATFORM);
#endif
  if (glfwInit() == GLFW_FALSE)
    throw GraphicsError(
        fmt::format("There is no display to open a window on ({}). {}", glfwProblem(), remedy));
}

Desktop::~Desktop() { glfwTerminate(); }

Desktop::Screen Desktop::screen() const {
  Screen screen;
  GLFWmonitor* monitor = glfwGetPrimaryMonitor();
  if (monitor == nullptr) return screen;
  glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &screen.room.x, &screen.room.y);
  glfwGetMonitorContentScale(monitor, &screen.scale, nullptr);
  if (!(screen.scale > 0)) screen.scale = 1;
  if (windowSystem() != WindowSystem::Other) screen.pixels = screen.scale;
  // There GLFW gives the whole screen, in pixels. The desktop's bar and the title take about a tenth.
  if (windowSystem() == WindowSystem::Wayland)
    screen.room = glm::vec2(screen.room) * glm::vec2(1, 0.9F) / screen.pixels;
  return screen;
}

GLFWwindow* Desktop::openWindow(glm::ivec2 size, bool visible) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, kAppId);
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, kAppId);
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, kAppId);
#endif
  GLFWwindow* window = glfwCreateWindow(size.x, size.y, "cullscope", nullptr, nullptr);
  if (window == nullptr)
    throw GraphicsError(fmt::format("No window could be opened ({}). {}", glfwProblem(), kOldOpenGl));
  glfwMakeContextCurrent(window);
  loadOpenGl(glfwGetProcAddress);
  return window;
}

}  // namespace render
