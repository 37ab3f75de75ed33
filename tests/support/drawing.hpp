// Drawing in pixel coordinates, and looking at the result.
#pragma once

#include <gmock/gmock.h>

#include <rasterizer/rasterizer.hpp>

namespace test {

using namespace rasterizer;
using glm::vec2, glm::vec3, glm::vec4;

/// Draws vertex colours.
struct Colored {
  static constexpr bool kSelfContained = true;
  glm::mat4 mvp;

  template <class Real>
  struct Varyings {
    Vec4<Real> color;
  };
  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.color = in.color;
    return transform(mvp, in.position);
  }
  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return in.color;
  }
};

/// x and y in pixels from the top left, and z as depth.
glm::mat4 pixel_space(const Framebuffer& frame);

void draw(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const DrawState& state);
void draw_pixels(Framebuffer& frame, const Mesh& mesh, const DrawState& state);

Mesh triangle(vec3 a, vec3 b, vec3 c, vec4 color = vec4(1));

/// Its corners run counter-clockwise, with UVs from (0, 0).
Mesh quad(vec3 a, vec3 b, vec3 c, vec3 d, vec4 color = vec4(1));

/// Covers any small framebuffer with front faces.
Mesh cover(float depth, vec4 color = vec4(1));

/// Adds 1 to the stencil for each fragment.
inline constexpr DrawState kCount{.cull = Cull::none,
                                  .depth = {.test = Compare::always},
                                  .stencil = {.pass = StencilOp::increment}};

/// A 90 degree view along -z from the origin, over a floor at y = -1 that passes behind the eye.
inline const Camera kFloorCamera{
    .eye = {0, 0, 0}, .target = {0, 0, -1}, .fov = 90, .far_plane = 1000};
MeshData floor_quad();

/// The stencil buffer as lines of digits, with a dot for 0.
std::string stencil_picture(const Framebuffer& frame);

/// The largest difference between two pixels' channels, in levels.
int levels_apart(Rgba8 a, Rgba8 b);

/// How many pixels differ by more than so many levels.
int pixels_apart(const Image& a, const Image& b, int levels);

/// The colour at the middle of the picture, in linear light.
vec3 center_color(const Image& image);

inline constexpr std::array kPipelines{Pipeline::fast, Pipeline::reference};

class OnBothPipelines : public testing::TestWithParam<Pipeline> {
 protected:
  static Framebuffer target(int width, int height, ColorFormat format = ColorFormat::linear8) {
    return {width, height, {format, GetParam()}};
  }
  static Image picture(const Scene& scene) { return render(scene, {GetParam()}); }
};

#define ON_BOTH_PIPELINES(Suite)                                                         \
  using Suite = OnBothPipelines; /* NOLINT(bugprone-macro-parentheses) */                \
  INSTANTIATE_TEST_SUITE_P(On, Suite, testing::ValuesIn(kPipelines), [](const auto& p) { \
    return p.param == Pipeline::fast ? "fast" : "reference";                             \
  })

template <glm::length_t N>
testing::AssertionResult near(glm::vec<N, float> got, glm::vec<N, float> wanted,
                              float bound = 1e-4f) {
  if (all(lessThanEqual(abs(got - wanted), glm::vec<N, float>(bound))))
    return testing::AssertionSuccess();
  testing::AssertionResult failure = testing::AssertionFailure();
  for (int k = 0; k < N; ++k) failure << got[k] << " for " << wanted[k] << "; ";
  return failure;
}

/// The message of the Error that a call throws.
std::string error_of(const std::function<void()>& call);

}  // namespace test
