#pragma once

#include <array>
#include <vector>

#include <rasterizer/inspect/working.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/shading/modes.hpp>
#include <rasterizer/shadows/shadow_map_note.hpp>

namespace rasterizer {

/// A vertex of a triangle, before and after the vertex shader.
struct VertexRecord {
  Vertex<float> in{};
  glm::vec4 clip_position{0};
  std::vector<float> varyings{};
  ShaderTrace trace{};
};

namespace detail {

/// Runs the vertex shader again for its trace. It leaves no other notes.
ShaderTrace trace_vertex(const AnyShader& shader, const Mesh& mesh, const Vertex<float>& in);

}  // namespace detail

/// A fragment, and all that went into it.
struct RecordedFragment {
  std::size_t draw = 0;       ///< Counted from 0 since the recorder was made.
  std::size_t primitive = 0;  ///< Its triangle, line or point in the draw's mesh.
  DrawState state{};
  std::array<VertexRecord, 3> vertices{};
  SetupRecord setup{};
  FragmentRecord record{};
  std::vector<float> varyings{};
  std::vector<VaryingName> varying_names{};  ///< If its shader has any.

  /// If the vertices were lit, it has the lights of all three, each scaled by its vertex's
  /// barycentric coordinate.
  Working working{};
  LitAt lit_at = LitAt::pixel;
  std::optional<Terms> terms{};
  ShaderTrace trace{};  ///< Of the fragment shader.
};

/// Why a triangle in line with a pixel gave it no fragment.
enum class MissReason { culled, before_near_plane, beyond_far_plane, behind_eye };

struct Miss {
  std::size_t draw;
  std::size_t primitive;
  MissReason reason;
};

/// Records what happens to one pixel of a framebuffer, with any shader, for as long as it exists.
/// Meanwhile the reference pipeline draws. Make it, draw and destroy it on one thread.
class PixelRecorder final : private Observer {
 public:
  /// Throws for a pixel outside the framebuffer. With a `side`, it records the fragments of a whole
  /// square.
  PixelRecorder(Framebuffer& frame, int x, int y, int side = 1);
  ~PixelRecorder() override { frame_.set_observer(nullptr); }
  PixelRecorder(const PixelRecorder&) = delete;
  PixelRecorder& operator=(const PixelRecorder&) = delete;

  /// In drawing order.
  const std::vector<RecordedFragment>& fragments() const { return fragments_; }
  const std::vector<Miss>& misses() const { return misses_; }

 private:
  bool wants_traces() const override { return true; }
  bool wants_all_triangles() const override { return false; }
  void on_draw(const Mesh& mesh, const DrawState& state) override;
  void on_shader(const AnyShader& shader) override;
  void on_primitive(std::size_t number) override;
  void on_vertex(const Vertex<float>& in, const glm::vec4& clip_position,
                 std::span<const float> varyings) override;
  void on_clipped(const ClipPolygon& polygon) override;
  void on_setup(const SetupRecord& setup) override;
  void on_coverage(const CoverageRecord& coverage) override;
  void on_fragment(const FragmentRecord& fragment, std::span<const float> varyings) override;
  void miss(MissReason reason) { misses_.push_back({now_.draw, now_.primitive, reason}); }

  Framebuffer& frame_;
  Rect pixel_;
  detail::WorkingNotebook notebook_;
  Notebook<ShadowMapNote> shadow_maps_;          ///< Of the pixel in hand.
  std::optional<Notebook<ShaderTrace>> traces_;  ///< Open only there, since tracing is slow.
  const Mesh* mesh_ = nullptr;
  const AnyShader* shader_ = nullptr;
  RecordedFragment now_;
  std::size_t draws_ = 0;
  std::size_t vertices_seen_ = 0;
  std::array<Working, 3> vertex_workings_;
  std::optional<Working> face_working_;
  std::optional<Working> shared_working_;
  std::vector<RecordedFragment> fragments_;
  std::vector<Miss> misses_;
};

}  // namespace rasterizer
