#include <algorithm>
#include <cmath>

#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/triangle_sorter.hpp>

namespace rasterizer::detail {
namespace {

using Seen = TriangleSorter::Seen;

/// Beyond these, comparing triangles would take longer than drawing them.
constexpr std::size_t kMostComparedTriangles = 2048;
constexpr std::size_t kMostComparisons = 50'000;

/// A point is taken to lie in a plane if the angle that it makes is below this.
constexpr double kLeastSine = 1e-6;

Seen seen_from_eye(std::uint32_t number, const glm::dmat3& vertices, bool is_perspective) {
  constexpr double kFar = std::numeric_limits<double>::infinity();
  Seen seen{number, vertices, vertices, glm::dvec2(kFar), glm::dvec2(-kFar)};
  for (int k = 0; k < 3; ++k) {
    glm::dvec3& ray = seen.rays[k];
    if (!is_perspective) ray.z = -1;
    const bool is_ahead = ray.z < 0;
    seen.low = glm::min(seen.low, is_ahead ? glm::dvec2(ray) / -ray.z : glm::dvec2(-kFar));
    seen.high = glm::max(seen.high, is_ahead ? glm::dvec2(ray) / -ray.z : glm::dvec2(kFar));
  }
  return seen;
}

/// Whether, on the screen, an edge of `a` has all of `b` on its outer side.
bool an_edge_separates(const Seen& a, const Seen& b) {
  const double area = determinant(a.rays);
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3 inside = transpose(b.rays) * cross(a.rays[k], a.rays[(k + 1) % 3]) / area;
    if (std::max({inside.x, inside.y, inside.z}) < kLeastSine) return true;
  }
  return false;
}

/// 1 if all of `b` is on the viewer's side of the plane of `a`, -1 if it is all on the other, and 0
/// if it is on both or in the plane.
int side_of_plane(const Seen& a, const Seen& b, const glm::dvec4& viewpoint) {
  glm::dvec3 normal =
      normalize(cross(a.vertices[1] - a.vertices[0], a.vertices[2] - a.vertices[0]));
  if (dot(normal, glm::dvec3(viewpoint) - a.vertices[0] * viewpoint.w) < 0) normal = -normal;
  bool before = false;
  bool behind = false;
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3 offset = b.vertices[k] - a.vertices[0];
    before = before || dot(normal, offset) > kLeastSine * length(offset);
    behind = behind || dot(normal, offset) < -kLeastSine * length(offset);
  }
  return int{before} - int{behind};
}

/// Of two triangles that overlap on the screen. In one plane, the later lies over the earlier.
bool is_in_front(const Seen& a, const Seen& b, const glm::dvec4& viewpoint) {
  if (const int side = side_of_plane(a, b, viewpoint)) return side < 0;
  if (const int side = side_of_plane(b, a, viewpoint)) return side > 0;
  return a.number > b.number;  // If they cut through each other, no order is right.
}

}  // namespace

std::span<const std::uint32_t> TriangleSorter::far_to_near(const MeshData& mesh,
                                                           const glm::mat4& to_eye_space,
                                                           bool is_perspective,
                                                           std::optional<Winding> drawn) {
  const auto count = static_cast<std::uint32_t>(mesh.triangles.size());
  order_.clear();
  seen_.clear();
  const glm::dmat4 matrix(to_eye_space);
  for (std::uint32_t t = 0; t < count && count <= kMostComparedTriangles; ++t) {
    const auto vertex = [&](std::size_t k) {
      return matrix * glm::dvec4(mesh.positions[mesh.triangles[t][k]], 1);
    };
    const Seen seen = seen_from_eye(t, {vertex(0), vertex(1), vertex(2)}, is_perspective);
    const double area = determinant(seen.rays);
    const Winding winding = area < 0 ? Winding::counter_clockwise : Winding::clockwise;
    if (std::isnormal(area) && drawn.value_or(winding) == winding) seen_.push_back(seen);
  }

  if (count <= kMostComparedTriangles &&
      find_overlaps(is_perspective ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0, 0, 1, 0))) {
    is_added_.assign(count, false);
    for (std::uint32_t t = 0; t < count; ++t) add_after_what_it_hides(t);
  } else {
    sort_by_centres(mesh, to_eye_space, is_perspective);
  }
  return order_;
}

/// It sweeps from left to right, so that only triangles whose boxes meet are compared.
bool TriangleSorter::find_overlaps(const glm::dvec4& viewpoint) {
  std::ranges::sort(seen_, {}, [](const Seen& seen) { return seen.low.x; });
  hides_.clear();
  std::size_t comparisons = 0;
  for (auto a = seen_.begin(); a != seen_.end(); ++a) {
    for (auto b = a + 1; b != seen_.end() && b->low.x < a->high.x; ++b) {
      if (b->low.y >= a->high.y || a->low.y >= b->high.y) continue;
      if (++comparisons > kMostComparisons) return false;
      if (an_edge_separates(*a, *b) || an_edge_separates(*b, *a)) continue;
      hides_.push_back(is_in_front(*a, *b, viewpoint) ? std::pair(a->number, b->number)
                                                      : std::pair(b->number, a->number));
    }
  }
  std::ranges::sort(hides_);
  return true;
}

/// A topological sort. Triangles that hide each other in a ring have no right order, and get any.
void TriangleSorter::add_after_what_it_hides(std::uint32_t triangle) {
  if (is_added_[triangle]) return;
  is_added_[triangle] = true;
  for (const auto& [self, hidden] :
       std::ranges::equal_range(hides_, triangle, {}, [](auto pair) { return pair.first; }))
    add_after_what_it_hides(hidden);
  order_.push_back(triangle);
}

void TriangleSorter::sort_by_centres(const MeshData& mesh, const glm::mat4& to_eye_space,
                                     bool is_perspective) {
  centres_.clear();
  for (std::uint32_t t = 0; const auto [a, b, c] : mesh.triangles) {
    const glm::vec3 centre =
        transform(to_eye_space, (mesh.positions[a] + mesh.positions[b] + mesh.positions[c]) / 3.0f);
    const float nearness = is_perspective ? -dot(centre, centre) : centre.z;
    centres_.emplace_back(std::isnan(nearness) ? 0 : nearness, t++);
  }
  std::ranges::sort(centres_);
  for (const auto& [nearness, triangle] : centres_) order_.push_back(triangle);
}

}  // namespace rasterizer::detail
