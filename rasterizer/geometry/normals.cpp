#include <algorithm>
#include <cmath>
#include <numeric>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/weld.hpp>

namespace rasterizer {
namespace {

/// A corner is one triangle's use of a vertex. Along a crease, a vertex's corners get different
/// normals.
struct Corner {
  std::uint32_t* index;
  glm::vec3 face_normal;  ///< Zero for a triangle with no area.
  float angle;
  std::uint32_t group = 0;
  glm::vec3 normal{0};
};

Corner corner_of(MeshData& mesh, std::uint32_t number) {
  Triangle& triangle = mesh.triangles[number / 3];
  const auto at = [&](std::uint32_t k) { return glm::dvec3(mesh.positions[triangle[k % 3]]); };
  const glm::dvec3 to_next = at(number + 1) - at(number);
  const glm::dvec3 to_last = at(number + 2) - at(number);
  const glm::dvec3 normal = cross(to_next, to_last);
  const double size = length(normal);
  if (!(size > 0) || !std::isfinite(size)) return {&triangle[number % 3], glm::vec3(0), 0};
  return {&triangle[number % 3], normal / size,
          static_cast<float>(std::atan2(size, dot(to_next, to_last)))};
}

/// The corners (3 * triangle + k) sorted by position, and where each position's begin.
struct Fans {
  std::vector<std::uint32_t> corners;
  std::vector<std::uint32_t> starts;

  explicit Fans(const MeshData& mesh)
      : corners(3 * mesh.triangles.size()), starts(mesh.positions.size() + 1) {
    const std::vector<std::uint32_t> welded = detail::weld(mesh.positions);
    const auto position = [&](std::size_t c) { return welded[mesh.triangles[c / 3][c % 3]]; };
    for (std::size_t c = 0; c < corners.size(); ++c) ++starts[position(c)];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t c = corners.size(); c-- > 0;) {
      corners[--starts[position(c)]] = static_cast<std::uint32_t>(c);
    }
  }
};

glm::vec3 mean_normal(const std::vector<Corner>& fan, const Corner& own, const auto& is_smooth) {
  // Comparing all pairs would take too long at the tip of a very fine cone.
  constexpr std::size_t kMostNeighbours = 256;
  const std::size_t step = fan.size() / kMostNeighbours + 1;
  glm::vec3 sum(0);
  for (std::size_t i = 0; i < fan.size(); i += step) {
    if (is_smooth(own, fan[i])) sum += fan[i].angle * fan[i].face_normal;
  }
  if (length(sum) > detail::kNoDirection) return normalize(sum);
  return own.angle > 0 ? own.face_normal : glm::vec3(0, 1, 0);
}

/// Gives each corner a vertex with its normal, sharing one between corners that agree.
void assign_normals(MeshData& mesh, std::vector<Corner>& fan) {
  const auto key = [](const Corner& c) {
    return std::tuple(*c.index, c.normal.x, c.normal.y, c.normal.z);
  };
  std::ranges::sort(fan, {}, key);
  std::uint32_t source = 0;
  std::uint32_t vertex = 0;
  for (std::size_t i = 0; i < fan.size(); ++i) {
    if (i == 0 || *fan[i].index != source) {
      vertex = source = *fan[i].index;
    } else if (fan[i].normal != fan[i - 1].normal) {
      vertex = detail::append_vertex(mesh, mesh, source);
    }
    mesh.normals[vertex] = fan[i].normal;
    *fan[i].index = vertex;
  }
}

MeshData with_mean_normals(MeshData mesh, std::span<const std::uint32_t> groups,
                           const auto& is_smooth) {
  mesh.normals.assign(mesh.positions.size(), {0, 1, 0});
  detail::check(mesh);
  const Fans fans(mesh);
  std::vector<Corner> fan;
  for (std::size_t p = 0; p + 1 < fans.starts.size(); ++p) {
    fan.clear();
    for (std::uint32_t c = fans.starts[p]; c < fans.starts[p + 1]; ++c) {
      fan.push_back(corner_of(mesh, fans.corners[c]));
      if (!groups.empty()) fan.back().group = groups[fans.corners[c] / 3];
    }
    for (Corner& corner : fan) corner.normal = mean_normal(fan, corner, is_smooth);
    assign_normals(mesh, fan);
  }
  return mesh;
}

}  // namespace

MeshData with_vertex_normals(MeshData mesh, float crease_angle) {
  return detail::with_vertex_normals(std::move(mesh), crease_angle, {});
}

MeshData detail::with_vertex_normals(MeshData mesh, float crease_angle,
                                     std::span<const std::uint32_t> groups) {
  constexpr float kCosineSlack = 1e-5f;  // Faces that meet at exactly the crease angle are smooth.
  const float least_cosine = std::cos(glm::radians(crease_angle)) - kCosineSlack;
  return with_mean_normals(std::move(mesh), groups, [&](const Corner& own, const Corner& other) {
    return other.group == own.group && (own.angle == 0 || own.group != 0 ||
                                        dot(other.face_normal, own.face_normal) >= least_cosine);
  });
}

MeshData detail::with_vertex_normals_by_masks(MeshData mesh, std::span<const std::uint32_t> masks) {
  return with_mean_normals(std::move(mesh), masks, [](const Corner& own, const Corner& other) {
    return (own.group & other.group) != 0;
  });
}

}  // namespace rasterizer
