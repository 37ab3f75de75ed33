#include <map>
#include <set>

#include <glm/gtc/quaternion.hpp>

#include <rasterizer/error.hpp>
#include <rasterizer/io/rigs/rig.hpp>

namespace rasterizer {
namespace {

using detail::Rig, detail::RigNode;

void animate(RigNode& node, const Rig::Channel& channel, double time) {
  const detail::Keyframes& keyframes = *channel.keyframes;
  switch (channel.property) {
    case Rig::Property::translation: return keyframes.evaluate(time, {&node.translation.x, 3});
    case Rig::Property::rotation: return keyframes.evaluate(time, {&node.rotation.x, 4});
    case Rig::Property::scale: return keyframes.evaluate(time, {&node.scale.x, 3});
    case Rig::Property::morph_weights: break;
  }
  node.morph_weights.resize(keyframes.width);
  keyframes.evaluate(time, node.morph_weights);
}

struct PosedTree {
  std::vector<RigNode> nodes;
  std::vector<glm::dmat4> world;  ///< For each branch.
};

PosedTree posed_tree(const Model& model, std::span<const std::size_t> animations, float time) {
  for (const std::size_t animation : animations) {
    if (model.rig && animation < model.rig->animations.size()) continue;
    throw Error("there is no animation " + std::to_string(animation) + ": the model has " +
                std::to_string(model.animations.size()) + ", counted from 0");
  }
  const Rig& rig = *model.rig;
  PosedTree tree{rig.nodes, {}};
  for (const std::size_t animation : animations) {
    for (const Rig::Channel& channel : rig.animations[animation])
      animate(tree.nodes[channel.node], channel, time);
  }
  tree.world.reserve(rig.branches.size());
  for (const auto& [node, parent] : rig.branches)
    tree.world.push_back((parent ? tree.world[*parent] : glm::dmat4(1)) *
                         tree.nodes[node].transform());
  return tree;
}

}  // namespace

glm::dmat4 RigNode::transform() const {
  if (matrix) return *matrix;
  const glm::dmat3 turn = mat3_cast(normalize(glm::dquat(rotation.w, glm::dvec3(rotation))));
  return {glm::dvec4(turn[0] * scale.x, 0), glm::dvec4(turn[1] * scale.y, 0),
          glm::dvec4(turn[2] * scale.z, 0), glm::dvec4(translation, 1)};
}

std::vector<Object> posed(const Model& model, std::size_t animation, float time) {
  return posed(model, std::span(&animation, 1), time);
}

std::vector<Object> posed(const Model& model, std::span<const std::size_t> animations, float time) {
  if (animations.empty()) return model.objects;
  const auto [nodes, world] = posed_tree(model, animations, time);
  const Rig& rig = *model.rig;
  std::vector<std::vector<glm::dmat4>> skins;
  for (const std::vector<Rig::Joint>& skin : rig.skins) {
    std::vector<glm::dmat4>& joints = skins.emplace_back();
    for (const Rig::Joint& joint : skin) joints.push_back(world[joint.branch] * joint.inverse_bind);
  }

  std::vector<Object> objects;
  std::map<std::pair<const detail::Deformable*, std::size_t>, Mesh> meshes;  // Instances share one.
  std::size_t triangles = 0;
  for (const Rig::Part& part : rig.parts) {
    Object& object = objects.emplace_back(part.object);
    const glm::dmat4& placed = world[part.branch];
    if (part.deformable) {
      const auto [known, is_new] = meshes.try_emplace({part.deformable.get(), part.branch});
      if (is_new) {
        known->second = part.deformable->pose(
            nodes[rig.branches[part.branch].node].morph_weights,
            part.skin ? skins[*part.skin] : std::span<const glm::dmat4>(), placed);
      }
      object.mesh = known->second;
    }
    // A skinned mesh stands where its joints put it, whatever its own node says.
    object.transform =
        model.root * (part.skin ? glm::dmat4(1) : placed) * glm::dmat4(object.transform);
    object.origin = Origin{0, triangles};
    triangles += object.mesh.data().triangles.size();
  }
  return objects;
}

glm::dmat4 detail::without_scale(const glm::dmat4& transform) {
  const glm::dvec3 back = normalize(glm::dvec3(transform[2]));
  const glm::dvec3 right = normalize(cross(glm::dvec3(transform[1]), back));
  if (!is_finite(right)) return {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, transform[3]};
  return {{right, 0}, {cross(back, right), 0}, {back, 0}, transform[3]};
}

void detail::move_model(Model& model, const glm::dmat4& transform) {
  for (Object& object : model.objects) object.transform = transform * glm::dmat4(object.transform);
  for (ModelCamera& camera : model.cameras) camera.transform = transform * camera.transform;
  for (ModelLight& light : model.lights) light.transform = transform * light.transform;
  model.root = transform * model.root;
}

void detail::pose_cameras_and_lights(Model& model, std::span<const std::size_t> animations,
                                     float time) {
  if (animations.empty()) return;
  const std::vector<glm::dmat4> world = posed_tree(model, animations, time).world;
  for (std::size_t k = 0; const std::size_t branch : model.rig->cameras)
    model.cameras[k++].transform = model.root * without_scale(world[branch]);
  for (std::size_t k = 0; const std::size_t branch : model.rig->lights)
    model.lights[k++].transform = model.root * without_scale(world[branch]);
}

std::vector<std::size_t> detail::playing_with(const Model& model, std::size_t animation) {
  std::vector<std::size_t> playing;
  std::set<std::size_t> moved;
  const auto add_if_apart = [&](std::size_t number) {
    const std::vector<Rig::Channel>& channels = model.rig->animations.at(number);
    if (std::ranges::any_of(
            channels, [&](const Rig::Channel& channel) { return moved.contains(channel.node); }))
      return;
    for (const Rig::Channel& channel : channels) moved.insert(channel.node);
    playing.push_back(number);
  };
  add_if_apart(animation);
  for (std::size_t other = 0; other < model.animations.size(); ++other) {
    if (other != animation) add_if_apart(other);
  }
  return playing;
}

}  // namespace rasterizer
