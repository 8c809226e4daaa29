#include "render/egl_context.hpp"

#ifdef CULLSCOPE_HAS_EGL

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <string>
#include <vector>

#include "render/gl.hpp"
#include "render/graphics_error.hpp"

namespace render {
namespace {

std::vector<EGLDeviceEXT> eglDevices() {
  const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  EGLint count = 0;
  if (query == nullptr || query(0, nullptr, &count) == EGL_FALSE || count == 0) return {};
  std::vector<EGLDeviceEXT> devices(count);
  if (query(count, devices.data(), &count) == EGL_FALSE) return {};
  devices.resize(count);
  return devices;
}

}  // namespace

std::unique_ptr<EglContext> EglContext::open() {
  bool too_old = false;
  const auto on = [&](EGLenum platform, void* device) -> std::unique_ptr<EglContext> {
    EGLDisplay display = eglGetPlatformDisplay(platform, device, nullptr);
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return nullptr;
    std::unique_ptr<EglContext> context(new EglContext(display));
    if (context->start()) return context;
    too_old = true;
    return nullptr;
  };
  if (auto context = on(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY)) return context;
  for (EGLDeviceEXT device : eglDevices()) {
    if (auto context = on(EGL_PLATFORM_DEVICE_EXT, device)) return context;
  }
  if (too_old) throw GraphicsError(std::string("The driver's OpenGL is too old. ") + kOldOpenGl);
  return nullptr;
}

bool EglContext::start() {
  constexpr std::array<EGLint, 7> kAttributes = {EGL_CONTEXT_MAJOR_VERSION,
                                                 3,
                                                 EGL_CONTEXT_MINOR_VERSION,
                                                 3,
                                                 EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                 EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                 EGL_NONE};
  eglBindAPI(EGL_OPENGL_API);
  EGLContext context = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kAttributes.data());
  if (context == EGL_NO_CONTEXT ||
      eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_FALSE)
    return false;
  loadOpenGl(eglGetProcAddress);
  return true;
}

// Terminating the display destroys its context.
EglContext::~EglContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglTerminate(display_);
}

}  // namespace render

#else

std::unique_ptr<render::EglContext> render::EglContext::open() { return nullptr; }
render::EglContext::~EglContext() = default;

#endif
