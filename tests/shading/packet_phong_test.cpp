// The tuned Phong shader, against the plain one on the reference pipeline.
#include <tests/support/random.hpp>

namespace test {
namespace {

TextureMap random_map(Random& random, const Texture& shared) {
  if (random.below(3) != 0) return {};
  if (random.coin()) return {.texture = shared, .channel = random.below(4)};
  const int size = random.coin() ? 4 : 2 + random.below(7);
  return {.texture = Texture(noise_image(random, size, 4, random.up_to(ColorFormat::float32))),
          .wrap_u = random.up_to(Wrap::mirror),
          .scale = random.coin() ? vec2(1) : vec2(random.point(-2, 2)),
          .channel = random.below(4),
          .rotation = random.below(4) == 0 ? 30.0f : 0.0f,
          .uv_set = random.below(4) == 0 ? 1 : 0};
}

Material random_material(Random& random) {
  const auto rarely = [&] { return random.below(6) == 0; };
  Material m{.diffuse = random.point(0, 1),
             .specular = rarely() ? vec3(0) : random.point(0, 0.5f),
             .shininess = random.coin() ? to_real(random.below(40)) : random.between(0, 40),
             .emissive = random.point(0, 0.2f),
             .opacity = rarely() ? 0.6f : 1.0f,
             .two_sided = random.coin(),
             .alpha = random.up_to(AlphaMode::blend)};
  if (random.below(4) == 0) return m;
  const Texture shared(noise_image(random, 4, 4, ColorFormat::srgb8));
  for (TextureMap* map : maps_of(m)) *map = random_map(random, shared);
  m.bump_height = 0.01f;
  m.normal_space = random.up_to(NormalSpace::object);
  m.normal_scale = 0.5f;
  m.occlusion_strength = random.between(0, 1);
  m.metallic = random.coin() ? 0 : random.between(0, 1);
  m.unlit = rarely();
  if (rarely()) m.fresnel = random.point(1.2f, 2);
  if (rarely()) m.roughness = random.between(0.5f, 1);
  if (rarely()) m.translucency = 0.5f;
  if (rarely()) m.solid = SolidTexture{.octaves = 2};
  if (rarely()) m.reflection = vec3(0.3f);
  if (rarely()) m.refraction = 1.4f;
  if (rarely()) m.light_map = {shared, 0.7f};
  return m;
}

Light random_light(Random& random) {
  Light light{.type = random.up_to(LightType::spot),
              .position = 5.0f * random.direction(),
              .color = random.point(0, 0.7f)};
  light.direction = -light.position;
  light.cutoff = random.between(8, 80);
  if (random.coin()) light.attenuation = {1, 0.05f, 0.01f};
  if (random.coin()) light.exponent = 3;
  if (random.below(6) == 0) light.profile = {1, 0.2f, 0.6f};
  return light;
}

Scene scene_of_random_materials(Random& random, int fineness) {
  static const Environment sky =
      Environment::paint(EnvironmentLayout::panorama, 8, [](vec3 d) { return 0.5f * d + 0.5f; });
  Scene scene{
      .size = {70, 45},
      .camera = {.eye = {0.3f, 1, 2.6f}},
      .settings = {.specular = random.up_to(Highlight::blinn),
                   .filter = random.coin() ? Filter::trilinear : random.up_to(Filter::anisotropic),
                   .shadows = random.coin() ? Shadows::none : Shadows::maps,
                   .srgb = random.coin(),
                   .maps = {.size = 16 << random.below(4), .filter = random.below(4)}},
      .environment = sky,
      .sky = false};
  if (random.below(8) == 0) scene.settings.shading = Shading::toon;
  if (random.below(8) == 0) scene.settings.overlay = Overlay::mip_levels;
  for (int k = random.below(3); k >= 0; --k) scene.lights.push_back(random_light(random));
  for (const Mesh& shape : {shapes::plane(), shapes::torus(2 + fineness)}) {
    MeshData mesh = shape.data();
    mesh.light_uvs.clear();
    for (const vec2 uv : mesh.uvs) mesh.light_uvs.emplace_back(uv.y, 0.5f * uv.x);
    for (std::size_t v = random.coin() ? 0 : mesh.positions.size(); v < mesh.positions.size(); ++v)
      mesh.colors.emplace_back(random.point(0.5f, 1), random.between(0.5f, 1));
    const vec3 scale =
        scene.objects.empty() ? vec3(3) : vec3(random.coin() ? 0.7f : -0.7f, 0.8f, 0.6f);
    scene.objects.push_back(
        {Mesh(mesh), random_material(random),
         Placement{scale, random.point(-30, 30), {0, -0.3f * scale.y, 0}}.matrix()});
  }
  return scene;
}

// A few pixels lie within rounding of a threshold: a cutoff, a band, a texel's edge.
TEST(PacketPhong, GivesThePlainShadersColorsForAnyMaterialAndLights) {
  int apart = 0;
  for_random_cases(120, 20, [&](Random& random, int size) -> std::string {
    const Scene scene = scene_of_random_materials(random, size);
    const int own = pixels_apart(render(scene), render(scene, {Pipeline::reference}), 2);
    apart += own;
    return own > 70 * 45 / 200 ? std::to_string(own) + " pixels differ" : "";
  });
  EXPECT_LT(apart, 120);
}

TEST(PacketPhong, GivesThePlainShadersColorsUnderPbr) {
  for_random_cases(60, 20, [&](Random& random, int size) -> std::string {
    Scene scene = scene_of_random_materials(random, size);
    scene.settings.shading = Shading::pbr;
    scene.settings.multisample = random.coin() ? 1 : 2;
    if (random.coin()) scene.environment = {};
    const int own = pixels_apart(render(scene), render(scene, {Pipeline::reference}), 2);
    return own > 70 * 45 / 200 ? std::to_string(own) + " pixels differ" : "";
  });
}

TEST(PacketPhong, ShadesEveryFragmentInOrderThoughSmallTrianglesSharePackets) {
  Random random(3);
  MeshData soup = random.soup(3000, 1, 0.06f);
  soup.normals.assign(soup.positions.size(), {0, 0, 1});
  const ShadingContext context{.lighting =
                                   Lighting(vec3(0.2f), std::array{Light{.position = {0, 0, 4}}})};
  for (const Blend& blend : {Blend{}, kBlendOver}) {
    Framebuffer fast(100, 80, {ColorFormat::float32});
    Framebuffer reference(100, 80, {ColorFormat::float32, Pipeline::reference});
    for (Framebuffer* frame : {&fast, &reference})
      draw_shaded(*frame, Mesh(soup), glm::mat4(1), {.opacity = 0.5f}, context, {.blend = blend});
    EXPECT_EQ(pixels_apart(fast.color(), reference.color(), 1), 0);
    EXPECT_EQ(fast.counters().fragments_shaded, reference.counters().fragments_shaded);
  }
}

TEST(PacketPhong, FillsItsPacketsFromAFineMesh) {
  Renderer renderer;
  renderer.render({.size = {128, 128},
                   .lights = {{.position = {0, 0, 9}}},
                   .objects = {{shapes::sphere(128)}}});
  const Counters work = renderer.framebuffer().counters();
  EXPECT_GT(work.fragments_shaded, work.packets_shaded * kLanes * 3 / 4);
}

}  // namespace
}  // namespace test
