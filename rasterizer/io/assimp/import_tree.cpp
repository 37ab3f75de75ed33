#ifdef RASTERIZER_HAS_ASSIMP

#include <algorithm>
#include <map>

#include <assimp/scene.h>
#include <assimp/version.h>

#include <rasterizer/io/assimp/steps.hpp>

namespace rasterizer::detail {
namespace {

glm::dmat4 matrix_of(const aiMatrix4x4& m) {
  return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2,
          m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

glm::vec3 vector_of(const aiVector3D& v) { return {v.x, v.y, v.z}; }
glm::vec4 vector_of(const aiQuaternion& q) { return {q.x, q.y, q.z, q.w}; }

class TreeImporter {
 public:
  TreeImporter(const aiScene& scene, std::string_view extension, ImportedModel& model)
      : scene_(scene), is_fbx_(extension == ".fbx"), model_(model) {}

  void add_nodes() {
    std::vector<std::pair<const aiNode*, std::optional<std::size_t>>> waiting{
        {scene_.mRootNode, {}}};
    while (!waiting.empty()) {
      const auto [node, parent] = waiting.back();
      waiting.pop_back();
      const std::size_t number = model_.nodes.size();
      numbers_.try_emplace(node->mName.C_Str(), number);
      aiVector3D scale;
      aiQuaternion rotation;
      aiVector3D translation;
      node->mTransformation.Decompose(scale, rotation, translation);
      model_.nodes.push_back({parent,
                              matrix_of(node->mTransformation),
                              vector_of(translation),
                              vector_of(rotation),
                              vector_of(scale),
                              {node->mMeshes, node->mMeshes + node->mNumMeshes}});
      for (unsigned child = node->mNumChildren; child-- > 0;)
        waiting.emplace_back(node->mChildren[child], number);
    }
    // An FBX file has no root transform. Assimp 5.4 and later put its axes and units there; 5.2
    // does not.
    if (is_fbx_) model_.nodes[0].matrix = glm::dmat4(model_.up_rotation);
  }

  void add_bones(const aiMesh& from, ImportedMesh& mesh) const {
    for (const aiBone* bone : std::span(from.mBones, from.mNumBones)) {
      const std::optional<std::size_t> node = node_named(bone->mName.C_Str());
      if (!node) return mesh.bones.clear();
      ImportedBone& own =
          mesh.bones.emplace_back(ImportedBone{{*node, matrix_of(bone->mOffsetMatrix)}, {}});
      for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
        own.weights.push_back({weight.mVertexId, weight.mWeight});
    }
  }

  void add_animation(const aiAnimation& from) {
    constexpr double kUsualRate = 25;  // As Assimp's own viewer takes it, where the file has none.
    seconds_per_tick_ = 1 / (from.mTicksPerSecond > 0 ? from.mTicksPerSecond : kUsualRate);
    ImportedAnimation animation{from.mName.C_Str(), {}};
    for (const aiNodeAnim* channel : std::span(from.mChannels, from.mNumChannels)) {
      const std::optional<std::size_t> node = node_named(channel->mNodeName.C_Str());
      if (!node) continue;
      using enum Rig::Property;
      add_channel(animation, {*node, translation,
                              keyframes_of(channel->mPositionKeys, channel->mNumPositionKeys)});
      add_channel(animation, {*node, rotation,
                              keyframes_of(channel->mRotationKeys, channel->mNumRotationKeys)});
      add_channel(animation,
                  {*node, scale, keyframes_of(channel->mScalingKeys, channel->mNumScalingKeys)});
    }
    for (const aiMeshMorphAnim* channel :
         std::span(from.mMorphMeshChannels, from.mNumMorphMeshChannels)) {
      // In an FBX file the node's name is followed by * and the number of its geometry.
      const std::string name = channel->mName.C_Str();
      if (const auto node = node_named(is_fbx_ ? name.substr(0, name.rfind('*')) : name))
        add_channel(animation, {*node, Rig::Property::morph_weights,
                                weights_of(*channel, model_.nodes[*node])});
    }
    // Exporters write an animation for a still model too.
    const auto lasts = [](const ImportedChannel& channel) {
      return channel.keys.times.back() > channel.keys.times[0];
    };
    if (std::ranges::any_of(animation.channels, lasts))
      model_.animations.push_back(std::move(animation));
  }

  void add_camera(const aiCamera& from) {
    const std::optional<std::size_t> node = node_named(from.mName.C_Str());
    // The field of view is the whole angle, except for FBX since Assimp 5.4.
    const bool is_halved =
        is_fbx_ && std::pair(aiGetVersionMajor(), aiGetVersionMinor()) >= std::pair(5U, 4U);
    const float half_angle = from.mHorizontalFOV / (is_halved ? 1.0f : 2.0f);
    if (!node || !(half_angle > 0.01f && half_angle < kPi / 2)) return;
    const std::optional<float> aspect =
        from.mAspect > 0 ? std::optional(from.mAspect) : std::nullopt;
    const float fov = 2 * glm::degrees(std::atan(std::tan(half_angle) / aspect.value_or(4.0f / 3)));
    // Exporters disagree on the unit of the near plane.
    const Camera camera{.eye = glm::vec3(0),
                        .target = vector_of(from.mLookAt),
                        .up = vector_of(from.mUp),
                        .fov = fov,
                        .near_plane = 0};
    model_.cameras.push_back({from.mName.C_Str(), camera, aspect, *node});
  }

  void add_light(const aiLight& from) {
    const std::optional<std::size_t> node = node_named(from.mName.C_Str());
    if (!node || from.mType == aiLightSource_AMBIENT) return;
    Light light{.direction = vector_of(from.mDirection),
                .color = {from.mColorDiffuse.r, from.mColorDiffuse.g, from.mColorDiffuse.b},
                .attenuation = {from.mAttenuationConstant, from.mAttenuationLinear,
                                from.mAttenuationQuadratic}};
    // For FBX, Assimp makes these of the distance at which decay starts. Only its kind is of use.
    if (is_fbx_) light.attenuation = greaterThan(light.attenuation, glm::vec3(0));
    if (from.mType == aiLightSource_DIRECTIONAL) light.type = LightType::directional;
    if (from.mType == aiLightSource_SPOT) {
      // Both are whole angles. Where Collada gives no soft edge, Assimp makes up a very wide one.
      light.type = LightType::spot;
      const float inner = glm::degrees(from.mAngleInnerCone) / 2;
      const float outer = glm::degrees(from.mAngleOuterCone) / 2;
      light.cutoff = clamp(is_fbx_ ? max(outer, inner) : min(outer, 1.2f * inner), 0.0f, 90.0f);
      light.inner_cutoff = clamp(inner, 0.0f, light.cutoff);
    }
    model_.lights.push_back({light, *node});
  }

 private:
  std::optional<std::size_t> node_named(const std::string& name) const {
    const auto found = numbers_.find(name);
    return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
  }

  Keyframes keyframes_of(const auto* keys, unsigned count) const {
    constexpr auto kWidth = decltype(vector_of(keys->mValue))::length();
    Keyframes all{.is_rotation = kWidth == 4, .width = kWidth};
    for (const auto& key : std::span(keys, count)) {
      all.times.push_back(static_cast<float>(key.mTime * seconds_per_tick_));
      for (int k = 0; k < kWidth; ++k) all.values.push_back(vector_of(key.mValue)[k]);
    }
    return all;
  }

  Keyframes weights_of(const aiMeshMorphAnim& channel, const ImportedNode& node) const {
    Keyframes all;
    for (const std::uint32_t mesh : node.meshes)
      all.width = std::max(all.width, model_.meshes[mesh].targets.size());
    for (const aiMeshMorphKey& key : std::span(channel.mKeys, channel.mNumKeys)) {
      // A key may name only some of the targets. The rest stay as they were.
      const std::size_t start = all.values.size();
      for (std::size_t k = 0; k < all.width; ++k)
        all.values.push_back(start == 0 ? 0 : all.values[start - all.width + k]);
      all.times.push_back(static_cast<float>(key.mTime * seconds_per_tick_));
      for (unsigned k = 0; k < key.mNumValuesAndWeights; ++k) {
        if (key.mValues[k] < all.width)
          all.values[start + key.mValues[k]] = static_cast<float>(key.mWeights[k]);
      }
    }
    return all;
  }

  static void add_channel(ImportedAnimation& animation, ImportedChannel channel) {
    const Keyframes& keys = channel.keys;
    const auto is_finite_number = [](float x) { return std::isfinite(x); };
    if (!keys.values.empty() && std::ranges::all_of(keys.values, is_finite_number) &&
        std::ranges::all_of(keys.times, is_finite_number) && std::ranges::is_sorted(keys.times))
      animation.channels.push_back(std::move(channel));
  }

  const aiScene& scene_;
  bool is_fbx_;
  ImportedModel& model_;
  std::map<std::string, std::size_t> numbers_;
  double seconds_per_tick_ = 1;
};

}  // namespace

void import_tree(const aiScene& scene, std::string_view extension, ImportedModel& model) {
  TreeImporter importer(scene, extension, model);
  importer.add_nodes();
  for (unsigned mesh = 0; mesh < scene.mNumMeshes; ++mesh)
    importer.add_bones(*scene.mMeshes[mesh], model.meshes[mesh]);
  for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations))
    importer.add_animation(*animation);
  if (extension == ".3ds") return;  // Its cameras and lights are read from the file itself.
  for (const aiCamera* camera : std::span(scene.mCameras, scene.mNumCameras))
    importer.add_camera(*camera);
  for (const aiLight* light : std::span(scene.mLights, scene.mNumLights))
    importer.add_light(*light);
}

}  // namespace rasterizer::detail

#endif
