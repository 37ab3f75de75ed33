#include <algorithm>

#include <rasterizer/geometry/weld.hpp>
#include <rasterizer/io/scenes/back_faces.hpp>
#include <rasterizer/math/transform.hpp>

namespace rasterizer::detail {
namespace {

/// All the triangles in world space, with the vertices in one place made one.
MeshData joined(const std::vector<Object>& objects) {
  MeshData all;
  // Measured from the first object, a model far from the origin keeps its precision.
  const glm::dvec4 origin = objects.empty() ? glm::dvec4(0) : glm::dvec4(objects[0].transform[3]);
  for (const Object& object : objects) {
    const auto first = static_cast<std::uint32_t>(all.positions.size());
    for (const glm::vec3& position : object.mesh.data().positions)
      all.positions.emplace_back(glm::dmat4(object.transform) * glm::dvec4(position, 1) - origin);
    const bool mirrors = is_mirroring(object.transform);
    for (const auto [a, b, c] : object.mesh.data().triangles)
      all.triangles.push_back({first + a, first + (mirrors ? c : b), first + (mirrors ? b : c)});
  }
  const std::vector<std::uint32_t> welded = weld(all.positions);
  for (Triangle& triangle : all.triangles)
    triangle = {welded[triangle[0]], welded[triangle[1]], welded[triangle[2]]};
  return all;
}

/// For each triangle, whether another lies on its back. The two sides of a polygon may be cut along
/// different diagonals, so this looks for an edge at which the surface folds back on itself.
std::vector<bool> find_backed(const std::vector<Object>& objects) {
  constexpr double kCosineOfAFold = -0.98;
  constexpr std::ptrdiff_t kMostTried = 16;  // On one edge.
  const MeshData all = joined(objects);
  using Side = std::pair<std::uint64_t, std::uint32_t>;  // Its two ends, and its triangle.
  const auto ends = [&](std::uint32_t t, std::size_t from, std::size_t to) {
    return std::uint64_t{all.triangles[t][from % 3]} << 32 | all.triangles[t][to % 3];
  };
  const auto normal = [&](std::uint32_t t) {
    const auto at = [&](std::size_t k) { return glm::dvec3(all.positions[all.triangles[t][k]]); };
    return normalize(cross(at(1) - at(0), at(2) - at(0)));
  };

  // Each side is filed under its lower end, so those that run along one edge come together.
  std::array<std::vector<Side>, 2> sides;
  for (std::uint32_t t = 0; t < all.triangles.size(); ++t) {
    for (std::size_t k = 0; k < 3; ++k) {
      const bool rises = all.triangles[t][k] < all.triangles[t][(k + 1) % 3];
      sides[rises ? 0 : 1].emplace_back(rises ? ends(t, k, k + 1) : ends(t, k + 1, k), t);
    }
  }
  for (std::vector<Side>& list : sides) std::ranges::sort(list);

  std::vector<bool> backed(all.triangles.size());
  auto first = sides[1].begin();
  for (const auto& [edge, own] : sides[0]) {
    while (first != sides[1].end() && first->first < edge) ++first;
    for (auto other = first;
         other != sides[1].end() && other->first == edge && other - first < kMostTried; ++other) {
      if (dot(normal(own), normal(other->second)) < kCosineOfAFold)
        backed[own] = backed[other->second] = true;
    }
  }
  return backed;
}

bool is_against_normals(const MeshData& mesh, const Triangle& triangle) {
  if (mesh.normals.empty()) return false;
  const auto [a, b, c] = triangle;
  const glm::dvec3 front = cross(glm::dvec3(mesh.positions[b] - mesh.positions[a]),
                                 glm::dvec3(mesh.positions[c] - mesh.positions[a]));
  return std::ranges::all_of(
      triangle, [&](std::uint32_t v) { return dot(front, glm::dvec3(mesh.normals[v])) < 0; });
}

}  // namespace

bool is_wound_against_normals(const std::vector<Object>& objects) {
  return std::ranges::any_of(objects, [](const Object& object) {
    const MeshData& mesh = object.mesh.data();
    // A scan has a few such faces that are only flaws.
    return std::ranges::count_if(mesh.triangles, [&](const Triangle& t) {
             return is_against_normals(mesh, t);
           }) > std::ssize(mesh.triangles) / 100;
  });
}

void wind_by_normals(MeshData& mesh) {
  for (Triangle& triangle : mesh.triangles) {
    if (is_against_normals(mesh, triangle)) std::swap(triangle[1], triangle[2]);
  }
}

bool has_faces_back_to_back(const std::vector<Object>& objects) {
  const std::vector<bool> backed = find_backed(objects);
  // A scan has a few folds that are only flaws.
  return static_cast<std::size_t>(std::count(backed.begin(), backed.end(), true)) >
         backed.size() / 1000;
}

void add_backs(std::vector<Object>& objects) {
  const std::vector<bool> backed = find_backed(objects);
  auto end = backed.begin();
  for (Object& object : objects) {
    const MeshData& fronts = object.mesh.data();
    const auto own = std::exchange(end, end + std::ssize(fronts.triangles));
    object.material.two_sided = std::find(own, end, true) == end;
    if (object.material.two_sided || std::find(own, end, false) == end) continue;

    MeshData both = fronts;
    const auto count = static_cast<std::uint32_t>(fronts.positions.size());
    for (std::uint32_t v = 0; v < count; ++v) {
      append_vertex(both, fronts, v);
      if (!both.normals.empty()) both.normals.back() *= -1.0f;
    }
    for (std::ptrdiff_t t = 0; const auto [a, b, c] : fronts.triangles) {
      if (!own[t++]) both.triangles.push_back({count + a, count + c, count + b});
    }
    object.mesh = Mesh(std::move(both));
  }
}

}  // namespace rasterizer::detail
