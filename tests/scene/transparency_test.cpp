#include <algorithm>

#include <gmock/gmock.h>

#include <rasterizer/rasterizer.hpp>
#include <tests/support/drawing.hpp>
#include <tests/support/random.hpp>
#include <tests/support/scenes.hpp>

namespace test {
namespace {

ON_BOTH_PIPELINES(Transparency);

/// Squares from -1 to 1, each at its z and cut into so many strips.
Mesh cards(std::span<const std::pair<float, vec4>> layers, std::uint32_t strips = 1) {
  MeshData mesh;
  for (const auto& [z, color] : layers) {
    for (std::uint32_t strip = 0; strip < strips; ++strip) {
      const auto first = static_cast<std::uint32_t>(mesh.positions.size());
      const vec2 x = vec2(strip, strip + 1) * 2.0f / static_cast<float>(strips) - 1.0f;
      mesh.positions.insert(mesh.positions.end(),
                            {{x[0], -1, z}, {x[1], -1, z}, {x[1], 1, z}, {x[0], 1, z}});
      mesh.colors.resize(mesh.positions.size(), color);
      mesh.triangles.insert(mesh.triangles.end(),
                            {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
    }
  }
  return Mesh(mesh);
}

Scene blended(const Mesh& mesh) {
  return {.size = {9, 9},
          .camera = {.height = 1},
          .objects = {{mesh, {.diffuse = vec3(1), .alpha = AlphaMode::blend}}},
          .settings = {.shading = Shading::unlit, .srgb = false}};
}

const std::array kRedBeforeBlue{std::pair(1.0f, vec4(1, 0, 0, 0.5f)),
                                std::pair(0.0f, vec4(0, 0, 1, 0.5f))};

TEST_P(Transparency, BlendsOneMeshFromFarToNear) {
  for (const std::uint32_t strips : {1U, 1001U})
    EXPECT_TRUE(near(center_color(picture(blended(cards(kRedBeforeBlue, strips)))),
                     {0.5f, 0, 0.25f}, 0.01f))
        << strips;
}

TEST_P(Transparency, CanBeLeftInTheWrongOrder) {
  Scene scene = blended(cards(kRedBeforeBlue));
  scene.settings.sort_transparent = false;
  EXPECT_TRUE(near(center_color(picture(scene)), {0.25f, 0, 0.5f}, 0.01f));
}

TEST_P(Transparency, IsRightForCloseLayersFromAnySide) {
  for_random_cases(40, 5, [](Random& random, int count) {
    std::vector<std::pair<float, vec4>> layers(static_cast<std::size_t>(count));
    for (auto& layer : layers) layer = {random.between(-0.05f, 0.05f), {random.point(0, 1), 0.5f}};
    Scene scene = blended(cards(layers));
    scene.camera = {.eye = random.point(-2, 2) + vec3(0, 0, 3), .fov = 5};
    std::ranges::sort(layers, {}, &std::pair<float, vec4>::first);
    vec3 wanted(0);
    for (const auto& [z, color] : layers) wanted = mix(wanted, vec3(color), 0.5f);
    const Image drawn = picture(scene);
    for (int k = 0; k < 81; ++k) {
      if (!near(vec3(drawn.get(k % 9, k / 9)), wanted, 0.01f))
        return "a pixel is blended in the wrong order";
    }
    return "";
  });
}

TEST_P(Transparency, HidesWhatIsBehindAnOpaquePart) {
  // The first object's centre is the further, but it has an opaque card in front of the second.
  Scene scene = blended(
      cards(std::array{std::pair(1.0f, vec4(1, 0, 0, 1)), std::pair(-3.0f, vec4(0, 1, 0, 0.5f))}));
  scene.objects.push_back(blended(cards(std::span(kRedBeforeBlue).last(1))).objects[0]);
  EXPECT_TRUE(near(center_color(picture(scene)), {1, 0, 0}, 0.01f));
}

TEST(SortedTriangles, AreExplainedByTheirNumbersInTheFile) {
  const PixelHistory history = explain(blended(cards(kRedBeforeBlue)), 7, 7);
  ASSERT_EQ(history.fragments.size(), 2);
  EXPECT_EQ(history.fragments[0].triangle, 2);
  EXPECT_EQ(history.fragments[1].triangle, 0);
}

TEST_P(Transparency, GlassTintsByItsColourAndFresnelsF) {
  Scene scene = wall_scene({.opacity = 0, .transmission = vec3(1, 0.5f, 0), .ior = 2}, {});
  scene.background = vec3(0.9f);
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(1, 0.5f, 0) * 0.9f * (1 - 1.0f / 9), 0.01f));
}

TEST_P(Transparency, GlassKeepsItsWholeHighlight) {
  for (const float opacity : {0.0f, 0.5f}) {
    const Material glass{
        .diffuse = vec3(0), .specular = vec3(0.6f), .opacity = opacity, .transmission = vec3(1)};
    EXPECT_TRUE(near(center_color(picture(wall_scene(glass, {sun_at(0)}))), vec3(0.6f), 0.01f));
  }
}

TEST_P(Transparency, ClampsBrightLightBeforeBlendingOnlyUnderTheClamp) {
  Scene scene = wall_scene({.diffuse = vec3(0), .emissive = vec3(4), .opacity = 0.25f}, {});
  scene.settings.exposure = 0.5f;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.25f), 0.01f));
  scene.settings.tone_map = ToneMap::max;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f), 0.01f));
}

}  // namespace
}  // namespace test
