#pragma once

#include <array>
#include <cstdint>
#include <span>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/any_shader.hpp>
#include <rasterizer/pipeline/clip.hpp>
#include <rasterizer/pipeline/setup.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer {

/// A triangle as set-up saw it. A clipped triangle, a line or a point makes several.
struct SetupRecord {
  ScreenTriangle corners{};             ///< Its vertices, in canonical order.
  std::array<ClipVertex, 3> sources{};  ///< The same vertices in clip space.
  std::int64_t signed_area = 0;  ///< Twice the area in subpixels; negative counter-clockwise.
  bool front_facing = false;
  bool culled = false;  ///< For its facing, or for having no area.
  Rect box{};
};

/// A pixel that scan conversion looked at.
struct CoverageRecord {
  glm::ivec2 pixel{0};
  SubpixelPoint point{};
  std::array<std::int64_t, 3> edge_values{};
  bool covered = false;
  int sample = 0;  ///< With multisampling, each sample of the pixel gets a record.
};

/// How a covered pixel's journey ended.
enum class Outcome { written, depth_failed, stencil_failed, discarded, beyond_far_plane };

struct FragmentRecord {
  glm::ivec2 pixel{0};
  Outcome outcome = Outcome::written;

  glm::vec3 screen_barycentrics{0};       ///< Barycentric coordinates in the SetupRecord.
  glm::vec3 perspective_barycentrics{0};  ///< The same, perspective-correct.
  glm::vec3 barycentric{0};  ///< Perspective-correct, for the mesh's triangle before clipping.

  float depth = 0;
  float stored_depth = 0;
  bool depth_passed = false;

  std::uint8_t stencil_before = 0;
  std::uint8_t stencil_after = 0;
  bool stencil_passed = false;
  StencilOp stencil_op = StencilOp::keep;

  bool shaded = false;  ///< Whether the fragment shader ran and gave `source`.
  glm::vec4 source{0};
  glm::vec4 color_before{0};  ///< As blending has it: linear light, unless `encode_srgb` is off.
  glm::vec4 color_after{0};

  /// With multisampling, each covered sample gets a record. They share one run of the shader.
  int sample = 0;
  int samples = 1;
};

/// Hears of every value that the reference pipeline computes, in order. Override what you need.
/// Spans hold a Varyings struct's floats and are valid only during the call.
class Observer {
 public:
  virtual ~Observer() = default;

  /// Whether the shader's `traced` version is to draw.
  virtual bool wants_traces() const { return false; }

  /// If not, it may hear nothing of triangles that lie to one side of the scissor.
  virtual bool wants_all_triangles() const { return true; }

  virtual void on_draw(const Mesh& /*mesh*/, const DrawState& /*state*/) {}
  virtual void on_shader(const AnyShader& /*shader*/) {}  ///< That draw's.

  /// A triangle, line or point begins. `number` is its place in the mesh.
  virtual void on_primitive(std::size_t /*number*/) {}

  virtual void on_vertex(const Vertex<float>& /*in*/, const glm::vec4& /*clip_position*/,
                         std::span<const float> /*varyings*/) {}
  virtual void on_clipped(const ClipPolygon& /*polygon*/) {}
  virtual void on_setup(const SetupRecord& /*setup*/) {}
  virtual void on_coverage(const CoverageRecord& /*coverage*/) {}

  /// `varyings` is empty if the fragment was not shaded.
  virtual void on_fragment(const FragmentRecord& /*fragment*/,
                           std::span<const float> /*varyings*/) {}
};

}  // namespace rasterizer
