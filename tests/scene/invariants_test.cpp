// Random scenes that combine features, each drawn twice in ways that must give one picture.
#include <algorithm>

#include <glm/gtc/matrix_transform.hpp>
#include <gmock/gmock.h>

#include <rasterizer/rasterizer.hpp>
#include <tests/support/drawing.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

enum Feature { kPlain, kMapped, kCutOut, kBlended, kFaint, kGlass, kHalo, kReflecting, kFeatures };

/// Sixteenths are exact wherever the scene is moved to.
vec3 on_grid(vec3 point) { return round(16.0f * point) / 16.0f; }

Material random_material(Random& random, bool only_opaque) {
  static const Texture holes(patterns::discs({.size = 16, .cells = 2}));
  static const Texture checks(patterns::checker({.size = 16, .cells = 2}));
  Material m{.diffuse = random.point(0.2f, 1),
             .specular = vec3(random.between(0, 0.5f)),
             .shininess = 8,
             .two_sided = random.coin()};
  switch (random.below(only_opaque ? kCutOut : kFeatures)) {
    case kMapped: m.diffuse_map = {checks}; break;
    case kCutOut: m.diffuse_map = {holes}, m.alpha = AlphaMode::mask; break;
    case kBlended: m.diffuse_map = {holes}, m.alpha = AlphaMode::blend; break;
    case kFaint: m.opacity = 0.4f; break;
    case kGlass: m.opacity = 0.1f, m.transmission = random.point(0.3f, 1); break;
    case kHalo: m.absorption = random.point(0, 1); break;
    case kReflecting: m.reflection = vec3(0.5f); break;
    default: break;
  }
  return m;
}

/// Objects stand apart over a floor, which is so large that every plane of the view cuts it.
Scene random_mixed_scene(Random& random, int objects, bool only_opaque = false) {
  static const Environment sky =
      Environment::paint(EnvironmentLayout::cube, 4, patterns::landscape);
  static const std::array meshes{shapes::cube(), shapes::sphere(8), shapes::torus(8)};
  Scene scene{.size = {56, 42},
              .background = random.point(0, 0.6f),
              .camera = {.eye = on_grid(random.point(-2, 2) + vec3(0, 4, 5)), .near_plane = 0.5f}};
  scene.camera.far_plane = random.coin() ? 12 : 50;
  if (random.below(4) == 0) scene.camera.height = 6;
  if (random.below(3) == 0) scene.environment = sky;
  scene.objects.push_back({shapes::plane(),
                           {.mirror = vec3(!only_opaque && random.below(3) == 0 ? 0.5f : 0)},
                           Placement{.scale = vec3(32), .translate = {0, -1.25f, 0}}.matrix(),
                           random.coin()});
  for (int k = 0; k < objects; ++k) {
    const Placement place{
        vec3(0.5f), random.point(0, 90),
        on_grid(vec3(k % 2, 0, k / 2) * 2.0f - vec3(1, 0, 1) + random.point(0, 0.2f))};
    scene.objects.push_back({meshes[static_cast<std::size_t>(random.below(3))],
                             random_material(random, only_opaque), place.matrix()});
  }
  for (int k = random.below(3); k >= 0; --k) {
    const vec3 position = on_grid(random.point(-2, 2) + vec3(0, 5, 0));
    scene.lights.push_back({.type = random.up_to(LightType::spot),
                            .position = position,
                            .direction = -position,
                            .color = random.point(0.2f, 1.6f),
                            .cutoff = 30,
                            .size = random.below(6) == 0 ? 0.5f : 0,
                            .samples = 2});
  }
  scene.settings = {.shading = random.up_to(Shading::pbr),
                    .shadows = random.up_to(Shadows::maps),
                    .tone_map = random.below(4) == 0 ? ToneMap::reinhard : ToneMap::clamp,
                    .maps = {.size = 128},
                    .multisample = random.below(4) == 0 ? 2 : 1,
                    .reversed_z = random.below(4) == 0};
  return scene;
}

/// Rounding may tip a pixel at an edge.
std::string unless_alike(const Image& a, const Image& b) {
  const int apart = pixels_apart(a, b, 3);
  return apart <= a.width() * a.height() / 200 ? "" : std::to_string(apart) + " pixels differ";
}

void expect_no_change(const std::function<void(Scene&, Random&)>& change) {
  for_random_cases(60, 4, [&](Random& random, int objects) {
    Scene scene = random_mixed_scene(random, objects);
    const Image before = render(scene);
    change(scene, random);
    return unless_alike(render(scene), before);
  });
}

/// Whether the eight pixels around one have its colour, within so many levels.
bool is_even_around(const Image& image, int x, int y, int levels) {
  for (int k = 0; k < 9; ++k) {
    if (levels_apart(image.rgba8(x + k % 3 - 1, y + k / 3 - 1), image.rgba8(x, y)) > levels)
      return false;
  }
  return true;
}

/// For two methods that differ at edges.
std::string unless_alike_between_edges(const Image& a, const Image& b) {
  int apart = 0;
  for (int y = 1; y + 1 < a.height(); ++y) {
    for (int x = 1; x + 1 < a.width(); ++x)
      apart += int{is_even_around(a, x, y, 6) && is_even_around(b, x, y, 6) &&
                   levels_apart(a.rgba8(x, y), b.rgba8(x, y)) > 12};
  }
  return apart <= 2 ? "" : std::to_string(apart) + " pixels differ";
}

TEST(Invariants, MovingTheWholeScene) {
  expect_no_change([](Scene& scene, Random& random) {
    const vec3 offset = round(random.point(-1, 1) * std::pow(10.0f, random.between(1, 5)));
    scene.camera.eye += offset;
    scene.camera.target += offset;
    for (Light& light : scene.lights) light.position += offset;
    for (Object& object : scene.objects) object.transform[3] += vec4(offset, 0);
  });
}

TEST(Invariants, MeshesFarFromTheirOwnOrigins) {
  expect_no_change([](Scene& scene, Random& /*random*/) {
    for (Object& object : scene.objects) {
      MeshData mesh = object.mesh.data();
      for (vec3& position : mesh.positions) position += 512.0f;
      object.mesh = Mesh(mesh);
      object.transform = glm::dmat4(object.transform) * translate(glm::dmat4(1), glm::dvec3(-512));
    }
  });
}

TEST(Invariants, ScalingTheWholeScene) {
  expect_no_change([](Scene& scene, Random& random) {
    const float factor = std::ldexp(1.0f, random.below(25) - 12);
    Camera& camera = scene.camera;
    camera.eye *= factor;
    camera.near_plane *= factor;
    camera.far_plane *= factor;
    if (camera.height) *camera.height *= factor;
    for (Light& light : scene.lights) {
      light.position *= factor;
      if (light.type != LightType::directional) light.size *= factor;
    }
    for (Object& object : scene.objects) {
      object.transform = scale(glm::mat4(1), vec3(factor)) * object.transform;
      object.material.absorption /= factor;
    }
  });
}

TEST(Invariants, ReversedZ) {
  expect_no_change([](Scene& scene, Random& /*random*/) {
    scene.settings.reversed_z = !scene.settings.reversed_z;
  });
}

TEST(Invariants, TheOrderOfObjectsAndLights) {
  expect_no_change([](Scene& scene, Random& /*random*/) {
    std::ranges::reverse(scene.objects);
    if (scene.settings.shading != Shading::gooch) std::ranges::reverse(scene.lights);
  });
}

TEST(Invariants, AnExposureThatTheLightsUndo) {
  for_random_cases(60, 4, [](Random& random, int objects) {
    Scene scene = random_mixed_scene(random, objects);
    const Shading shading = scene.settings.shading;
    const bool follows_lights =
        shading != Shading::unlit && shading != Shading::normals && shading != Shading::gooch;
    const float exposure = follows_lights && !scene.environment ? random.between(0.3f, 3) : 1.0001f;
    const Image before = render(scene);
    scene.settings.exposure = exposure;
    scene.ambient /= exposure;
    scene.background /= exposure;
    for (Light& light : scene.lights) light.color /= exposure;
    return unless_alike(render(scene), before);
  });
}

TEST(Invariants, MoreLightsThatAreOff) {
  expect_no_change([](Scene& scene, Random& /*random*/) {
    scene.lights.resize(scene.lights.size() + 6,
                        {.type = LightType::directional, .color = vec3(0)});
  });
}

TEST(Invariants, ThePipeline) {
  for_random_cases(60, 4, [](Random& random, int objects) {
    const Scene scene = random_mixed_scene(random, objects);
    return unless_alike(render(scene), render(scene, {Pipeline::reference}));
  });
}

TEST(Invariants, Explain) {
  for_random_cases(30, 4, [](Random& random, int objects) {
    const Scene scene = random_mixed_scene(random, objects);
    const glm::ivec2 pixel(14 + random.below(28), 10 + random.below(21));
    const Rgba8 drawn = render(scene, {Pipeline::reference}).rgba8(pixel.x, pixel.y);
    return levels_apart(explain(scene, pixel.x, pixel.y).color, drawn) <= 1
               ? ""
               : "it tells of another colour";
  });
}

TEST(Invariants, MultisamplingChangesOnlyEdges) {
  for_random_cases(60, 4, [](Random& random, int objects) {
    Scene scene = random_mixed_scene(random, objects);
    scene.settings.multisample = 1;
    const Image before = render(scene);
    scene.settings.multisample = 2 << random.below(3);
    return unless_alike_between_edges(render(scene), before);
  });
}

TEST(Invariants, TheShadowMethodChangesOnlyEdges) {
  for_random_cases(60, 4, [](Random& random, int objects) {
    Scene scene = random_mixed_scene(random, objects, true);
    scene.objects[0].casts_shadow = false;
    scene.settings.shadows = Shadows::volumes;
    const Image before = render(scene);
    scene.settings.shadows = Shadows::maps;
    scene.settings.maps.size = 256;
    return unless_alike_between_edges(render(scene), before);
  });
}

TEST(Invariants, ALightMapLeavesGoochShadingAlone) {
  Scene scene{.size = {24, 24},
              .camera = {.eye = {2, 3, 4}},
              .lights = {{.position = {1, 5, 2}}},
              .objects = {{Mesh(with_light_uvs(shapes::cube().data()))}},
              .settings = {.shading = Shading::gooch}};
  const Image before = render(scene);
  scene.objects[0].material.light_map = bake_light_map(scene, 0, 16);
  scene.settings.shadows = Shadows::volumes;
  EXPECT_EQ(unless_alike(render(scene), before), "");
}

TEST(Invariants, ALiveEnvironmentIsToneMappedOnce) {
  const Image picture = render(
      {.size = {9, 9},
       .background = vec3(3),
       .objects = {{shapes::sphere(8),
                    {.diffuse = vec3(0), .reflection = vec3(0.5f), .live_environment = true}}},
       .settings = {.tone_map = ToneMap::reinhard}});
  EXPECT_TRUE(near(center_color(picture), vec3(1.5f / 2.5f), 0.01f));
}

}  // namespace
}  // namespace test
