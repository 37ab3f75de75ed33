#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/triangulate.hpp>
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

/// Copies primitives out of a mesh, with just the vertices that they use.
class Excerpts {
 public:
  explicit Excerpts(const MeshData& whole) : whole_(whole), copies_(whole.positions.size()) {}

  MeshData triangles(std::size_t first, std::size_t end) {
    MeshData part;
    for (const auto [a, b, c] : std::span(whole_.triangles).subspan(first, end - first)) {
      part.triangles.push_back({copy(a, part), copy(b, part), copy(c, part)});
    }
    ++part_number_;
    return part;
  }

  MeshData lines_and_points() {
    MeshData part;
    for (const auto [a, b] : whole_.lines) part.lines.push_back({copy(a, part), copy(b, part)});
    for (const std::uint32_t point : whole_.points) part.points.push_back(copy(point, part));
    ++part_number_;
    return part;
  }

 private:
  struct Copy {
    std::uint32_t part_number = 0;
    std::uint32_t index = 0;
  };

  std::uint32_t copy(std::uint32_t vertex, MeshData& part) {
    Copy& known = copies_[vertex];
    if (known.part_number != part_number_)
      known = {part_number_, append_vertex(part, whole_, vertex)};
    return known.index;
  }

  const MeshData& whole_;
  std::vector<Copy> copies_;
  std::uint32_t part_number_ = 1;
};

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

MeshData complete_normals(MeshData mesh) {
  if (mesh.triangles.empty()) return mesh;
  const auto usable = std::ranges::count_if(mesh.normals, is_usable_normal);
  if (usable == std::ssize(mesh.positions)) return mesh;
  if (usable == 0) return with_vertex_normals(std::move(mesh));

  MeshData complete = with_vertex_normals(mesh);
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    for (std::size_t k = 0; k < 3; ++k) {
      const glm::vec3 given = mesh.normals[mesh.triangles[t][k]];
      if (is_usable_normal(given)) complete.normals[complete.triangles[t][k]] = given;
    }
  }
  return complete;
}

void decode_colors(MeshData& mesh, const LoadOptions& options) {
  if (!options.srgb) return;
  for (glm::vec4& color : mesh.colors) color = {decode_srgb(saturate(xyz(color))), color.a};
}

void add_polygon(MeshData& mesh, std::span<const std::uint32_t> corners, ModelSource& source) {
  if (mesh.triangles.size() + corners.size() > kMaxModelTriangles) {
    source.fail("the model has more than the limit of 100,000,000 triangles");
  }
  if (!triangulate(mesh.positions, corners, mesh.triangles)) {
    source.warn("a face crosses itself, so its triangles may overlap");
  }
}

Model build_model(MeshData mesh, std::span<const MaterialRun> runs, const glm::mat4& transform,
                  ModelSource& source) {
  source.set_line(0);
  if (std::ranges::any_of(mesh.positions, [](glm::vec3 p) { return !is_finite(p); })) {
    source.warn("some vertices are not finite numbers, and their faces are not drawn");
  }
  mesh = complete_normals(std::move(mesh));
  const Material plain{.diffuse = mesh.colors.empty() ? Material().diffuse : glm::vec3(1)};

  Model model;
  const auto add = [&](MeshData part, Material material, const MaterialRun& run) {
    // Files give a bump's height no unit. Take it as a share of the map's width.
    if (material.bump_map) material.bump_height *= texture_width(part);
    if (part.triangles.empty() && !std::ranges::all_of(part.normals, is_usable_normal))
      part.normals.clear();

    model.objects.push_back({.mesh = Mesh(std::move(part)),
                             .material = material,
                             .transform = transform,
                             .origin = Origin{0, run.first_triangle}});
    model.material_names.push_back(run.name);
  };
  const std::size_t count = mesh.triangles.size();
  const bool only_triangles = mesh.lines.empty() && mesh.points.empty();
  if (runs.size() == 1 && only_triangles && count > 0) {
    add(std::move(mesh), runs[0].material.value_or(plain), runs[0]);
    return model;
  }

  Excerpts excerpts(mesh);
  for (std::size_t r = 0; r < runs.size(); ++r) {
    const std::size_t first = runs[r].first_triangle;
    const std::size_t end = r + 1 < runs.size() ? runs[r + 1].first_triangle : count;
    if (first < end) add(excerpts.triangles(first, end), runs[r].material.value_or(plain), runs[r]);
  }
  if (!only_triangles) add(excerpts.lines_and_points(), plain, {.first_triangle = count});
  return model;
}

}  // namespace rasterizer::detail
