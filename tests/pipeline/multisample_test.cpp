#include <tests/support/lessons.hpp>
#include <tests/support/random.hpp>
#include <tests/support/scenes.hpp>

namespace test {
namespace {

ON_BOTH_PIPELINES(Multisample);

TEST_P(Multisample, CoversDirect3DsStandardPoints) {
  // In sixteenths from a pixel's top left, as the Direct3D 11 specification lists them.
  const std::vector<std::vector<vec2>> patterns{
      {{12, 12}, {4, 4}},
      {{6, 2}, {14, 6}, {2, 10}, {10, 14}},
      {{9, 5}, {7, 11}, {13, 9}, {5, 3}, {3, 13}, {1, 7}, {11, 15}, {15, 1}}};
  for (const std::vector<vec2>& points : patterns) {
    const auto samples = static_cast<int>(points.size());
    for (int sample = 0; const vec2 point : points) {
      Framebuffer frame(3, 3, {ColorFormat::float32, GetParam(), 0, samples});
      const vec3 at(1.0f + point / 16.0f, 0.25f);
      draw_pixels(
          frame,
          triangle(at + vec3(-0.03f, 0.02f, 0), at + vec3(0.03f, 0.02f, 0), at - vec3(0, 0.03f, 0)),
          kCount);
      for (int other = 0; other < samples; ++other) {
        EXPECT_EQ(frame.sample_stencil(other)(1, 1), other == sample ? 1 : 0);
        EXPECT_EQ(frame.sample_depth(other)(1, 1), other == sample ? 0.25f : 1);
      }
      EXPECT_FLOAT_EQ(frame.color().get(1, 1).r, 1 / to_real(samples));
      ++sample;
    }
  }
}

TEST_P(Multisample, ShadesOnceAtTheCentreAndTakesDepthAtEachSample) {
  Framebuffer frame(4, 4, {ColorFormat::float32, GetParam(), 0, 4});
  const Mesh ramp({.positions = {{0, 0, 0}, {0, 8, 0}, {8, 0, 0.8f}},
                   .colors = {{0, 0, 0, 1}, {0, 0, 0, 1}, {8, 0, 0, 1}},
                   .triangles = {{0, 1, 2}}});
  draw_pixels(frame, ramp, {});
  EXPECT_EQ(frame.counters().fragments_shaded, 16);
  for (int sample = 0; const float eighths : {3.0f, 7.0f, 1.0f, 5.0f}) {
    EXPECT_NEAR(frame.sample_color(sample).get(1, 1).r, 1.5f, 1e-5f);
    EXPECT_NEAR(frame.sample_depth(sample++)(1, 1), 0.1f * (1 + eighths / 8), 1e-6f);
  }
}

TEST_P(Multisample, AveragesInLinearLightAndTurnsAlphaIntoCoverage) {
  for (const auto& [alpha, level] : {std::pair(0.1f, 0), {0.3f, 137}, {0.5f, 188}, {0.9f, 255}}) {
    Framebuffer frame(20, 2, {ColorFormat::srgb8, GetParam(), 0, 4});
    draw_pixels(frame, cover(0.5f, {1, 1, 1, alpha}), {.alpha_to_coverage = true});
    EXPECT_EQ(frame.color().rgba8(19, 1).r, level);
    EXPECT_EQ(frame.sample_depth(3)(0, 0), level == 255 ? 0.5f : 1);
  }
}

// The shadow's edge runs down the middle column, between the samples at 3/8 and 5/8.
TEST_P(Multisample, SmoothsTheEdgeOfAShadowVolume) {
  for (const Shading shading : {Shading::phong, Shading::gouraud}) {
    Scene scene = wall_scene({.diffuse = vec3(1)}, {sun_at(60)});
    const float x = std::tan(glm::radians(60.0f));
    scene.objects.push_back({quad({x, -9, 1}, {9, -9, 1}, {9, 9, 1}, {x, 9, 1})});
    scene.settings = {
        .shading = shading, .shadows = Shadows::volumes, .srgb = false, .multisample = 4};
    const Image image = picture(scene);
    for (int column = 3; const float light : {0.5f, 0.25f, 0.0f})
      EXPECT_NEAR(image.get(column++, 4).r, light, 0.005f);
  }
}

TEST_P(Multisample, MapsEachSampleBeforeTheMean) {
  Scene scene = wall_scene({.diffuse = vec3(0), .emissive = vec3(6)}, {});
  scene.objects[0].transform = Placement{.translate = {1, 0, 0}}.matrix();
  scene.settings = {
      .tone_map = ToneMap::reinhard, .srgb = false, .multisample = 8, .exposure = 0.5f};
  EXPECT_NEAR(center_color(picture(scene)).r, 0.75f / 2, 0.003f);
}

TEST(Samples, GiveTheSameLessonsOnBothPipelines) {
  for (const char* name :
       {"showcase", "transparency", "stencil", "partial_coverage", "halos", "pbr", "skinning"}) {
    const Scene scene = lesson(name, {"size=[70,50]", "multisample=4"});
    EXPECT_LE(pixels_apart(render(scene), render(scene, {Pipeline::reference}), 3), 7) << name;
  }
}

TEST(Samples, AreEachInAPixelsHistory) {
  Scene scene = wall_scene({}, {sun_at(0)});
  scene.objects[0].transform = Placement{.translate = {1, 0, 0}}.matrix();
  scene.settings.multisample = 4;
  std::vector<int> samples;
  for (const SceneFragment& fragment : explain(scene, 4, 4).fragments)
    samples.push_back(fragment.record.sample);
  EXPECT_THAT(samples, testing::UnorderedElementsAre(1, 3));
}

TEST(Samples, AreRefusedBeyondTheirLimits) {
  using testing::HasSubstr;
  for (const int samples : {0, 3, 16, -4})
    EXPECT_THAT(error_of([&] { Framebuffer(4, 4, {.samples = samples}); }),
                HasSubstr("1, 2, 4 or 8"));
  EXPECT_THAT(error_of([] { lesson("triangle", {"multisample=3"}); }), HasSubstr("1, 2, 4 or 8"));
  EXPECT_THAT(error_of([] { Framebuffer(4, 4).sample_depth(1); }), HasSubstr("no sample 1"));
  EXPECT_THAT(error_of([] { render({.size = {16384, 16384}, .settings = {.multisample = 2}}); }),
              HasSubstr("limit"));
}

}  // namespace
}  // namespace test
