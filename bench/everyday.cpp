// Frames as rasterlab shows them: Phong shading in sRGB, two lights, and a floor.
#include <bench/workloads.hpp>

namespace bench {
namespace {

Scene stage(Shadows shadows) {
  Scene scene{.size = {1920, 1080},
              .background = {0.035f, 0.042f, 0.058f},
              .ambient = glm::vec3(0.16f),
              .camera = {.eye = {1.9f, 2.7f, 4.5f}, .target = {0, 1, 0}, .fov = 35},
              .lights = {{.position = {-3.5f, 6, 5}, .color = {0.8f, 0.75f, 0.66f}},
                         {.type = LightType::directional,
                          .direction = {-0.8f, -0.5f, -0.45f},
                          .color = {0.16f, 0.19f, 0.26f}}},
              .settings = {.shadows = shadows}};
  Object& floor = scene.objects.emplace_back();
  floor.mesh = Mesh(with_tangents(shapes::plane().data()));
  floor.material.diffuse = glm::vec3(0.3f);
  floor.transform = Placement{.scale = glm::vec3(5)}.matrix();
  floor.casts_shadow = false;
  return scene;
}

/// The model stands between the eye and the first light.
Scene eye_in_shadow() {
  Scene scene = staged_model(Shadows::volumes);
  const Object& model = scene.objects[0];
  const glm::vec3 on_model = model.transform * glm::vec4(model.mesh.data().positions[0], 1);
  scene.camera.eye.y = 0.7f;
  scene.lights[0].position = 2.0f * on_model - scene.camera.eye;
  return scene;
}

}  // namespace

Scene textured_shapes(Shadows shadows, int maps) {
  const auto bricks = [](glm::vec3 first, glm::vec3 second,
                         ColorFormat format = ColorFormat::srgb8) {
    const Image pattern =
        patterns::bricks({.size = 1024, .cells = 8, .first = first, .second = second});
    Image image(1024, 1024, format);
    for (int k = 0; k < 1024 * 1024; ++k)
      image.set(k % 1024, k / 1024, pattern.get(k % 1024, k / 1024));
    return TextureMap{.texture = Texture(image), .scale = glm::vec2(2)};
  };
  Material material{.diffuse = glm::vec3(1),
                    .specular = glm::vec3(0.6f),
                    .diffuse_map = bricks({0.6f, 0.2f, 0.1f}, glm::vec3(0.7f))};
  if (maps >= 4) {
    material.emissive = glm::vec3(0.02f);
    material.specular_map = bricks(glm::vec3(1), glm::vec3(0.2f));
    material.emissive_map = bricks(glm::vec3(0.1f), {1, 0.5f, 0});
    material.normal_map = bricks({0.5f, 0.5f, 1}, {0.65f, 0.6f, 0.95f}, ColorFormat::linear8);
  }
  Scene scene = stage(shadows);
  if (maps == 5) {  // Those of a glTF material.
    scene.settings.shading = Shading::pbr;
    material.metallic = 1;
    material.specular_map = {};
    material.occlusion_map = bricks(glm::vec3(1), glm::vec3(0.4f), ColorFormat::linear8);
    material.roughness_map = material.metallic_map =
        bricks({0, 0.35f, 0.8f}, {0, 0.9f, 0}, ColorFormat::linear8);
    material.roughness_map.channel = 1;
    material.metallic_map.channel = 2;
  }
  scene.objects[0].material = material;
  const auto add = [&](const Mesh& mesh, const Placement& placement) {
    scene.objects.insert(scene.objects.begin(),
                         {Mesh(with_tangents(mesh.data())), material, placement.matrix()});
  };
  add(shapes::sphere(100), {.scale = glm::vec3(0.9f), .translate = {-1.1f, 0.9f, 0}});
  add(shapes::torus(), {glm::vec3(0.8f), {55, 20, 10}, {1.1f, 1.1f, -0.3f}});
  return scene;
}

Scene staged_model(Shadows shadows) {
  Scene scene = stage(shadows);
  Object& model = *scene.objects.emplace(scene.objects.begin());
  model.mesh = shapes::torus_knot(528);
  model.material.diffuse = {0.75f, 0.62f, 0.48f};
  model.material.specular = glm::vec3(0.3f);
  model.transform = Placement{.scale = glm::vec3(1.1f), .translate = {0, 1.15f, 0}}.matrix();
  return scene;
}

void add_everyday_frames(std::vector<Workload>& all) {
  const auto add = [&](const std::string& name, std::function<Scene()> scene) {
    all.push_back({"everyday/" + name, std::move(scene), Mode::scene, false});
  };
  add("model", [] { return staged_model(Shadows::none); });
  add("model_volumes", [] { return staged_model(Shadows::volumes); });
  add("model_maps", [] { return staged_model(Shadows::maps); });
  add("eye_in_shadow", eye_in_shadow);
  add("textured_volumes", [] { return textured_shapes(Shadows::volumes, 1); });
  add("textured_maps", [] { return textured_shapes(Shadows::maps, 1); });
  add("four_maps", [] { return textured_shapes(Shadows::none, 4); });
  add("four_maps_volumes", [] { return textured_shapes(Shadows::volumes, 4); });
  add("pbr_five_maps", [] { return textured_shapes(Shadows::none, 5); });
  add("multisampled", [] {
    Scene scene = textured_shapes(Shadows::volumes, 1);
    scene.settings.multisample = 4;
    return scene;
  });
}

}  // namespace bench
