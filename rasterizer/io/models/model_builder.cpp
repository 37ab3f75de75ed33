#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/tangents.hpp>
#include <rasterizer/geometry/triangulate.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

bool is_usable_normal(const glm::vec3& normal) { return std::isnormal(dot(normal, normal)); }

/// How wide a texture is on a mesh, on average.
float texture_width(const MeshData& mesh) {
  if (mesh.uvs.empty()) return 0;
  double area = 0;
  double uv_area = 0;
  for (const auto [a, b, c] : mesh.triangles) {
    area +=
        length(cross(mesh.positions[b] - mesh.positions[a], mesh.positions[c] - mesh.positions[a]));
    uv_area +=
        std::abs(determinant(glm::mat2(mesh.uvs[b] - mesh.uvs[a], mesh.uvs[c] - mesh.uvs[a])));
  }
  return uv_area > 0 ? static_cast<float>(std::sqrt(area / uv_area)) : 0;
}

}  // namespace

glm::vec3 LocalOrigin::localize(const glm::dvec3& position) {
  constexpr double kFar = 4096;
  if (!origin_) {
    const glm::dvec3 rounded = glm::vec3(position);
    origin_ = length(rounded) > kFar && std::isfinite(length(rounded)) ? rounded : glm::dvec3(0);
  }
  return position - *origin_;
}

glm::mat4 LocalOrigin::transform() const {
  return glm::translate(glm::mat4(1), glm::vec3(origin_.value_or(glm::dvec3(0))));
}

MeshData complete_normals(MeshData mesh, std::span<const std::uint32_t> smoothing_groups) {
  if (mesh.triangles.empty()) return mesh;
  const auto usable = std::ranges::count_if(mesh.normals, is_usable_normal);
  if (usable == std::ssize(mesh.positions)) return mesh;
  if (usable == 0)
    return with_vertex_normals(std::move(mesh), kDefaultCreaseAngle, smoothing_groups);

  MeshData complete = with_vertex_normals(mesh, kDefaultCreaseAngle, smoothing_groups);
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    for (std::size_t k = 0; k < 3; ++k) {
      const glm::vec3 given = mesh.normals[mesh.triangles[t][k]];
      if (is_usable_normal(given)) complete.normals[complete.triangles[t][k]] = given;
    }
  }
  return complete;
}

MeshData with_tangents_for(MeshData mesh, const TextureMap& map) {
  if (!map || !mesh.tangents.empty() || mesh.triangles.empty()) return mesh;
  if (map.uv_set == 0 && map.rotation == 0 && map.scale.x > 0 && map.scale.y > 0) return mesh;
  MeshData placed{
      .positions = mesh.positions, .normals = mesh.normals, .triangles = mesh.triangles};
  for (const glm::vec2& uv : map.uv_set == 1 ? mesh.light_uvs : mesh.uvs)
    placed.uvs.push_back(step_in(map, uv));
  placed = with_tangents(std::move(placed));
  // Where that has repeated a vertex, the mesh needs the same copy. They come in the triangles'
  // order.
  for (std::size_t corner = 0; corner < 3 * mesh.triangles.size(); ++corner) {
    if (placed.triangles[corner / 3][corner % 3] == mesh.positions.size())
      append_vertex(mesh, mesh, mesh.triangles[corner / 3][corner % 3]);
  }
  mesh.tangents = std::move(placed.tangents);
  mesh.triangles = std::move(placed.triangles);
  return mesh;
}

void decode_colors(MeshData& mesh, const LoadOptions& options) {
  const bool has_alpha =
      std::ranges::any_of(mesh.colors, [](const glm::vec4& color) { return color.a > 0; });
  for (glm::vec4& color : mesh.colors) {
    color.a = has_alpha ? saturate(color.a) : 1;
    if (options.srgb) color = {decode_srgb(saturate(xyz(color))), color.a};
  }
}

void scale_colors_to_one(std::span<glm::vec4> colors) {
  glm::vec4 most(0);
  for (const glm::vec4& color : colors) most = glm::max(most, color);
  // A colour may be a little over 1 by rounding.
  const glm::vec4 white(glm::vec3(std::max({most.r, most.g, most.b}) > 2 ? 255 : 1),
                        most.a > 2 ? 255 : 1);
  for (glm::vec4& color : colors) color /= white;
}

void add_polygon(MeshData& mesh, std::span<const std::uint32_t> indices, ModelSource& source) {
  if (mesh.triangles.size() + indices.size() > kMaxModelTriangles) {
    source.fail("the model has more than the limit of 100,000,000 triangles");
  }
  const Triangulation outcome = triangulate(mesh.positions, indices, mesh.triangles);
  if (outcome == Triangulation::crosses_itself)
    source.warn("a face crosses itself, so its triangles may overlap");
  if (outcome == Triangulation::too_many_vertices)
    source.warn("a face has too many vertices to be cut exactly, so its triangles may overlap");
}

Material plain_material(const MeshData& mesh) {
  if (mesh.colors.empty()) return {};
  const bool is_opaque =
      std::ranges::all_of(mesh.colors, [](const glm::vec4& color) { return color.a >= 1; });
  return {.diffuse = glm::vec3(1), .alpha = is_opaque ? AlphaMode::ignore : AlphaMode::blend};
}

Model build_model(MeshData mesh, std::span<const MaterialRun> runs, const glm::mat4& transform,
                  ModelSource& source) {
  source.set_line(0);
  if (std::ranges::any_of(mesh.positions, [](glm::vec3 p) { return !is_finite(p); })) {
    source.warn("some vertices are not finite numbers, and their faces are not drawn");
  }
  mesh = complete_normals(std::move(mesh));
  if (runs.size() > kMaxObjects)
    source.fail("the model has more parts than the limit of 1,000,000");

  Model model;
  const auto add = [&](MeshData part, const MaterialRun& run, std::size_t first_triangle) {
    Material material = run.material ? *run.material : plain_material(part);
    // Files give a bump's height no unit. Take it as a fraction of the map's width.
    if (material.bump_map) material.bump_height *= texture_width(part);
    if (part.triangles.empty() && !std::ranges::all_of(part.normals, is_usable_normal))
      part.normals.clear();

    model.objects.push_back({.mesh = Mesh(std::move(part)),
                             .material = material,
                             .transform = transform,
                             .origin = Origin{0, first_triangle}});
    model.material_names.push_back(run.name);
  };
  const std::size_t count = mesh.triangles.size();
  if (runs.size() == 1 && mesh.lines.empty() && mesh.points.empty() && count > 0) {
    add(std::move(mesh), runs[0], 0);
    return model;
  }

  Excerpts excerpts(mesh);
  const auto part_of = [&](const auto& all, std::size_t r, std::size_t MaterialRun::* first) {
    const std::size_t end = r + 1 < runs.size() ? runs[r + 1].*first : all.size();
    return std::span(all).subspan(runs[r].*first, end - runs[r].*first);
  };
  for (std::size_t r = 0; r < runs.size(); ++r) {
    const auto triangles = part_of(mesh.triangles, r, &MaterialRun::first_triangle);
    if (!triangles.empty()) add(excerpts.take(triangles), runs[r], runs[r].first_triangle);
  }
  for (std::size_t r = 0; r < runs.size(); ++r) {
    const auto lines = part_of(mesh.lines, r, &MaterialRun::first_line);
    const auto points = part_of(mesh.points, r, &MaterialRun::first_point);
    if (!lines.empty() || !points.empty()) add(excerpts.take({}, lines, points), runs[r], count);
  }
  return model;
}

void Assembly::place(const Model& part, const glm::dmat4& transform) {
  if (part.objects.empty()) return;
  placed_.emplace_back(&part, transform);
  objects_ += part.objects.size();
  for (const Object& object : part.objects) primitives_ += object.mesh.primitive_count();
  if (primitives_ > kMaxModelTriangles || objects_ > kMaxObjects) {
    source_.fail(
        "with its instances, the model is over the limit of 100,000,000 triangles or 1,000,000 "
        "parts");
  }
}

Model Assembly::finish() const {
  Model model;
  model.objects.reserve(objects_);
  std::size_t triangles = 0;
  for (const auto& [part, transform] : placed_) {
    model.material_names.insert(model.material_names.end(), part->material_names.begin(),
                                part->material_names.end());
    for (const Object& original : part->objects) {
      Object& object = model.objects.emplace_back(original);
      object.transform = transform * glm::dmat4(object.transform);
      object.origin = Origin{0, triangles};
      triangles += object.mesh.data().triangles.size();
    }
  }
  return model;
}

MeshData Excerpts::take(std::span<const Triangle> triangles, std::span<const Line> lines,
                        std::span<const std::uint32_t> points) {
  ++part_number_;
  MeshData part;
  const auto copy = [&](std::uint32_t vertex) {
    Copy& known = copies_[vertex];
    if (known.part_number != part_number_)
      known = {part_number_, append_vertex(part, whole_, vertex)};
    return known.index;
  };
  for (const auto [a, b, c] : triangles) part.triangles.push_back({copy(a), copy(b), copy(c)});
  for (const auto [a, b] : lines) part.lines.push_back({copy(a), copy(b)});
  for (const std::uint32_t point : points) part.points.push_back(copy(point));
  return part;
}

}  // namespace rasterizer::detail
