// Mesa's llvmpipe, through OSMesa and fixed-function OpenGL: an independent source of right
// answers.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <tests/support/drawing.hpp>

namespace test {

/// While one exists, OpenGL calls draw into it.
class Mesa {
 public:
  Mesa(int width, int height);
  ~Mesa() { OSMesaDestroyContext(context_); }
  Mesa(const Mesa&) = delete;
  Mesa& operator=(const Mesa&) = delete;

  /// Its attribute `position` is the vertex of `draw`.
  static GLuint use_program(const std::string& vertex, const std::string& fragment);

  static void set(const DrawState& state);
  static void draw(const Mesh& mesh, const glm::mat4& projection,
                   const glm::mat4& model_view = glm::mat4(1));

  /// Gouraud shading with Blinn's highlight and no sRGB, which is all that OpenGL's lighting has.
  static void draw(const Scene& scene);

  const Image& color() const;
  Grid<std::uint8_t> stencil() const;

 private:
  Image image_;
  OSMesaContext context_;
};

}  // namespace test
