// Draws that need no lights: one colour, or one triangle over the whole screen.
#pragma once

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/texture/environment.hpp>

namespace rasterizer {

/// A triangle that, taken as clip space, covers the screen at depth 1.
const Mesh& screen_triangle();

/// Draws a mesh in one colour, times its vertices' own.
void draw_plain(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const glm::vec4& color,
                const DrawState& state = {});

/// Draws the environment as the camera with this matrix sees it, at depth 1.
void draw_sky(Framebuffer& frame, const Environment& sky, const glm::mat4& view_projection,
              const DrawState& state = {.depth = {.test = Compare::less_equal}});

namespace detail {

/// The vertex stage of a shader for `screen_triangle`.
struct OverScreen {
  template <class Real>
  struct Varyings {};

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& /*out*/) const {
    return {in.position, Real(1.0f)};
  }
};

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

}  // namespace detail
}  // namespace rasterizer
