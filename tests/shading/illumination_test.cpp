#include <tests/support/scenes.hpp>

namespace test {
namespace {

ON_BOTH_PIPELINES(Illumination);

constexpr float kLevel = 1.01f / 255;

TEST_P(Illumination, SumsEmissionAmbientDiffuseAndHighlight) {
  // The light is 60 degrees from the normal and the viewer on it: N.L = R.V = 0.5, N.H = cos 30.
  Scene scene = wall_scene({.diffuse = {0.8f, 0, 0},
                            .ambient = vec3(0.5f),
                            .specular = {0, 1, 0},
                            .shininess = 2,
                            .emissive = {0, 0, 0.3f}},
                           {sun_at(60)});
  scene.ambient = vec3(0.2f);
  for (const Shading shading : {Shading::phong, Shading::gouraud, Shading::flat}) {
    scene.settings.shading = shading;
    scene.settings.specular = Highlight::phong;
    EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f, 0.35f, 0.4f), kLevel));
    scene.settings.specular = Highlight::blinn;
    EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f, 0.85f, 0.4f), kLevel));
  }
  scene.settings.shading = Shading::lambert;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f, 0.1f, 0.4f), kLevel));
  scene.settings.shading = Shading::unlit;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.8f, 0, 0.3f), kLevel));
  scene.settings.shading = Shading::normals;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f, 0.5f, 1), kLevel));
}

TEST_P(Illumination, FadesWithDistanceAndInASpot) {
  Light light{.position = {0, 0, 2},
              .direction = {1, 0, -1},
              .color = vec3(4),
              .attenuation = {1, 1, 0.5f},
              .cutoff = 46,
              .exponent = 2};
  const auto red = [&] {
    return center_color(picture(wall_scene({.diffuse = vec3(1)}, {light}))).r;
  };
  EXPECT_NEAR(red(), 0.8, kLevel);
  light.type = LightType::spot;
  EXPECT_NEAR(red(), 0.4, kLevel);
  light.cutoff = 44;
  EXPECT_EQ(red(), 0);
}

TEST_P(Illumination, KeepsALightsIntensitiesApartAndAveragesAmbientOnes) {
  Light first = sun_at(0);
  first.diffuse = vec3(0.25f, 0, 0);
  first.specular = vec3(0, 0.5f, 0);
  first.ambient = vec3(0, 0, 0.2f);
  const Light second{.color = vec3(0), .ambient = vec3(0, 0, 0.6f)};
  const Scene scene = wall_scene({.diffuse = vec3(1), .specular = vec3(1)}, {first, second});
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.25f, 0.5f, 0.4f), kLevel));
}

TEST_P(Illumination, GivesNoHighlightFromBehind) {
  Scene scene = wall_scene({.specular = vec3(1), .shininess = 1}, {sun_at(100)});
  scene.settings.specular = Highlight::blinn;
  EXPECT_EQ(center_color(picture(scene)), vec3(0));
}

TEST_P(Illumination, FlipsTheNormalOfATwoSidedBackAndOfAMirroredFront) {
  for (const Shading shading : {Shading::phong, Shading::gouraud, Shading::flat}) {
    Scene scene = wall_scene({.diffuse = vec3(1)}, {sun_at(60)});
    scene.settings.shading = shading;
    scene.objects[0].transform = Placement{.scale = {-1, 1, 1}}.matrix();
    EXPECT_NEAR(center_color(picture(scene)).r, 0.5, kLevel);
    scene.objects[0].transform = Placement{.rotate = {0, 180, 0}}.matrix();
    EXPECT_EQ(center_color(picture(scene)).r, 0);
    scene.objects[0].material.two_sided = true;
    EXPECT_NEAR(center_color(picture(scene)).r, 0.5, kLevel);
  }
}

TEST_P(Illumination, LosesAHighlightInsideAFaceOnlyUnderGouraud) {
  Scene scene = wall_scene({.diffuse = vec3(0), .specular = vec3(1), .shininess = 100},
                           {{.position = {0, 0, 1}}});
  EXPECT_NEAR(center_color(picture(scene)).r, 1, kLevel);
  scene.settings.shading = Shading::gouraud;
  EXPECT_EQ(center_color(picture(scene)).r, 0);
}

TEST_P(Illumination, BlendsTransparentObjectsFromFarToNear) {
  Scene scene = wall_scene({.diffuse = {1, 0, 0}, .opacity = 0.5f}, {});
  scene.objects.push_back({scene.objects[0].mesh,
                           {.diffuse = {0, 1, 0}, .opacity = 0.5f},
                           Placement{.translate = {0, 0, -1}}.matrix()});
  scene.settings.shading = Shading::unlit;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.5f, 0.25f, 0), kLevel));
}

}  // namespace
}  // namespace test
