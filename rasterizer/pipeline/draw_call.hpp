// What the framebuffer hands to either pipeline. The shader's type is hidden behind an interface,
// so the pipelines are compiled once and only a few small loops are compiled for each shader.
#pragma once

#include <cstddef>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/samples.hpp>
#include <rasterizer/pipeline/shader_calls.hpp>
#include <rasterizer/pipeline/state.hpp>
#include <rasterizer/pipeline/varyings.hpp>
#include <rasterizer/texture/image.hpp>

namespace rasterizer::detail {

class Arena;
struct VertexTask;
struct TriangleTask;
struct FragmentTask;
struct QueueTask;

/// A shader as the fast pipeline runs it: many packets at a time.
class PacketShader {
 public:
  struct Traits {
    VaryingLayout layout;
    bool has_triangle_function;
    bool may_discard;
    bool self_contained;

    /// If not 0, `fragments` only writes so many values to a FragmentQueue, for `queued` to shade.
    std::size_t queued_values = 0;
    std::size_t targets = 1;
    bool writes_depth = false;
    bool reads_stencil = false;  ///< Whether `queued` does.
  };

  const Traits& traits() const { return traits_; }

  virtual void vertices(const VertexTask& task) const = 0;
  virtual void triangles(const TriangleTask& /*task*/) const {}
  virtual void fragments(const FragmentTask& task) const = 0;
  virtual void queued(const QueueTask& /*task*/) const {}

  /// A shader that outlives this one, if it is self-contained; otherwise this one.
  virtual const PacketShader& keep_in(Arena& arena) const = 0;

 protected:
  explicit PacketShader(const Traits& traits) : traits_(traits) {}
  ~PacketShader() = default;

 private:
  Traits traits_;
};

/// One that the reference pipeline can run too: a vertex or a fragment at a time.
class AnyShader : public PacketShader {
 public:
  virtual glm::vec4 vertex(const Vertex<float>& in, AnyVaryings& out) const = 0;
  virtual AnyVaryings triangle(const std::array<AnyVaryings, 3>& vertices, bool front) const = 0;
  virtual Shaded<float, kMaxTargets> fragment(const AnyVaryings& in,
                                              const Fragment<AnyVaryings>& fragment) const = 0;

  virtual std::optional<BoundTexture> texture() const = 0;
  virtual glm::vec2 uv(const AnyVaryings& in) const = 0;

 protected:
  explicit AnyShader(const Traits& traits) : PacketShader(traits) {}
  ~AnyShader() = default;
};

struct DrawCall {
  Mesh mesh;
  DrawState state;
  Rect viewport;
  Rect scissor;  ///< Within the state's scissor, the viewport and the framebuffer.

  /// The primitives to draw: from `first` up to, but not including, `end`.
  std::size_t first;
  std::size_t end;

  int samples = 1;
  std::size_t first_instance = 0;

  bool covers_by_alpha() const { return state.alpha_to_coverage && samples > 1; }

  /// Whether the tests must wait for the shader.
  bool tests_late(const PacketShader::Traits& shader) const {
    return shader.may_discard || shader.writes_depth || covers_by_alpha();
  }
};

/// What both pipelines draw into. A framebuffer has one for each sample of its pixels.
struct Buffers {
  Image color;
  Grid<float> depth;
  Grid<std::uint8_t> stencil;
  std::vector<Image> more_colors{};

  /// For each tile, the clears that `depth` and `stencil` have yet to get: see fast_clear.hpp.
  std::optional<Grid<Clear>> fast_clears{};

  Image& target(std::size_t number) { return number == 0 ? color : more_colors[number - 1]; }
  std::size_t targets() const { return 1 + more_colors.size(); }
};

}  // namespace rasterizer::detail
