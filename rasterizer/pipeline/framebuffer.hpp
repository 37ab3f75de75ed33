#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/debug_notice.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/shader.hpp>
#include <rasterizer/pipeline/shader_checks.hpp>
#include <rasterizer/pipeline/state.hpp>
#include <rasterizer/pipeline/typed_shader.hpp>
#include <rasterizer/texture/image.hpp>

namespace rasterizer {

class Observer;
struct Stages;

namespace detail {
class Pipelines;
}

/// The two ways to run the same stages. They take the same shaders and give the same picture.
enum class Pipeline {
  fast,       ///< Tiles, SIMD packets and threads.
  reference,  ///< The textbook loop, which can be observed and whose stages can be replaced.
};

struct FramebufferOptions {
  ColorFormat format = ColorFormat::srgb8;
  Pipeline pipeline = Pipeline::fast;
  int threads = 0;  ///< For the fast pipeline: at most one per core, which is also what 0 means.
  int samples = 1;  ///< For each pixel: 1, or 2, 4 or 8 for multisampling.
  int targets = 1;  ///< Colour buffers, up to `kMaxTargets`. A shader writes the first so many.
};

/// A colour, a depth and a stencil buffer, and the pipeline that draws into them.
/// Use one from one thread at a time; separate framebuffers are independent.
class Framebuffer {
 public:
  /// Opaque black, at depth 1, with a stencil of 0. Throws for a side beyond `kMaxImageSize`.
  Framebuffer(int width, int height, const FramebufferOptions& options = {});
  ~Framebuffer();
  Framebuffer(Framebuffer&&) noexcept;
  Framebuffer& operator=(Framebuffer&&) noexcept;

  int width() const;
  int height() const;
  float aspect() const { return static_cast<float>(width()) / static_cast<float>(height()); }
  ColorFormat format() const;
  int threads() const;
  int samples() const;
  int targets() const;

  /// Starts a new picture: this colour, depth 1 and stencil 0.
  void clear(const glm::vec4& color = {0, 0, 0, 1}) { clear_only({color, 1.0f, 0}); }

  /// Fills just the buffers that are named, as in `clear_only({.stencil = 0})`.
  void clear_only(const Clear& buffers);

  /// Sends a mesh down the pipeline, with a struct as in shader.hpp, an AnyShader or a GlslShader.
  /// Nothing passed here has to outlive the call.
  ///
  /// The shader has run when this returns, unless it is `kSelfContained`. Then a copy of it
  /// may wait, to be drawn together with the draws that follow, which is faster. Reading a buffer
  /// finishes all draws, so the only sign of waiting is that a shader's exception comes out there.
  template <class S>
  void draw(const Mesh& mesh, const S& shader, const DrawState& state = {}) {
#ifndef __OPTIMIZE__
    detail::notice_debug_build(width(), height());
#endif
    if constexpr (std::derived_from<S, AnyShader>) {
      submit(mesh, shader, state);
    } else if constexpr (requires { shader.draw_into(*this, mesh, state); }) {
      shader.draw_into(*this, mesh, state);
    } else if constexpr (Shader<S>) {
      detail::check_for_slips<S>();
      submit(mesh, detail::TypedShader<S>(shader), state);
    } else {
      detail::explain_why_not_a_shader<S>();
    }
  }

  /// Names the clears and draws that follow, for a Recording to show. It changes no picture.
  void begin_pass(std::string_view name);

  /// The buffers, with every draw so far in them. Ask again after drawing more. With
  /// multisampling, a colour is the mean of its samples, and depth and stencil are the first one's.
  const Image& color() const;
  const Grid<float>& depth() const;
  const Grid<std::uint8_t>& stencil() const;

  /// Any colour target; the first is `color()`. Throws if there is none with that number.
  const Image& target(int number) const;

  /// The buffers of one sample of each pixel. They throw likewise.
  const Image& sample_color(int sample) const;
  const Grid<float>& sample_depth(int sample) const;
  const Grid<std::uint8_t>& sample_stencil(int sample) const;

  /// The work done since the last `reset_counters`.
  Counters counters() const;
  void reset_counters();

  /// Chooses the pipeline for the draws that follow.
  void set_pipeline(Pipeline pipeline);

  /// Reports every step of the draws that follow, until it is given null. While there is an
  /// observer, the reference pipeline draws.
  void set_observer(Observer* observer);

  /// Draws with these stages in place of the textbook's, until it is given null. The reference
  /// pipeline draws meanwhile, and the stages must stay alive.
  void set_stages(const Stages* stages);

 private:
  friend detail::Pipelines& pipelines_of(const Framebuffer& frame) { return *frame.pipelines_; }

  void submit(const Mesh& mesh, const AnyShader& shader, const DrawState& state);

  std::unique_ptr<detail::Pipelines> pipelines_;
};

}  // namespace rasterizer
