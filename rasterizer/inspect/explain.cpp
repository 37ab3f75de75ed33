#include <rasterizer/inspect/explain.hpp>
#include <rasterizer/inspect/recording.hpp>

namespace rasterizer {

PixelHistory explain(const Scene& scene, int x, int y, const RenderOptions& options) {
  Renderer renderer({Pipeline::reference, options.threads, options.rules});
  return explain(scene, x, y, renderer);
}

PixelHistory explain(const Scene& scene, int x, int y, Renderer& renderer) {
  require_pixel(x, y, scene.size.x, scene.size.y);
  return Recording(scene, renderer).history(x, y);
}

}  // namespace rasterizer
