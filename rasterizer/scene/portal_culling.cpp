#include <algorithm>
#include <array>

#include <rasterizer/scene/portal_culling.hpp>

namespace rasterizer::detail {
namespace {

/// The near plane, and the four sides of the view through a part of the screen, facing inwards.
std::array<glm::vec4, 5> frustum_through(glm::vec2 low, glm::vec2 high, const glm::vec4& near_plane,
                                         const glm::mat4& view_projection) {
  const glm::mat4 rows = transpose(view_projection);
  return {rows[0] - low.x * rows[3], high.x * rows[3] - rows[0], rows[1] - low.y * rows[3],
          high.y * rows[3] - rows[1], near_plane};
}

/// A box is behind a plane if its corner furthest along the plane's normal is.
bool is_behind(const Bounds& box, const glm::vec4& plane) {
  const glm::vec3 corner = glm::mix(box.low, box.high, greaterThan(xyz(plane), glm::vec3(0)));
  return dot(xyz(plane), corner) + plane.w < 0;
}

}  // namespace

Bounds screen_extent(const Bounds& box, const glm::mat4& mvp) {
  Bounds extent;
  for (int corner = 0; corner < 8; ++corner) {
    const glm::vec4 clip = mvp * glm::vec4(box.corner(corner), 1);
    if (!(clip.w > 0)) return {glm::vec3(-1), glm::vec3(1)};
    extent.include(xyz(clip) / clip.w);
  }
  return {glm::max(extent.low, -1.0f), glm::min(extent.high, 1.0f)};
}

PortalCulling::PortalCulling(const Scene& scene) : pixel_(2.0f / glm::vec2(scene.size)) {
  std::vector<Bvh::Item> surfaces;
  std::vector<Bvh::Item> lines_and_points;
  for (std::size_t number = 0; const Object& object : scene.objects) {
    if (object.material.shader) {
      unbounded_.push_back(number++);
      continue;
    }
    Bounds box;
    // Smoke fills the unit ball, whatever its mesh.
    box.include(
        object.material.smoke > 0 ? Bounds{glm::vec3(-1), glm::vec3(1)} : object.mesh.bounds(),
        object.transform);
    const MeshData& mesh = object.mesh.data();
    (mesh.lines.empty() && mesh.points.empty() ? surfaces : lines_and_points)
        .push_back({box, number++});
  }
  surfaces_ = Bvh(std::move(surfaces));
  lines_and_points_ = Bvh(std::move(lines_and_points));
}

std::vector<std::size_t> PortalCulling::seen_through(const Bounds& window,
                                                     const glm::vec4& near_plane,
                                                     const glm::mat4& view_projection) const {
  std::vector<std::size_t> seen = unbounded_;
  const auto search = [&](const Bvh& objects, float margin_in_pixels) {
    const glm::vec2 low = glm::vec2(window.low) - margin_in_pixels * pixel_;
    const glm::vec2 high = glm::vec2(window.high) + margin_in_pixels * pixel_;
    if (!all(lessThanEqual(low, high))) return;  // The window is off the screen.
    const std::array<glm::vec4, 5> frustum =
        frustum_through(low, high, near_plane, view_projection);
    const auto is_in_view = [&](const Bounds& box) {
      return std::ranges::none_of(frustum, [&](glm::vec4 plane) { return is_behind(box, plane); });
    };
    objects.search(is_in_view, [&](std::size_t number) { seen.push_back(number); });
  };
  search(surfaces_, 1.0f / 32);  // Snapping moves a vertex by up to 1/512 of a pixel.
  search(lines_and_points_, 2);  // A point is two pixels wide.
  std::ranges::sort(seen);
  return seen;
}

}  // namespace rasterizer::detail
