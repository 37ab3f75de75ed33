#include <map>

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

}  // namespace

glm::dmat4 RigNode::transform() const {
  if (matrix) return *matrix;
  const glm::dmat3 turn = mat3_cast(normalize(glm::dquat(rotation.w, glm::dvec3(rotation))));
  return {glm::dvec4(turn[0] * scale.x, 0), glm::dvec4(turn[1] * scale.y, 0),
          glm::dvec4(turn[2] * scale.z, 0), glm::dvec4(translation, 1)};
}

std::vector<Object> posed(const Model& model, std::size_t animation, float time) {
  if (!model.rig || animation >= model.rig->animations.size()) {
    throw Error("there is no animation " + std::to_string(animation) + ": the model has " +
                std::to_string(model.animations.size()) + ", counted from 0");
  }
  const Rig& rig = *model.rig;
  std::vector<RigNode> nodes = rig.nodes;
  for (const Rig::Channel& channel : rig.animations[animation])
    animate(nodes[channel.node], channel, time);

  std::vector<glm::dmat4> world;
  world.reserve(rig.branches.size());
  for (const auto& [node, parent] : rig.branches)
    world.push_back((parent ? world[*parent] : glm::dmat4(1)) * nodes[node].transform());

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
    if (!part.skin) object.transform = placed * glm::dmat4(object.transform);
    object.origin = Origin{0, triangles};
    triangles += object.mesh.data().triangles.size();
  }
  return objects;
}

}  // namespace rasterizer
