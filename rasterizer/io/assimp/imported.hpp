// What Assimp has read, as plain data that can be sent from one process to another.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>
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

struct ImportedMesh {
  MeshData vertices;
  std::vector<std::uint32_t> face_sizes;
  std::vector<std::uint32_t> corners;
  std::uint32_t material = 0;

  void visit(auto& each) {
    each(vertices.positions, vertices.normals, vertices.uvs, vertices.light_uvs, vertices.colors,
         face_sizes, corners, material);
  }
};

struct ImportedImage {
  std::string name;    ///< As a map names it.
  glm::ivec2 size{0};  ///< Of plain BGRA bytes; 0 for a file's.
  std::string bytes;

  void visit(auto& each) { each(name, size, bytes); }
};

struct ImportedInstance {
  std::size_t mesh;
  glm::dmat4 transform;
};

struct ImportedModel {
  std::string error;  ///< If it is not empty, the rest is.
  std::vector<std::string> files_read;
  std::vector<ImportedMaterial> materials;
  std::vector<ImportedMesh> meshes;
  std::vector<ImportedImage> images;
  std::vector<ImportedInstance> instances;
  glm::mat3 up_rotation{1};

  void visit(auto& each) {
    each(error, files_read, materials, meshes, images, instances, up_rotation);
  }
};

/// Runs Assimp in this process. Only import.cpp includes its headers.
ImportedModel import_here(const std::filesystem::path& path);

std::string serialize(ImportedModel model);

/// Throws an Error if the bytes end early.
ImportedModel deserialize(std::string_view bytes);

}  // namespace rasterizer::detail
