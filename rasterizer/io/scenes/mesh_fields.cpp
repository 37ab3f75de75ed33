#include <array>
#include <limits>

#include <glm/ext/matrix_transform.hpp>

#include <rasterizer/error.hpp>
#include <rasterizer/geometry/displacement.hpp>
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/rigs/rig.hpp>
#include <rasterizer/io/scenes/back_faces.hpp>
#include <rasterizer/io/scenes/map_fields.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr auto kShapeNames = std::to_array<std::string_view>(
    {"plane", "cube", "sphere", "cylinder", "torus", "torus_knot", "arm"});
constexpr auto kProjectionNames =
    std::to_array<std::string_view>({"planar", "cylindrical", "spherical"});
constexpr auto kUpNames = std::to_array<std::string_view>({"y", "z"});

template <glm::length_t N>
void read_item(const Node& node, glm::vec<N, float>& to) {
  const bool without_alpha = N == 4 && node.json().size() != 4;
  to = glm::vec<N, float>(1);
  node.numbers({&to[0], without_alpha ? 3U : std::size_t{N}});
}

void read_item(const Node& node, std::uint32_t& to) {
  to = static_cast<std::uint32_t>(node.integer({0, kMaxModelTriangles}));
}

template <std::size_t N>
void read_item(const Node& node, std::array<std::uint32_t, N>& to) {
  if (!node.json().is_array() || node.json().size() != N) {
    node.expected("a list of " + std::to_string(N) + " vertex numbers");
  }
  for (std::size_t k = 0; k < N; ++k) read_item(node.element(k), to[k]);
}

template <class Item>
Field list(std::string_view name, std::string_view schema, std::vector<Item>& to,
           std::string_view help) {
  return nested(name, schema, help, [&to](const Node& node) {
    to.resize(node.length(kMaxModelTriangles));
    for (std::size_t i = 0; i < to.size(); ++i) read_item(node.element(i), to[i]);
  });
}

Mesh make_shape(Shape shape, const MeshRecipe& recipe) {
  const int fineness = recipe.fineness.value_or(default_fineness(shape));
  switch (shape) {
    case Shape::plane: return shapes::plane(fineness);
    case Shape::cube: return shapes::cube(fineness);
    case Shape::sphere: return shapes::sphere(fineness);
    case Shape::cylinder: return shapes::cylinder(fineness);
    case Shape::torus: return shapes::torus(fineness, recipe.tube.value_or(0.35f));
    case Shape::torus_knot:
    case Shape::arm: break;
  }
  return shapes::torus_knot(fineness, recipe.tube.value_or(0.16f), recipe.windings.x,
                            recipe.windings.y);
}

/// Scales a model to 2 along its longest side, and stands it on the origin. It works in doubles, so
/// that a model far from the origin comes back exactly.
glm::dmat4 fitting(const std::vector<Object>& objects) {
  glm::dvec3 low(std::numeric_limits<double>::infinity());
  glm::dvec3 high = -low;
  for (const Object& object : objects) {
    const glm::dmat4 model(object.transform);
    for (const glm::vec3& position : object.mesh.data().positions) {
      const glm::dvec3 point = model * glm::dvec4(position, 1);
      if (!is_finite(point)) continue;
      low = min(low, point);
      high = max(high, point);
    }
  }
  if (low.x > high.x) return glm::identity<glm::dmat4>();
  const double side = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
  const glm::dvec3 foot((low.x + high.x) / 2, low.y, (low.z + high.z) / 2);
  return translate(scale(glm::dmat4(1), glm::dvec3(side > 0 ? 2 / side : 1)), -foot);
}

Model load(const Node& file, Assets& assets) {
  const std::filesystem::path path = assets.find(file);
  return assets.remember((assets.options().srgb ? "model " : "raw model ") + path.string(),
                         [&] { return load_model(path, assets.options()); });
}

Mesh reworked(const Mesh& original, const MeshRecipe& recipe) {
  if (!recipe.wind_by_normals && !recipe.crease_angle && !recipe.projection &&
      !recipe.displacement_map)
    return original;
  MeshData mesh = original.data();
  if (recipe.wind_by_normals) wind_by_normals(mesh);
  if (recipe.projection) mesh = with_projected_uvs(std::move(mesh), *recipe.projection);
  if (recipe.crease_angle) mesh = with_vertex_normals(std::move(mesh), *recipe.crease_angle);
  if (const TextureMap& map = recipe.displacement_map) {
    const auto height = [&](glm::vec2 uv) {
      return recipe.displacement * sample_bilinear(map.texture,
                                                   {Filter::bilinear, map.wrap_u, map.wrap_v},
                                                   step_in(map, uv) + map.offset, 0)[map.channel];
    };
    mesh = displaced(std::move(mesh), height, recipe.crease_angle.value_or(kDefaultCreaseAngle));
  }
  return Mesh(std::move(mesh));
}

Model source_model(const Node& node, MeshRecipe& recipe, Assets& assets) {
  if (recipe.file) return load(node["file"], assets);
  return node.blame([&] {
    check(recipe.arrays);
    if (recipe.shape == Shape::arm) {
      const int fineness = recipe.fineness.value_or(default_fineness(Shape::arm));
      return assets.remember("arm " + std::to_string(fineness),
                             [&] { return rigged_arm(fineness); });
    }
    const Mesh mesh = recipe.shape ? make_shape(*recipe.shape, recipe)
                                   : Mesh(complete_normals(std::move(recipe.arrays)));
    return Model{{{mesh}}, {}};
  });
}

std::size_t animation_named(const Node& node, const Model& model) {
  if (!node.json().is_string())
    return static_cast<std::size_t>(
        node.integer({0, static_cast<double>(model.animations.size() - 1)}));
  std::vector<std::string_view> names;
  names.reserve(model.animations.size());
  for (const ModelAnimation& animation : model.animations) names.push_back(animation.name);
  return node.choice(names);
}

void rework(std::vector<Object>& objects, const MeshRecipe& recipe) {
  std::map<const MeshData*, std::pair<Mesh, Mesh>> done;  // Instances share a mesh.
  for (Object& object : objects) {
    const auto [known, is_new] = done.try_emplace(&object.mesh.data());
    if (is_new) known->second = {object.mesh, reworked(object.mesh, recipe)};
    object.mesh = known->second.second;
  }
  if (recipe.add_backs) add_backs(objects);
}

Model make_model(const Node& node, Assets& assets) {
  MeshRecipe recipe;
  read_fields(node, fields_of(recipe, assets));
  if (int{node.has("file")} + int{node.has("shape")} + int{node.has("positions")} > 1) {
    node.fail(R"(give only one of "file", "shape" and "positions")");
  }
  Model model = source_model(node, recipe, assets);
  const std::vector<std::size_t> animations = recipe.time || node.has("animation")
                                                  ? chosen_animations(node, model)
                                                  : std::vector<std::size_t>();
  node.blame([&] {
    const glm::mat3 z_to_y(1, 0, 0, 0, 0, -1, 0, 1, 0);
    if (recipe.up)
      move_model(model, glm::mat4((recipe.up == UpAxis::z ? z_to_y : glm::mat3(1)) *
                                  transpose(model.up_rotation)));
    rework(model.objects, recipe);
    // It is fitted as it stands without animation, or its size would change with its pose.
    if (recipe.fit) move_model(model, fitting(model.objects));
    if (recipe.time) rework(model.objects = posed(model, animations, *recipe.time), recipe);
  });
  return model;
}

}  // namespace

int default_fineness(Shape shape) {
  if (shape == Shape::plane || shape == Shape::cube) return 1;
  return shape == Shape::torus_knot ? 192 : 48;
}

Fields fields_of(MeshRecipe& mesh, Assets& assets) {
  return {
      field("file", mesh.file, "A model file"),
      field("shape", mesh.shape, "A generated shape", Names(kShapeNames)),
      field("fineness", mesh.fineness,
            "The tessellation: segments around the shape, or along each flat side",
            Limits{{1, shapes::kMaxFineness}, {3, 256}}),
      field("tube", mesh.tube, "The radius of the tube of a torus or a knot",
            Limits{{0, 1e30}, {0, 1}}),
      field("windings", mesh.windings,
            "How often a knot winds around its axis and through its hole", {{1, 100}, {1, 9}}),
      list("positions", "[triple", mesh.arrays.positions, "[x, y, z] for each vertex"),
      list("normals", "[triple", mesh.arrays.normals, "[x, y, z] for each vertex"),
      list("uvs", "[pair", mesh.arrays.uvs, "[u, v] for each vertex"),
      list("colors", "[color", mesh.arrays.colors,
           "Linear [r, g, b] or [r, g, b, alpha] for each vertex"),
      list("triangles", "[triangle", mesh.arrays.triangles,
           "Three vertex numbers each, from 0, counter-clockwise"),
      list("lines", "[line", mesh.arrays.lines, "Two vertex numbers each"),
      list("points", "[index", mesh.arrays.points, "One vertex number each"),
      nested("animation", "animations",
             "Which of the model's animations, by its name or its number from 0; or a list that "
             "play together",
             [](const Node& /*read later*/) {}),
      field("time", mesh.time, "The second of that animation at which the model is posed",
            Limits{{}, {0, 4}}),
      field("up", mesh.up, "The axis that points up in the mesh, if not y or what its file says",
            Names(kUpNames)),
      field("wind_by_normals", mesh.wind_by_normals,
            "Turn each face so that its front is on the side of its normals"),
      field("add_backs", mesh.add_backs,
            "Show each face from behind too, unless the mesh has another face there"),
      field("fit", mesh.fit, "Scale it to 2 along its longest side, and stand it on the origin"),
      field("crease_angle", mesh.crease_angle,
            "Make new normals, keeping edges sharper than this many degrees",
            Limits{{0, 180}, {0, 180}}),
      field("projection", mesh.projection, "Make new UVs, about the middle of the bounds",
            Names(kProjectionNames)),
      nested("displacement_map", "map", "Heights that move the vertices along their normals",
             [&](const Node& node) {
               read_map(node, mesh.displacement_map, ColorFormat::linear8, assets);
             }),
      field("displacement", mesh.displacement, "The height of white in that map",
            {{}, {-0.5, 0.5}}),
  };
}

std::vector<std::size_t> chosen_animations(const Node& mesh, const Model& model) {
  if (model.animations.empty()) mesh.fail("the model has no animation");
  if (!mesh.has("animation")) return {0};
  const Node node = mesh["animation"];
  if (!node.json().is_array()) return {animation_named(node, model)};
  std::vector<std::size_t> chosen(node.length(model.animations.size()));
  for (std::size_t k = 0; k < chosen.size(); ++k)
    chosen[k] = animation_named(node.element(k), model);
  return chosen;
}

Model read_mesh(const Node& node, Assets& assets) {
  if (node.json().is_string()) return load(node, assets);
  if (!node.json().is_object()) node.expected("a file's name, or keys and values in { }");
  return assets.remember((assets.options().srgb ? "mesh " : "raw mesh ") + format_json(node.json()),
                         [&] { return make_model(node, assets); });
}

}  // namespace rasterizer
