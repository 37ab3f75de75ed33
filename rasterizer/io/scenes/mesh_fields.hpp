#pragma once

#include <rasterizer/geometry/projection.hpp>
#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer {

enum class Shape { plane, cube, sphere, cylinder, torus, torus_knot, arm };
enum class UpAxis { y, z };

/// An object's `mesh`: a file, a shape or arrays, and what is then done to it.
struct MeshRecipe {
  std::optional<std::string> file;
  std::optional<Shape> shape;
  std::optional<int> fineness;
  std::optional<float> tube;
  glm::ivec2 windings{2, 3};
  MeshData arrays;
  std::optional<float> time;

  std::optional<UpAxis> up;
  bool wind_by_normals = false;
  bool add_backs = false;
  bool fit = false;
  std::optional<float> crease_angle;
  std::optional<Projection> projection;
  TextureMap displacement_map;
  float displacement = 0.1f;
};

Fields fields_of(MeshRecipe& mesh, Assets& assets);

/// The tessellation that a shape has if none is given.
int default_fineness(Shape shape);

/// The numbers of the animations that a mesh's key `animation` names.
std::vector<std::size_t> chosen_animations(const Node& mesh, const Model& model);

Model read_mesh(const Node& node, Assets& assets);

}  // namespace rasterizer
