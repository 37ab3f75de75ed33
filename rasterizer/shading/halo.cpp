#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/halo.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer {
namespace {

/// A ray leaves a mesh at its back faces and enters at its front faces. The distances to the
/// former, minus those to the latter, sum to its length inside, in whatever order they are drawn.
struct ThicknessShader {
  glm::mat4 mvp;
  glm::mat4 to_world;
  const Grid<float>& solid_depth;
  bool reversed_z;

  template <class Real>
  struct Varyings {};

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& /*out*/) const {
    return transform(mvp, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/, const Fragment<Varyings<Real>>& pixel) const {
    const Vec2<Real> ndc =
        pixel.position * (2.0f / glm::vec2(solid_depth.width(), -solid_depth.height())) +
        glm::vec2(-1, 1);
    const auto in_world = [&](Real depth) {
      const Vec4<Real> point =
          transform(to_world, Vec3<Real>(ndc, reversed_z ? depth : 2.0f * depth - 1.0f));
      return xyz(point) / point.w;
    };
    const Real solid =
        gather(solid_depth.values().data(), detail::pixel_index(solid_depth, pixel.position));
    const Real nearer = reversed_z ? max(pixel.depth, solid) : min(pixel.depth, solid);
    const Real distance = length(in_world(nearer) - in_world(reversed_z ? 1.0f : 0.0f));
    return Vec4<Real>(select(pixel.front_facing, -distance, distance));
  }
};

struct DimmingShader : detail::OverScreen {
  const Image& thickness;
  glm::vec3 absorption;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/, const Fragment<Varyings<Real>>& pixel) const {
    return {transmittance(absorption, max(detail::read_pixel(thickness, pixel.position).x, 0.0f)),
            Real(1.0f)};
  }
};

/// The pixels that a mesh may cover.
Rect pixels_around(const Bounds& bounds, const glm::mat4& mvp, const Rect& screen) {
  Rect box;
  for (int k = 0; k < 8; ++k) {
    const glm::vec4 corner = transform(mvp, bounds.corner(k));
    if (!can_project(corner)) return screen;
    const SubpixelPoint p = to_screen(corner, screen).point;
    box = around(box, {p.x / kSubpixels - 1, p.y / kSubpixels - 1, 3, 3});
  }
  return box;
}

}  // namespace

void HaloPainter::draw(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                       const glm::mat4& view_projection, const glm::vec3& absorption,
                       const DrawState& state) {
  if (!thickness_ || thickness_->width() != frame.width() ||
      thickness_->height() != frame.height()) {
    thickness_.emplace(
        frame.width(), frame.height(),
        FramebufferOptions{ColorFormat::float32, options_.pipeline, options_.threads});
  }
  const glm::mat4 mvp = concatenate(view_projection, model);
  const Rect screen{0, 0, frame.width(), frame.height()};
  DrawState dimming = state;
  dimming.scissor = intersection(intersection(screen, state.scissor.value_or(screen)),
                                 pixels_around(mesh.bounds(), mvp, screen));
  if (dimming.scissor->empty()) dimming.scissor = Rect{};

  draw_plain(*thickness_, screen_triangle(), glm::mat4(1), glm::vec4(0),
             {.depth = {Compare::always, false}, .scissor = dimming.scissor});
  const DepthRange range = state.depth.range;
  thickness_->draw(
      mesh,
      ThicknessShader{mvp, inverse(glm::dmat4(view_projection)), frame.depth(),
                      range == DepthRange::zero_to_one},
      {.cull = Cull::none,
       .front_face = is_mirroring(model) ? Winding::clockwise : Winding::counter_clockwise,
       .depth = {.test = Compare::always,
                 .write = false,
                 .clamp = DepthClamp::far_plane,
                 .range = range},
       .blend = kBlendAdd,
       .scissor = dimming.scissor});
  frame.draw(screen_triangle(), DimmingShader{{}, thickness_->color(), absorption}, dimming);
}

}  // namespace rasterizer
