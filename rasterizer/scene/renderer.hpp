#pragma once

#include <memory>

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

/// Every rule that can be replaced, by an exercise or by a classic mistake.
struct Rules {
  Stages stages{};
  ShaderParts parts{};
};

struct RenderOptions {
  Pipeline pipeline = Pipeline::fast;
  int threads = 0;  ///< As in FramebufferOptions.

  /// With rules, the reference pipeline draws.
  std::shared_ptr<const Rules> rules{};
};

namespace detail {
class FramePlan;
}

/// Draws scenes. It keeps its buffers and the shadow volumes from one frame to the next, so use the
/// same one for a sequence.
class Renderer {
 public:
  explicit Renderer(const RenderOptions& options = {});
  ~Renderer();
  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;

  /// The picture stays valid until the next call.
  const Image& render(const Scene& scene);

  /// The buffers of the last frame, and its counters.
  Framebuffer& framebuffer();

 private:
  struct State;

  /// Readies the framebuffer and plans a frame, but draws nothing.
  friend const detail::FramePlan& plan_frame(Renderer& renderer, const Scene& scene);

  std::unique_ptr<State> state_;
};

/// One picture of a scene.
Image render(const Scene& scene, const RenderOptions& options = {});

}  // namespace rasterizer
