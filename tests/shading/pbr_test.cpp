#include <tests/support/random.hpp>
#include <tests/support/scenes.hpp>

namespace test {
namespace {

using glm::dvec3;

/// The BRDF of glTF 2.0, Appendix B, term by term.
dvec3 gltf_brdf(dvec3 n, dvec3 l, dvec3 v, dvec3 base, double metallic, double roughness) {
  const dvec3 h = normalize(l + v);
  const double a2 = std::pow(roughness, 4);
  const double d = a2 / (std::numbers::pi * std::pow(std::pow(dot(n, h), 2) * (a2 - 1) + 1, 2));
  const auto hidden = [&](double c) { return c + std::sqrt(a2 + (1 - a2) * c * c); };
  const double specular = d / (hidden(dot(n, l)) * hidden(dot(n, v)));
  const double grazing = std::pow(1 - dot(v, h), 5);
  const dvec3 dielectric =
      glm::mix(base / std::numbers::pi, dvec3(specular), 0.04 + 0.96 * grazing);
  return glm::mix(dielectric, specular * (base + (1.0 - base) * grazing), metallic);
}

ON_BOTH_PIPELINES(Pbr);

vec3 light_at_the_centre(Scene scene, Pipeline pipeline) {
  scene.settings.shading = Shading::pbr;
  scene.settings.tone_map = ToneMap::reinhard;  // For a framebuffer of floats.
  Renderer renderer({pipeline});
  renderer.render(scene);
  return center_color(renderer.framebuffer().color());
}

TEST_P(Pbr, IsGltfsBrdfTimesPi) {
  for_random_cases(60, 1, [](Random& random, int /*size*/) -> std::string {
    const auto above = [&] { return normalize(random.point(-1, 1) + vec3(0, 0, 1.2f)); };
    const vec3 to_light = above();
    const vec3 to_viewer = above();
    const Material material{.diffuse = random.point(0, 1),
                            .specular = vec3(0.7f),
                            .emissive = vec3(0.1f),
                            .metallic = random.between(0, 1),
                            .roughness = random.between(0.05f, 1)};
    Scene scene = wall_scene(
        material, {{.type = LightType::directional, .direction = -to_light, .color = vec3(0.5f)}});
    if (random.coin()) scene.lights[0] = {.position = 3.0f * to_light, .attenuation = {2, 0, 0}};
    scene.camera.eye = 5.0f * to_viewer;
    scene.ambient = vec3(0.2f);
    scene.settings.shadows = random.up_to(Shadows::maps);
    const vec3 wanted = 0.1f + 0.2f * material.diffuse +
                        kPi * 0.5f * to_light.z *
                            vec3(gltf_brdf({0, 0, 1}, to_light, to_viewer, material.diffuse,
                                           material.metallic, *material.roughness));
    return near(light_at_the_centre(scene, GetParam()), wanted, 0.003f * length(wanted)).message();
  });
}

/// The share of an even light from the whole sky that leaves towards the viewer.
float albedo(float view_cosine, const PbrSurface<float>& surface) {
  constexpr int kSteps = 120;
  const vec3 to_viewer(std::sqrt(1 - view_cosine * view_cosine), 0, view_cosine);
  double sum = 0;
  for (int j = 0; j < kSteps; ++j) {
    for (int i = 0; i < kSteps; ++i) {
      const vec2 angles = (vec2(i, j) + 0.5f) / to_real(kSteps) * vec2(kPi, kPi / 2);
      const vec3 to_light(std::sin(angles.y) * vec2(std::cos(angles.x), std::sin(angles.x)),
                          std::cos(angles.y));
      const LightSums<float> shares =
          reflect_microfacets<float>({{0, 0, 1}, to_light, to_viewer}, surface);
      sum += (shares.diffuse.r * surface.base_color.r + shares.specular.r) * std::sin(angles.y);
    }
  }
  return static_cast<float>(sum) * kPi / (kSteps * kSteps);
}

// Light that one facet hides from another is lost, so a rough metal is darker than its colour. And
// glTF's mix of the two parts is not exact: a white dielectric gains a little as the view slants.
TEST(WhiteFurnace, BoundsTheEnergyOfTheBrdf) {
  for (const float roughness : {0.25f, 0.5f, 1.0f}) {
    for (const float cosine : {0.2f, 0.5f, 1.0f}) {
      EXPECT_LE(albedo(cosine, {vec3(1), 1, roughness}), 1);
      EXPECT_LE(albedo(cosine, {vec3(0), 0, roughness}),
                0.04f + 0.96f * std::pow(1 - cosine, 5.0f) + 0.002f);
      // The diffuse part is at most 0.96, and the mirrored part at most a mirror's.
      EXPECT_LE(albedo(cosine, {vec3(1), 0, roughness}),
                1.002f + 0.96f * std::pow(1 - cosine, 5.0f));
    }
  }
  EXPECT_NEAR(albedo(1, {vec3(1), 1, 0.25f}), 1, 0.01f);
  EXPECT_NEAR(albedo(1, {vec3(1), 1, 1}), 1 - std::numbers::ln2,
              0.002f);  // The integral in closed form.
}

Scene wall_in(const Environment& environment, const Material& material, float view_cosine = 1) {
  Scene scene = wall_scene(material, {});
  scene.camera.eye = 5.0f * vec3(std::sqrt(1 - view_cosine * view_cosine), 0, view_cosine);
  scene.environment = environment;
  return scene;
}

TEST_P(Pbr, UnderAWhiteSkyGivesTheBrdfsOwnAlbedo) {
  const Environment white =
      Environment::paint(EnvironmentLayout::cube, 2, [](vec3) { return vec3(1); });
  for (const float roughness : {0.3f, 0.62f, 1.0f}) {
    for (const float cosine : {0.3f, 1.0f}) {
      const auto light = [&](float metallic) {
        return light_at_the_centre(
                   wall_in(white,
                           {.diffuse = vec3(1), .metallic = metallic, .roughness = roughness},
                           cosine),
                   GetParam())
            .r;
      };
      EXPECT_NEAR(light(0), 1, 0.002f);
      EXPECT_NEAR(light(1), albedo(cosine, {vec3(1), 1, roughness}), 0.015f);
    }
  }
}

// A sky of 1 + d.k gives a surface the cosine-weighted mean 1 + 2/3 N.k, and a mirror 1 + R.k.
TEST_P(Pbr, TakesItsLightFromTheRightPartOfTheEnvironment) {
  const vec3 k(0.3f, -0.6f, 0.5f);
  const Environment sky = Environment::paint(
      EnvironmentLayout::panorama, 64, [&](vec3 d) { return vec3(1 + dot(d, k)); },
      ColorFormat::float32);
  Random random(2);
  for (int trial = 0; trial < 12; ++trial) {
    const vec3 normal = random.direction();
    const auto light = [&](const Material& material) {
      Scene scene = wall_in(sky, material);
      scene.objects[0].transform = glm::mat4(frame_around(normal));
      scene.camera.eye = 5.0f * normal;
      return light_at_the_centre(scene, GetParam()).r;
    };
    EXPECT_NEAR(light({.diffuse = vec3(1), .roughness = 1}), 1 + 2 * dot(normal, k) / 3, 0.01f);
    for (const float roughness : {0.0f, 0.2f})
      EXPECT_NEAR(light({.diffuse = vec3(1), .metallic = 1, .roughness = roughness}),
                  1 + dot(normal, k), 0.02f);
  }
}

TEST_P(Pbr, HasAnExposureAndAFilmicCurve) {
  Scene scene = wall_scene({.emissive = {0.09f, 0.5f, 40}}, {});
  scene.settings.exposure = 2;
  EXPECT_TRUE(near(center_color(picture(scene)), vec3(0.18f, 1, 1), 0.003f));
  scene.settings.tone_map = ToneMap::filmic;
  EXPECT_TRUE(
      near(center_color(picture(scene)), vec3(0.0867f / 0.3249f, 2.54f / 3.16f, 1), 0.003f));
}

// The lesson's worked example.
TEST(Microfacets, AreInAPixelsHistory) {
  Scene scene = wall_scene({.diffuse = vec3(0.5f), .roughness = 0.5f}, {sun_at(0)});
  scene.settings.shading = Shading::pbr;
  const SceneFragment fragment = explain(scene, 4, 4).fragments.at(0);
  const MicrofacetNote& note = fragment.working.microfacets.at(0);
  EXPECT_TRUE(
      near(vec3(note.distribution, note.masking, note.fresnel.r), vec3(16 / kPi, 1, 0.04f)));
  EXPECT_TRUE(near(fragment.terms->lights[0].specular, vec3(0.16f)));
  EXPECT_TRUE(near(fragment.terms->lights[0].diffuse, vec3(0.48f)));
  EXPECT_TRUE(near(fragment.terms->other, vec3(0)));
}

}  // namespace
}  // namespace test
