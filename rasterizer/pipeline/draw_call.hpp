// What the framebuffer hands to either pipeline. The shader's type is hidden behind an interface,
// so the pipelines are compiled once and only a few small loops are compiled for each shader.
#pragma once

#include <cstddef>

#include <rasterizer/geometry/mesh.hpp>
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
  virtual AnyVaryings triangle(const std::array<AnyVaryings, 3>& corners, bool front) const = 0;
  virtual Discardable<float> fragment(const AnyVaryings& in,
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
};

/// What both pipelines draw into.
struct Buffers {
  Image color;
  Grid<float> depth;
  Grid<std::uint8_t> stencil;
};

}  // namespace rasterizer::detail
