// A material may bring a shader of its own, such as a student's GLSL.
#pragma once

#include <span>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/shading/light.hpp>

namespace rasterizer {

struct Material;
struct ShadedDraw;
struct ShadingContext;

/// How fast an animation plays.
inline constexpr int kFramesPerSecond = 30;

/// The framebuffer as a post-processing pass finds it, in OpenGL's terms: colours as they are
/// stored, and depths that grow with distance.
struct FinishedPass {
  Texture color;
  std::shared_ptr<const Grid<float>> depth;
};

/// What a material's own shader may know of the frame. A Scene fills it in.
struct FrameInputs {
  glm::mat4 view{1};
  glm::mat4 projection{1};  ///< OpenGL's, also with reversed z.
  glm::vec2 size{1};        ///< Of the framebuffer.
  float time = 0;
  glm::vec4 mouse{0};
  Bounds bounds{};                         ///< Around the objects.
  std::span<const Light> lights{};         ///< In world space.
  std::span<const FinishedPass> passes{};  ///< Before each post-processing pass, up to this one.
};

/// What a Material carries to be drawn by a shader of its own.
class MaterialShader {
 public:
  struct Needs {
    bool picture = false;  ///< It is post-processing, and is drawn after all the other objects.
    bool time = false;
    bool mouse = false;
    bool tangents = false;
  };

  virtual ~MaterialShader() = default;

  /// Sets the shader's uniforms from these, and calls `draw.frame.draw` with it.
  virtual void draw(const ShadedDraw& draw) const = 0;

  /// The mesh with its vertices where the shader puts them, in object space. It casts the shadow.
  virtual Mesh shape(const Mesh& mesh, const glm::mat4& /*model*/, const Material& /*material*/,
                     const ShadingContext& /*context*/) const {
    return mesh;
  }

  virtual Needs needs() const { return {}; }
};

}  // namespace rasterizer
