#pragma once

#include <map>

#include <assimp/scene.h>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// Turns Assimp's materials into ours.
class AssimpMaterials {
 public:
  AssimpMaterials(const aiScene& scene, bool is_gltf, ModelSource& source)
      : scene_(scene), is_gltf_(is_gltf), source_(source) {}

  struct Converted {
    std::string name;
    std::optional<Material> material;  ///< Unset for the one that Assimp makes up.
    unsigned uv_set = 0;
  };
  Converted convert(const aiMaterial& from);

 private:
  Material physical();
  Material classic();
  Texture texture(const aiString& name, ColorFormat format);
  TextureMap map(aiTextureType type, ColorFormat format, int channel = 0);
  float number(const char* key, unsigned type, unsigned index, float absent) const;
  glm::vec4 color(const char* key, unsigned type, unsigned index, float absent) const;

  const aiScene& scene_;
  bool is_gltf_;
  ModelSource& source_;
  const aiMaterial* from_ = nullptr;
  std::optional<unsigned> uv_set_;
  std::map<std::pair<const aiTexture*, ColorFormat>, Texture> embedded_;
};

}  // namespace rasterizer::detail
