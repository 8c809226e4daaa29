// Thin owners of OpenGL objects. All need the context that made them to be current.
#pragma once

#include <glad/gl.h>

#include <glm/vec2.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace render {

/// Loads OpenGL for the current context. Throws GraphicsError if it is older than 3.3.
void loadOpenGl(GLADloadfunc loader);

/// Whether the processor is doing the drawing.
bool isSoftwareRenderer();

/// Throws GraphicsError if OpenGL has failed since the last call, in the course of `doing`.
void checkOpenGl(std::string_view doing);

/// Waits until all that has been sent is drawn.
void finishDrawing();

template <class T>
void upload(GLenum target, GLuint buffer, const std::vector<T>& values, GLenum usage) {
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(), usage);
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer.
inline const void* asPointer(std::size_t offset) { return reinterpret_cast<void*>(offset); }

inline void attribute(GLuint index, GLint size, GLenum type, GLsizei stride, std::size_t offset) {
  glEnableVertexAttribArray(index);
  glVertexAttribPointer(index, size, type, type == GL_FLOAT ? GL_FALSE : GL_TRUE, stride, asPointer(offset));
}

class Handle {
 public:
  using Create = void (*)(GLsizei, GLuint*);
  using Destroy = void (*)(GLsizei, const GLuint*);

  Handle(Create create, Destroy destroy) : destroy_(destroy) { create(1, &name_); }
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { destroy_(1, &name_); }

  operator GLuint() const { return name_; }

 private:
  GLuint name_ = 0;
  Destroy destroy_;
};

struct ShaderSource {
  std::string name;
  std::string_view text;
};

/// An embedded shader, by its file's name.
ShaderSource shaderNamed(const std::string& name);

class Program {
 public:
  /// Throws GraphicsError, with the file's name and the driver's log.
  Program(const ShaderSource& vertex, const ShaderSource& fragment);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() { glDeleteProgram(name_); }

  void use() const { glUseProgram(name_); }
  [[nodiscard]] GLint operator[](const char* uniform) const { return glGetUniformLocation(name_, uniform); }

 private:
  GLuint name_;
};

/// Somewhere to draw.
class Target {
 public:
  /// Does nothing if it is so already. Takes fewer samples if the GPU has no more. Throws GraphicsError past
  /// its other limits.
  void resize(glm::ivec2 size, int samples, bool depth);

  [[nodiscard]] glm::ivec2 size() const { return size_; }
  [[nodiscard]] GLuint framebuffer() const { return framebuffer_; }
  /// If it is not multisampled.
  [[nodiscard]] GLuint texture() const { return texture_; }

 private:
  Handle framebuffer_{glGenFramebuffers, glDeleteFramebuffers};
  Handle texture_{glGenTextures, glDeleteTextures};
  Handle color_{glGenRenderbuffers, glDeleteRenderbuffers};
  Handle depth_{glGenRenderbuffers, glDeleteRenderbuffers};
  glm::ivec2 size_{0};
  int samples_ = 0;
};

}  // namespace render
