#pragma once

#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>
#include <rasterizer/io/scenes/object_fields.hpp>
#include <rasterizer/io/scenes/scene_fields.hpp>
#include <rasterizer/io/scenes/shader_fields.hpp>

namespace rasterizer {

/// One of each structure that a scene file has, holding its defaults, to take descriptions from.
struct Definitions {
  Assets assets{{}, {}};
  SceneFile file;
  Light light;
  ObjectEntry object;
  MeshRecipe mesh;
  Material material;
  MapRecipe map;
  ShaderRecipe shader;
  SolidRecipe solid;
  EnvironmentRecipe environment;
  DepthState depth;
  LightMapRecipe light_map;
  NormalMapRecipe bake_normals;
  Track track;

  /// Each structure's fields, under the name that `Field::schema` has for it. "scene" comes first.
  std::vector<std::pair<std::string_view, Fields>> all();

  /// Empty for any other name.
  Fields named(std::string_view name);

  /// The field that a key leads to, as `SceneDocument::set` takes it.
  std::optional<Field> at(std::string_view key);
};

/// The JSON Schema of scene files.
Json scene_schema();

}  // namespace rasterizer
