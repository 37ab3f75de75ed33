// Reading an image as it is, with no copy. This is how one pass reads what another has drawn.
#pragma once

#include <bit>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/texture/sampler.hpp>
#include <rasterizer/texture/sampler_notes.hpp>

namespace rasterizer {
namespace detail {

/// Where the pixel that holds a point is among a grid's values. A packet may reach past the edge.
template <class Real, class T>
Int<Real> pixel_index(const Grid<T>& grid, const Vec2<Real>& point) {
  const auto whole = [](Real x, int size) {
    return round_to_int(floor(clamp(x, 0.0f, to_real(size - 1))));
  };
  return whole(point.y, grid.height()) * grid.width() + whole(point.x, grid.width());
}

/// The pixel that holds a point, in linear light.
template <class Real>
Vec4<Real> read_pixel(const Image& image, const Vec2<Real>& point) {
  if (image.format() == ColorFormat::float32) {
    return gather_vec4(image.floats().values().data(), pixel_index(image.floats(), point));
  }
  const Rgba8* pixels = image.bytes().values().data();
  const Int<Real> index = pixel_index(image.bytes(), point);
  const bool srgb = image.format() == ColorFormat::srgb8;
  if constexpr (std::same_as<Real, float>) {
    return unpack_color(std::bit_cast<std::int32_t>(pixels[index]), srgb);
  } else {
    return unpack_color(gather(reinterpret_cast<const std::int32_t*>(pixels), index), srgb);
  }
}

/// The nearest or the bilinear filter over rows that run from the top. `read(point)` gives the
/// value of the pixel that holds a point, and keeps it within the edges.
template <class Real>
auto filter_rows_quietly(glm::vec2 size, const Sampler& sampler, const Vec2<Real>& uv, auto read) {
  const auto texel = [&](Real x, Real y) {
    const auto wrapped = [](Real k, float count, Wrap wrap) -> Real {
      return wrap == Wrap::repeat ? select(k < 0.0f, count - 1, select(k < count, k, 0.0f)) : k;
    };
    return read(Vec2<Real>(wrapped(x, size.x, sampler.wrap_u),
                           size.y - 1 - wrapped(y, size.y, sampler.wrap_v)));
  };
  const Real x = wrap_coordinate(uv.x, sampler.wrap_u) * size.x;
  const Real y = wrap_coordinate(uv.y, sampler.wrap_v) * size.y;
  if (sampler.filter == Filter::nearest)
    return texel(min(floor(x), size.x - 1), min(floor(y), size.y - 1));
  const Vec2<Real> low(floor(x - 0.5f), floor(y - 0.5f));
  const std::array texels{texel(low.x, low.y), texel(low.x + 1.0f, low.y),
                          texel(low.x, low.y + 1.0f), texel(low.x + 1.0f, low.y + 1.0f)};
  const Vec2<Real> t(fract(x - 0.5f), fract(y - 0.5f));
  if constexpr (std::same_as<Real, float>) note_bilinear_weights(t);
  return quick_mix(quick_mix(texels[0], texels[1], t.x), quick_mix(texels[2], texels[3], t.x), t.y);
}

/// The same, and for one pixel it leaves the notes that a Texture's sample would.
template <class Real>
auto filter_rows(glm::vec2 size, const Sampler& sampler, const Vec2<Real>& uv, auto read) {
  if constexpr (std::same_as<Real, float>) {
    SampleRecorder recorder(size, sampler, uv);
    const auto value = filter_rows_quietly<float>(size, sampler, uv, [&](glm::vec2 at) {
      const auto texel = read(at);
      note(TexelNote{0, clamp(glm::vec2(at.x, size.y - 1 - at.y), glm::vec2(0), size - 1.0f), 1,
                     glm::vec4(texel)});
      return texel;
    });
    recorder.noted(0, glm::vec4(value));
    return value;
  } else {
    return filter_rows_quietly<Real>(size, sampler, uv, read);
  }
}

}  // namespace detail

/// An image's colour at `uv`, as a Texture of it would give. It has no mip levels, so every filter
/// but `nearest` is bilinear. The image may be a framebuffer's `color()`, but not of the one that
/// is being drawn into.
glm::vec4 sample(const Image& image, const Sampler& sampler, glm::vec2 uv);
Vec4<Lanes> sample(const Image& image, const Sampler& sampler, const Vec2<Lanes>& uv);

}  // namespace rasterizer
