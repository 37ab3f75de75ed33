
#include <rasterizer/math/small_vector.hpp>
#include <rasterizer/pipeline/samples.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shading/tone_map.hpp>

namespace rasterizer {
namespace {

struct ResolveShader : detail::OverScreen {
  std::span<const Image* const> images;
  int side;
  float exposure;
  ToneMap map;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/, const Fragment<Varyings<Real>>& pixel) const {
    Vec3<Real> sum(0.0f);
    for (int j = 0; j < side; ++j) {
      for (int i = 0; i < side; ++i) {
        const Vec2<Real> at = (pixel.position - 0.5f) * to_real(side) + glm::vec2(i, j);
        for (const Image* image : images)
          sum += tone_map<Real>(xyz(detail::read_pixel(*image, at)) * exposure, map);
      }
    }
    return {sum / to_real(side * side * static_cast<int>(images.size())), Real(1.0f)};
  }
};

}  // namespace

void detail::resolve_frame(const Framebuffer& frame, float exposure, ToneMap map,
                           Framebuffer& picture, const std::optional<Rect>& scissor) {
  SmallVector<const Image*, kMaxSamples> images;
  for (int sample = 0; sample < frame.samples(); ++sample)
    images.push_back(&frame.sample_color(sample));
  const int side = frame.width() / picture.width();
  picture.draw(screen_triangle(),
               ResolveShader{{}, {images.begin(), images.end()}, side, exposure, map},
               {.depth = {.test = Compare::always, .write = false}, .scissor = scissor});
}

}  // namespace rasterizer
