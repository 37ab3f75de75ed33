#include <rasterizer/error.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shading/tone_map.hpp>

namespace rasterizer {
namespace {

struct ResolveShader : detail::OverScreen {
  const Image& samples;
  int side;
  ToneMap map;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/, const Fragment<Varyings<Real>>& pixel) const {
    Vec3<Real> sum(0.0f);
    for (int j = 0; j < side; ++j) {
      for (int i = 0; i < side; ++i) {
        const Vec2<Real> at = (pixel.position - 0.5f) * to_real(side) + glm::vec2(i, j);
        sum += tone_map(xyz(detail::read_pixel(samples, at)), map);
      }
    }
    return {sum / to_real(side * side), Real(1.0f)};
  }
};

}  // namespace

void resolve(const Image& samples, ToneMap map, Framebuffer& picture,
             const std::optional<Rect>& scissor) {
  const int side = samples.width() / picture.width();
  if (samples.width() != side * picture.width() || samples.height() != side * picture.height()) {
    throw Error("to be resolved, an image must be a whole number of times as large as the picture");
  }
  picture.draw(screen_triangle(), ResolveShader{{}, samples, side, map},
               {.depth = {.test = Compare::always, .write = false}, .scissor = scissor});
}

}  // namespace rasterizer
