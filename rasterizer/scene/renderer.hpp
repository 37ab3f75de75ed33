#pragma once

#include <memory>

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>
#include <rasterizer/scene/rules.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

namespace detail {
struct FramePlan;
enum class Route;
}  // namespace detail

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

  /// The same, but a slow frame is drawn in bands of rows, and `progress` is told after each what
  /// fraction is done.
  const Image& render(const Scene& scene, const std::function<void(double)>& progress);

  /// The buffers of the last frame, before tone mapping and the averaging of samples.
  Framebuffer& framebuffer();

 private:
  struct State;

  /// Readies the framebuffer and plans a frame, but draws nothing.
  friend const detail::FramePlan& plan_frame(Renderer& renderer, const Scene& scene,
                                             detail::Route route);
  friend const detail::FramePlan& plan_of(const Renderer& renderer);

  /// Turns what has been drawn into the picture.
  friend const Image& finish_frame(Renderer& renderer, const std::optional<Rect>& scissor);

  std::unique_ptr<State> state_;
};

/// One picture of a scene.
Image render(const Scene& scene, const RenderOptions& options = {});

/// A cube map of the scene, drawn from the centre of an object without that object.
Environment environment_around(const Scene& scene, std::size_t object, int size,
                               Renderer& renderer);

}  // namespace rasterizer
