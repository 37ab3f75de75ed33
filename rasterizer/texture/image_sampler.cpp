#include <rasterizer/texture/image_sampler.hpp>

namespace rasterizer {
namespace {

template <class Real>
Vec4<Real> sample_image(const Image& image, const Sampler& sampler, const Vec2<Real>& uv) {
  return detail::filter_rows<Real>(
      {image.width(), image.height()}, sampler, uv,
      [&](const Vec2<Real>& at) { return detail::read_pixel(image, at); });
}

}  // namespace

glm::vec4 sample(const Image& image, const Sampler& sampler, glm::vec2 uv) {
  return sample_image<float>(image, sampler, uv);
}

RASTERIZER_FLATTEN Vec4<Lanes> sample(const Image& image, const Sampler& sampler,
                                      const Vec2<Lanes>& uv) {
  return sample_image<Lanes>(image, sampler, uv);
}

}  // namespace rasterizer
