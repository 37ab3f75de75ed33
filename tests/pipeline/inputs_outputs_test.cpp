// Attributes, instances, colour targets, and what may be done with depth.
#include <tests/support/lessons.hpp>
#include <tests/support/outputs_shader.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

using testing::HasSubstr;

ON_BOTH_PIPELINES(InputsAndOutputs);

TEST_P(InputsAndOutputs, PassesAttributesAndNumbersToEachTarget) {
  Framebuffer frame(2, 2, {ColorFormat::float32, GetParam(), 0, 1, 3});
  frame.clear({0.5f, 0.5f, 0.5f, 1});
  MeshData mesh{.positions = {{9, 9, 0}, {9, 9, 0}, {0.25f, 0.25f, 0}},
                .colors = {{}, {}, {1, 0, 0.75f, 1}},
                .points = {2}};
  mesh.attributes[2] = {{}, {}, {0, 0, 0, 5}};
  mesh.attributes[7] = {{}, {}, {-3, 0, 0, 0}};
  frame.draw(Mesh(mesh), UsesEverything{pixel_space(frame), true},
             {.depth = {.test = Compare::always}, .instances = 4});
  EXPECT_TRUE(near(frame.color().get(0, 0), vec4(1, 0, 0.75f, 1)));
  EXPECT_TRUE(near(xyz(frame.target(1).get(0, 0)), vec3(-3, 5, 2 / 256.0f)));
  // The last instance's point lies at (1, 1), and its top left corner on this pixel's centre.
  EXPECT_EQ(frame.target(1).get(0, 0).a, 3 / 4.0f);
  EXPECT_EQ(frame.target(2).get(0, 0), vec4(0.5f, 0.5f, 0.5f, 1));
  EXPECT_EQ(frame.depth()(0, 0), 0.75f);
  EXPECT_EQ(frame.counters().primitives, 4);
}

struct PlainInstances {
  glm::mat4 mvp;
  struct Varyings {
    float flat;
  };
  vec4 vertex(const Vertex<float>& in, Varyings& out) const {
    out.flat = in.instance;
    return mvp * vec4(in.position + vec3(std::floor(in.instance / 2), 0, 0), 1);
  }
  static vec4 fragment(const Varyings& in) { return vec4(in.flat); }
};

TEST_P(InputsAndOutputs, DrawsInstancesInOrder) {
  Framebuffer frame = target(3000, 1, ColorFormat::float32);
  DrawState state = kCount;
  state.instances = 6000;
  frame.draw(triangle({0, 0, 0}, {0, 1.5f, 0}, {1.4f, 0, 0}), PlainInstances{pixel_space(frame)},
             state);
  for (int x = 0; x < 3000; ++x) {
    ASSERT_EQ(frame.color().get(x, 0).r, 2 * x + 1);
    ASSERT_EQ(frame.stencil()(x, 0), 2);
  }
}

TEST_P(InputsAndOutputs, RefusesWhatIsBeyondItsLimits) {
  Framebuffer frame = target(2, 2);
  EXPECT_THAT(error_of([&] { frame.draw(cover(0), UsesEverything{}); }),
              HasSubstr("returns 2 colours"));
  EXPECT_THAT(error_of([&] { frame.target(1); }), HasSubstr("no colour target 1"));
  EXPECT_THAT(error_of([] { Framebuffer(2, 2, {.targets = 5}); }), HasSubstr("from 1 to 4"));
  EXPECT_THAT(error_of([&] { draw_pixels(frame, cover(0), {.instances = kMaxInstances + 1}); }),
              HasSubstr("16,777,216"));
  MeshData mesh = cover(0).data();
  mesh.attributes[3].resize(2);
  EXPECT_THAT(error_of([&] { Mesh{mesh}; }), HasSubstr("attributes"));
}

TEST_P(InputsAndOutputs, ClipsAtTheFarPlaneBeforeTheOffset) {
  Framebuffer frame = target(2, 2);
  draw_pixels(frame, cover(1.001f), {.depth = {.offset_units = -1e5f}});
  EXPECT_EQ(frame.color().rgba8(0, 0).r, 0);
  draw_pixels(frame, cover(1), {.depth = {.test = Compare::less_equal, .offset_units = 9}});
  EXPECT_EQ(frame.color().rgba8(0, 0).r, 255);
  EXPECT_EQ(frame.depth()(0, 0), 1);
}

TEST_P(InputsAndOutputs, SubtractsInSrgbDownToDarkColors) {
  Framebuffer frame = target(2, 2, ColorFormat::srgb8);
  frame.clear(vec4(decode_srgb(240 / 255.0f)));
  constexpr BlendEquation kSubtract{BlendFactor::one, BlendFactor::one, BlendOp::subtract};
  draw_pixels(frame, cover(0, vec4(decode_srgb(240 / 255.0f) + decode_srgb(20 / 255.0f))),
              {.blend = {kSubtract, kSubtract}});
  EXPECT_NEAR(frame.color().rgba8(0, 0).r, 20, 1);
}

TEST_P(InputsAndOutputs, KeepsTheDigitsOfAReversedDepth) {
  const Camera camera{.eye = vec3(0), .target = {0, 0, -1}, .near_plane = 1e-3f, .far_plane = 1e6f};
  const DrawState state{.depth = {.test = Compare::greater, .range = DepthRange::zero_to_one}};
  for (const float d : {5e-4f, 2e-3f, 1.0f, 5e3f, 2e6f}) {
    Framebuffer frame = target(2, 2);
    frame.clear_only({.depth = 0.0f});
    draw(frame, quad({-d, -d, -d}, {d, -d, -d}, {d, d, -d}, {-d, d, -d}),
         camera.reversed_projection(1), state);
    const double depth = d < 1e-3f || d > 1e6f ? 0 : 1e-3 * (1e6 - d) / (d * (1e6 - 1e-3));
    EXPECT_NEAR(frame.depth()(0, 0), depth, 1e-6 * depth) << d;
  }
}

TEST_P(InputsAndOutputs, CuresZFightingByReversedZAndChangesNothingElse) {
  const auto at = [](const char* name, std::vector<std::string> changes) {
    changes.emplace_back("size=[64,48]");
    return picture(lesson(name, changes));
  };
  const Image right = at("reversed_z", {"camera.near=30"});
  // The nearer plane, by the illumination equation.
  const Scene scene = lesson("reversed_z");
  const Object& nearer = scene.objects.at(1);
  const float cosine =
      -dot(normalize(xyz(nearer.transform[1])), normalize(scene.lights.at(0).direction));
  EXPECT_TRUE(near(center_color(right),
                   nearer.material.diffuse * (scene.ambient + scene.lights[0].color * cosine),
                   0.01f));
  EXPECT_GT(pixels_apart(at("reversed_z", {}), right, 1), 100);
  EXPECT_EQ(pixels_apart(at("reversed_z", {"reversed_z=true"}), right, 1), 0);
  for (const char* name :
       {"z_fail", "clipping", "environment", "stylized", "z_buffer", "silhouettes", "smoke"})
    EXPECT_LE(pixels_apart(at(name, {"reversed_z=true"}), at(name, {}), 3), 6) << name;
}

TEST_P(InputsAndOutputs, SamplesAndComparesADepthBufferInAFullScreenPass) {
  Grid<float> depth(2, 2, 0.2f);
  depth(1, 0) = 0.6f;  // The top right.
  const Sampler sampler{Filter::bilinear, Wrap::clamp, Wrap::clamp};
  const auto shade = [&]<class Real>(Vec2<Real> uv) {
    return Vec4<Real>(uv, sample(depth, sampler, uv), sample_compare(depth, sampler, uv, 0.25f));
  };
  Framebuffer wide = target(4, 4, ColorFormat::float32);
  Framebuffer plain = target(4, 4, ColorFormat::float32);
  draw_full_screen(wide, shade);
  draw_full_screen(plain, [&](vec2 uv) { return shade(uv); });
  // Pixel (2, 1) is three quarters of the way to that texel along both axes.
  for (const Framebuffer* frame : {&wide, &plain})
    EXPECT_TRUE(
        near(frame->color().get(2, 1), vec4(0.625f, 0.625f, 0.2f + 0.4f * 0.5625f, 0.5625f)));
}

}  // namespace
}  // namespace test
