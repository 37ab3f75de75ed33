#include <limits>
#include <thread>

#include <tests/support/lessons.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

/// Most of what this shows, it shows under the sanitizers.
TEST(HostileValues, NeverCrashNorSpoilTheNextFrame) {
  const Texture texture(patterns::checker({.size = 5}));
  const Environment sky = Environment::paint(EnvironmentLayout::cube, 2, patterns::landscape);
  const Scene plain{
      .size = {12, 12}, .lights = {{.position = {1, 2, 5}}}, .objects = {{shapes::sphere(6)}}};
  const Image expected = render(plain);
  for_random_cases(400, 12, [&](Random& random, int size) {
    const auto hostile =
        [&] {
          constexpr float kInfinity = std::numeric_limits<float>::infinity();
          return std::array{0.0f,  std::nanf(""), kInfinity, -kInfinity,
                            3e38f, -1e20f,        1e-40f,    -1.0f}[static_cast<std::size_t>(
              random.below(8))];
        };
    MeshData mesh = shapes::cube().data();
    Light light{.type = random.up_to(LightType::spot),
                .position = {1, 2, 5},
                .profile = {1, 0.5f},
                .samples = 2};
    Material material{.specular = vec3(1), .diffuse_map = {texture}};
    if (random.coin())
      material = {.alpha = random.up_to(AlphaMode::blend),
                  .solid = SolidTexture(),
                  .bump_map = {texture},
                  .normal_map = {texture},
                  .refraction = 1.5f};
    if (random.below(4) == 0) material.transmission = vec3(1);
    Scene scene = plain;
    glm::mat4 model(1);
    for (int k = 0; k < size; ++k) {
      const auto v = static_cast<std::size_t>(random.below(24));
      const int axis = random.below(3);
      const std::array targets{&mesh.positions[v][axis],
                               &mesh.normals[v][axis],
                               &mesh.uvs[v][axis % 2],
                               &model[random.below(4)][random.below(4)],
                               &light.position[axis],
                               &light.direction[axis],
                               &light.cutoff,
                               &light.size,
                               &light.attenuation[axis],
                               &material.shininess,
                               &material.opacity,
                               &material.metallic,
                               &material.ior,
                               &scene.camera.target[axis],
                               &material.absorption[axis],
                               &material.mirror[axis],
                               &scene.camera.eye[axis],
                               &scene.camera.near_plane,
                               &scene.camera.fov,
                               &scene.settings.maps.bias};
      *targets[static_cast<std::size_t>(random.below(targets.size()))] = hostile();
    }
    scene.objects.push_back({Mesh(mesh), material, model});
    scene.objects.push_back({});
    scene.lights = {light};
    scene.environment = sky;
    scene.settings = {.shading = random.up_to(Shading::pbr),
                      .filter = random.up_to(Filter::anisotropic),
                      .shadows = random.up_to(Shadows::maps),
                      .maps = {16, scene.settings.maps.bias},
                      .overlay = random.up_to(Overlay::volumes),
                      .reversed_z = random.coin()};
    Renderer renderer({random.up_to(Pipeline::reference)});
    renderer.render(scene);
    return pixels_apart(renderer.render(plain), expected, 1) == 0 ? "" : "the next frame is wrong";
  });
}

TEST(Framebuffers, CanBeUsedFromSeparateThreads) {
  const Scene scene = lesson("showcase", {"size=[64,36]"});
  std::vector<Image> pictures(4, Image(1, 1));
  std::vector<std::thread> threads;
  threads.reserve(pictures.size());
  for (Image& picture : pictures) threads.emplace_back([&] { picture = render(scene); });
  for (std::thread& thread : threads) thread.join();
  for (const Image& picture : pictures) EXPECT_TRUE(picture == render(scene));
}

TEST(Misuse, ThrowsAnErrorThatSaysWhatToDo) {
  using testing::HasSubstr;
  EXPECT_THAT(error_of([] { Framebuffer(16385, 1); }), HasSubstr("16384"));
  EXPECT_THAT(error_of([] { render({.size = {9000, 1}, .settings = {.supersample = 2}}); }),
              HasSubstr("16384"));
  EXPECT_THAT(error_of([] { explain({}, 800, 0); }), HasSubstr("outside the 800x600"));
  EXPECT_THAT(error_of([] { bake_light_map({}, 0, 16); }), HasSubstr("no object 0"));
  EXPECT_THAT(error_of([] { bake_light_map({.objects = {{cover(0)}}}, 0, 16); }),
              HasSubstr("with_light_uvs"));
}

}  // namespace
}  // namespace test
