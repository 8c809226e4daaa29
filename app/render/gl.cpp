#include "render/gl.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/graphics_error.hpp"

namespace embedded {
std::string_view shader(std::string_view file_name);
}

namespace render {
namespace {

std::string_view glText(GLenum what) {
  const auto* text = reinterpret_cast<const char*>(glGetString(what));
  return text != nullptr ? text : "unknown";
}

[[noreturn]] void failShader(const std::string& what, std::string log) {
  log.resize(log.find_last_not_of(std::string_view("\n\0", 2)) + 1);
  throw GraphicsError(fmt::format("{} on {}: {}. Update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1.",
                                  what, glText(GL_RENDERER), log));
}

constexpr GLsizei kLogLength = 2048;

void attachShader(GLuint program, GLenum stage, const ShaderSource& source) {
  const std::string text =
      fmt::format("#version 330 core\n{}\n#line 1\n{}", embedded::shader("common.glsl"), source.text);
  const char* start = text.c_str();
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &start, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader);
  GLint compiled = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled != 0) return;
  std::string log(kLogLength, '\0');
  glGetShaderInfoLog(shader, kLogLength, nullptr, log.data());
  glDeleteProgram(program);
  failShader("The shader " + source.name + " does not compile", log);
}

}  // namespace

void loadOpenGl(GLADloadfunc loader) {
  if (gladLoadGL(loader) < GLAD_MAKE_VERSION(3, 3)) throw GraphicsError(kOldOpenGl);
}

bool isSoftwareRenderer() {
  const std::string_view renderer = glText(GL_RENDERER);
  return renderer.starts_with("llvmpipe") || renderer.starts_with("softpipe") ||
         renderer.find("SwiftShader") != std::string_view::npos;
}

void checkOpenGl(std::string_view doing) {
  const GLenum error = glGetError();
  if (error == GL_OUT_OF_MEMORY) {
    throw GraphicsError(fmt::format(
        "The GPU ran out of memory for its buffers while {}. Use a smaller scene or window.", doing));
  }
  if (error != GL_NO_ERROR) {
    throw GraphicsError(fmt::format(
        "OpenGL error {:#x} on {} while {}. Update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1.",
        error, glText(GL_RENDERER), doing));
  }
}

void finishDrawing() { glFinish(); }

ShaderSource shaderNamed(const std::string& name) { return {name, embedded::shader(name)}; }

Program::Program(const ShaderSource& vertex, const ShaderSource& fragment) : name_(glCreateProgram()) {
  attachShader(name_, GL_VERTEX_SHADER, vertex);
  attachShader(name_, GL_FRAGMENT_SHADER, fragment);
  glLinkProgram(name_);
  GLint linked = 0;
  glGetProgramiv(name_, GL_LINK_STATUS, &linked);
  if (linked != 0) return;
  std::string log(kLogLength, '\0');
  glGetProgramInfoLog(name_, kLogLength, nullptr, log.data());
  glDeleteProgram(name_);
  failShader(fmt::format("The shaders {} and {} do not link", vertex.name, fragment.name), log);
}

void Target::resize(glm::ivec2 size, int samples, bool depth) {
  if (size == size_ && samples == samples_) return;
  GLint largest = 0;
  glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &largest);
  if (size.x > largest || size.y > largest) {
    throw GraphicsError(
        fmt::format("A picture of {}x{} is too big for this GPU's buffers. Keep each side within {}.", size.x,
                    size.y, largest));
  }
  GLint most_samples = 0;
  glGetIntegerv(GL_MAX_SAMPLES, &most_samples);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
  const auto attach = [&](GLuint buffer, GLenum format, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, std::min(samples, most_samples), format, size.x,
                                     size.y);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
  };
  if (samples > 0) {
    attach(color_, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  } else {
    glBindTexture(GL_TEXTURE_2D, texture_);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_, 0);
  }
  if (depth) attach(depth_, GL_DEPTH_COMPONENT32F, GL_DEPTH_ATTACHMENT);
  checkOpenGl("making room for the picture");
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw GraphicsError(
        fmt::format("This GPU cannot draw a picture of {}x{}. Use a smaller size.", size.x, size.y));
  }
  size_ = size;
  samples_ = samples;
}

}  // namespace render
