// Flat, Gouraud and Phong shading as plain GLSL, for a student to start from.
#pragma once

#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

struct PlainShader {
  std::string vertex;
  std::string fragment;
  Json uniforms;
  std::size_t entry;  ///< The object's, in the scene file.

  /// Each stage is a file's name, or {"source": TEXT}.
  void put_into(SceneDocument& document, const Json& vertex_value,
                const Json& fragment_value) const;
};

/// For the object with the most triangles. It has the scene's lights, and of the material its
/// colours and its diffuse map. Any other mode becomes Phong shading. Throws if no object can take
/// it.
PlainShader plain_shader_for(const Scene& scene);

}  // namespace rasterlab
