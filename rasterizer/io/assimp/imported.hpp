// What Assimp has read, as plain data that can be sent from one process to another.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/rigs/rig.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer::detail {

// Each `visit` lists a structure's members, for both writing and reading it.

struct ImportedMap {
  std::string file;  ///< Empty if there is no such map.
  struct {
    Wrap wrap_u = Wrap::repeat;
    Wrap wrap_v = Wrap::repeat;
    glm::vec2 scale{1};
    glm::vec2 offset{0};
    float rotation = 0;  ///< Radians, counter-clockwise about the middle of the image.
    int uv_set = 0;
  } placement;

  void visit(auto& each) { each(file, placement); }
};

struct ImportedMaterial {
  enum Map : std::size_t { diffuse, specular, emissive, opacity, height, normals };

  std::string name;
  struct {
    bool is_made_up = false;  ///< By Assimp, for a mesh that has none.
    bool two_sided = false;
    glm::vec3 diffuse{0};
    glm::vec3 specular{0};
    glm::vec3 emissive{0};
    float shininess = 0;
    float opacity = 1;
  } values;
  std::vector<ImportedMap> maps;

  void visit(auto& each) { each(name, values, maps); }
};

struct ImportedBone {
  struct Weight {
    std::uint32_t vertex;
    float weight;
  };
  Rig::Joint joint;
  std::vector<Weight> weights;

  void visit(auto& each) { each(joint, weights); }
};

struct ImportedTarget : MorphTarget {
  void visit(auto& each) { each(positions, normals); }
};

struct ImportedMesh {
  std::string name;
  MeshData vertices;
  std::vector<std::uint32_t> face_sizes;
  std::vector<std::uint32_t> indices;
  std::uint32_t material = 0;
  std::vector<ImportedBone> bones;
  std::vector<ImportedTarget> targets;

  /// For a 3DS file, in place of normals: each face's smoothing groups, as bits.
  std::vector<std::uint32_t> smoothing_masks;

  void visit(auto& each) {
    each(name, vertices.positions, vertices.normals, vertices.uvs, vertices.light_uvs,
         vertices.colors, face_sizes, indices, material, bones, targets, smoothing_masks);
  }
};

struct ImportedImage {
  std::string name;    ///< As a map names it.
  glm::ivec2 size{0};  ///< Of plain BGRA bytes; 0 for a file's.
  std::string bytes;

  void visit(auto& each) { each(name, size, bytes); }
};

/// Its parent comes before it.
struct ImportedNode {
  std::optional<std::size_t> parent;
  glm::dmat4 matrix{1};
  glm::dvec3 translation{0};  ///< The matrix in parts, of which an animation may change some.
  glm::dvec4 rotation{0, 0, 0, 1};
  glm::dvec3 scale{1};
  std::vector<std::uint32_t> meshes{};

  void visit(auto& each) { each(parent, matrix, translation, rotation, scale, meshes); }
};

struct ImportedChannel {
  std::size_t node;
  Rig::Property property;
  Keyframes keys;

  void visit(auto& each) {
    each(node, property, keys.is_rotation, keys.width, keys.times, keys.values);
  }
};

struct ImportedAnimation {
  std::string name;
  std::vector<ImportedChannel> channels;

  void visit(auto& each) { each(name, channels); }
};

struct ImportedCamera {
  std::string name;
  Camera camera;
  std::optional<float> aspect;
  std::size_t node = 0;

  void visit(auto& each) { each(name, camera, aspect, node); }
};

struct ImportedLight {
  Light light;
  std::size_t node = 0;

  void visit(auto& each) {
    each(light.type, light.position, light.direction, light.color, light.attenuation, light.cutoff,
         light.inner_cutoff, node);
  }
};

struct ImportedModel {
  std::string error;  ///< If it is not empty, the rest is.
  std::vector<std::string> files_read;
  std::vector<ImportedMaterial> materials;
  std::vector<ImportedMesh> meshes;
  std::vector<ImportedImage> images;
  std::vector<ImportedNode> nodes;
  std::vector<ImportedAnimation> animations;
  std::vector<ImportedCamera> cameras;
  std::vector<ImportedLight> lights;
  glm::mat3 up_rotation{1};

  void visit(auto& each) {
    each(error, files_read, materials, meshes, images, nodes, animations, cameras, lights,
         up_rotation);
  }
};

/// Runs Assimp in this process. `path` may be a zip that holds the model.
ImportedModel import_here(const std::filesystem::path& path);

std::string serialize(ImportedModel model);

/// Throws an Error if the bytes end early.
ImportedModel deserialize(std::string_view bytes);

}  // namespace rasterizer::detail
