// From the nodes, bones and animations that Assimp has read to a Rig.

#include <rasterizer/io/assimp/steps.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

/// Its times then count from its first keyframe, which need not be at 0 in the file.
ModelAnimation add_animation(Rig& rig, ImportedAnimation from) {
  float start = kInfinity;
  for (const ImportedChannel& channel : from.channels) start = min(channel.keys.times[0], start);
  ModelAnimation animation{to_utf8(from.name)};
  std::vector<Rig::Channel>& channels = rig.animations.emplace_back();
  for (auto& [node, property, keys] : from.channels) {
    for (float& time : keys.times) time -= start;
    animation.duration = max(keys.times.back(), animation.duration);
    if (property != Rig::Property::morph_weights) rig.nodes[node].matrix.reset();
    channels.push_back({node, property, std::make_shared<Keyframes>(std::move(keys))});
  }
  return animation;
}

}  // namespace

std::shared_ptr<const Deformable> deformable_of(MeshData rest, const ImportedMesh& from,
                                                const TextureMap& normal_map) {
  const std::size_t count = rest.positions.size();
  std::vector<Influences> sets;
  std::vector<std::size_t> taken(count);
  for (std::size_t bone = 0; bone < from.bones.size(); ++bone) {
    for (const auto [vertex, weight] : from.bones[bone].weights) {
      if (!(weight > 0)) continue;
      const std::size_t slot = taken.at(vertex)++;
      if (slot / 4 == sets.size())
        sets.push_back({std::vector(count, glm::vec4(0)), std::vector(count, glm::vec4(0))});
      sets[slot / 4].joints[vertex][static_cast<int>(slot % 4)] = static_cast<float>(bone);
      sets[slot / 4].weights[vertex][static_cast<int>(slot % 4)] = weight;
    }
  }
  rest.normals.resize(
      count);  // Those of no length are made smooth, as for the mesh that stands still.
  return std::make_shared<Deformable>(
      std::move(rest), normal_map,
      std::vector<MorphTarget>(from.targets.begin(), from.targets.end()), std::move(sets));
}

void add_rig(Model& model, ImportedModel imported,
             const std::map<std::size_t, ConvertedMesh>& meshes) {
  auto rig = std::make_shared<Rig>();
  for (const ImportedNode& node : imported.nodes) {
    const std::size_t branch = rig->branches.size();
    rig->nodes.push_back({node.translation, node.rotation, node.scale, node.matrix});
    rig->branches.push_back({branch, node.parent});
    for (const std::uint32_t number : node.meshes) {
      const auto& [standing, deformable] = meshes.at(number);
      if (!deformable) {
        for (const Object& object : standing.objects) rig->parts.push_back({object, branch});
      } else if (!standing.objects.empty()) {
        Rig::Part& part = rig->parts.emplace_back(
            Rig::Part{{.material = standing.objects[0].material}, branch, deformable});
        if (imported.meshes[number].bones.empty()) continue;
        part.skin = rig->skins.size();
        std::vector<Rig::Joint>& joints = rig->skins.emplace_back();
        for (const ImportedBone& bone : imported.meshes[number].bones) joints.push_back(bone.joint);
      }
    }
  }
  for (const ImportedCamera& camera : imported.cameras) rig->cameras.push_back(camera.node);
  for (const ImportedLight& light : imported.lights) rig->lights.push_back(light.node);
  for (ImportedAnimation& animation : imported.animations)
    model.animations.push_back(add_animation(*rig, std::move(animation)));
  model.rig = std::move(rig);
}

}  // namespace rasterizer::detail
