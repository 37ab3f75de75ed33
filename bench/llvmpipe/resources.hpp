#pragma once

#define GL_GLEXT_PROTOTYPES
#include <map>

#include <GL/osmesa.h>

#include <bench/llvmpipe/glsl.hpp>

namespace bench {

struct Program {
  GLuint name;
  GLint mvp, model, light;
};

/// OpenGL's copies of shaders, meshes and textures. Each is made once.
class Resources {
 public:
  explicit Resources(const Settings& settings) : settings_(settings) {}

  Program program(const Glsl& glsl);
  GLuint vertex_array(const Mesh& mesh);
  GLuint texture(const Texture& texture);

 private:
  const Settings& settings_;
  std::map<Glsl, Program> programs_;
  std::map<const MeshData*, GLuint> arrays_;
  std::map<const void*, GLuint> textures_;
};

}  // namespace bench
