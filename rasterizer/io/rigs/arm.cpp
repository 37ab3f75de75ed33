#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/io/rigs/rig.hpp>

namespace rasterizer::detail {
namespace {

constexpr float kSeconds = 4;

/// From rest to an angle, to its opposite and back, about an axis.
std::shared_ptr<const Keyframes> swing(glm::vec3 axis, float degrees) {
  Keyframes keys{.is_rotation = true,
                 .width = 4,
                 .times = {0, kSeconds / 4, kSeconds / 2, 3 * kSeconds / 4, kSeconds}};
  for (const float amount : {0.0f, 1.0f, 0.0f, -1.0f, 0.0f}) {
    const float half = glm::radians(amount * degrees) / 2;
    const glm::vec3 v = axis * std::sin(half);
    keys.values.insert(keys.values.end(), {v.x, v.y, v.z, std::cos(half)});
  }
  return std::make_shared<Keyframes>(std::move(keys));
}

}  // namespace

Model rigged_arm(int fineness) {
  MeshData mesh = shapes::cylinder(fineness).data();
  Influences influences;
  MorphTarget bulge;
  for (glm::vec3& p : mesh.positions) {
    p = {0.3f * p.x, 1.5f * (p.y + 1), 0.3f * p.z};
    const float past_first = glm::smoothstep(0.6f, 1.4f, p.y);
    const float past_second = glm::smoothstep(1.6f, 2.4f, p.y);
    const glm::vec3 weights(1 - past_first, past_first - past_second, past_second);
    influences.joints.emplace_back(0, 1, 2, 0);
    influences.weights.emplace_back(weights, 0);
    mesh.colors.emplace_back(0.06f + 0.94f * weights, 1);

    // The radius grows by 0.3 g(y), which tilts the normal by -0.3 g'(y).
    const float g = std::exp(-5 * (p.y - 1.5f) * (p.y - 1.5f));
    bulge.positions.emplace_back(g * p.x, 0, g * p.z);
    bulge.normals.emplace_back(0, 3 * (p.y - 1.5f) * g, 0);
  }

  auto rig = std::make_shared<Rig>();
  rig->nodes = {{}, {.translation = {0, 1, 0}}, {.translation = {0, 1, 0}}};
  rig->branches = {{0, std::nullopt}, {1, 0}, {2, 1}};
  rig->skins.resize(1);
  for (std::size_t joint = 0; joint < 3; ++joint)
    rig->skins[0].push_back(
        {joint, RigNode{.translation = {0, -static_cast<double>(joint), 0}}.transform()});

  Model model{.objects = {{Mesh(mesh)}}, .material_names = {""}};
  rig->parts = {{{},
                 0,
                 std::make_shared<Deformable>(std::move(mesh), TextureMap(), std::vector{bulge},
                                              std::vector{influences}),
                 0}};
  using enum Rig::Property;
  const Keyframes swelling{
      Tweening::cubic_spline, false, 1, {0, kSeconds / 2, kSeconds}, {0, 0, 0, 0, 1, 0, 0, 0, 0}};
  rig->animations = {{{1, rotation, swing({0, 0, 1}, 55)}, {2, rotation, swing({0, 0, 1}, 70)}},
                     {{2, rotation, swing({0, 1, 0}, 170)}},
                     {{0, morph_weights, std::make_shared<Keyframes>(swelling)}}};
  model.animations = {{"bend", kSeconds}, {"twist", kSeconds}, {"bulge", kSeconds}};
  model.rig = std::move(rig);
  return model;
}

}  // namespace rasterizer::detail
