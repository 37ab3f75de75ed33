#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/shadows/light_view.hpp>
#include <rasterizer/texture/cube_faces.hpp>

namespace rasterizer::detail {
namespace {

/// A view's width grows with tan(cutoff). At this angle it is twice that of a cube's face.
constexpr float kWidestSingleView = 65;

/// The box around the casters in (x / z, y / z, z), less what lies before `nearest`.
Bounds seen_extent(const LightView& view, std::span<const PlacedBox> casters, float nearest,
                   float reach) {
  Bounds all;
  for (const auto& [box, model] : casters) {
    Bounds seen;
    const glm::mat4 to_view = view.from_world * model;
    for (int corner = 0; corner < 8; ++corner) {
      const glm::vec3 p = to_view * glm::vec4(box.corner(corner), 1);
      if (view.parallel) seen.include(p);
      if (view.parallel || p.z < nearest) continue;
      seen.include({glm::vec2(p) / p.z, p.z});
      for (const int step : {1, 2, 4}) {
        const glm::vec3 q = to_view * glm::vec4(box.corner(corner ^ step), 1);
        if (q.z < nearest)
          seen.include({glm::vec2(mix(p, q, (p.z - nearest) / (p.z - q.z))) / nearest, nearest});
      }
    }
    if (seen.low.x <= reach && seen.low.y <= reach && seen.high.x >= -reach &&
        seen.high.y >= -reach)
      all.include(seen);
  }
  return all;
}

}  // namespace

glm::mat4 LightView::projection() const {
  const glm::mat4 to_opengl = scale(glm::mat4(1), {1, -1, -1});
  if (parallel)
    return glm::ortho(low.x, high.x, -high.y, -low.y, near_plane, far_plane) * to_opengl;
  const glm::vec2 from = low * near_plane;
  const glm::vec2 to = high * near_plane;
  return glm::frustum(from.x, to.x, -to.y, -from.y, near_plane, far_plane) * to_opengl;
}

float LightView::depth_at(float distance) const {
  if (distance >= far_plane) return 1;
  return (distance - near_plane) / (far_plane - near_plane) * (parallel ? 1 : far_plane / distance);
}

std::vector<LightView> fit_views(const Light& light, std::span<const PlacedBox> casters,
                                 float margin) {
  Bounds world;
  for (const auto& [box, model] : casters) world.include(box, model);
  const bool parallel = light.type == LightType::directional;
  const glm::vec3 origin = parallel ? world.center() : light.position;
  // A view keeps at least this proportion of near to far, and of its short side to both, so that
  // depths keep their precision and a flat caster's view has some area.
  constexpr float kLeastRatio = 1e-3f;
  const float nearest = kLeastRatio * (distance(origin, world.center()) + world.radius());

  std::vector<LightView> views;
  const auto add = [&](const glm::mat3& axes, int cube_face, float reach) {
    LightView view{translate(glm::mat4(transpose(axes)), -origin), parallel, cube_face};
    const Bounds seen = seen_extent(view, casters, nearest, reach);
    if (seen.empty()) return;
    view.low = glm::max(glm::vec2(seen.low), -reach);
    view.high = glm::min(glm::vec2(seen.high), reach);
    const glm::vec2 size = view.high - view.low;
    const glm::vec2 spare =
        glm::max(size, kLeastRatio * (size.x + size.y)) * margin / (1 - 2 * margin);
    view.low -= spare;
    view.high += spare;
    view.near_plane = seen.low.z - nearest / 2;
    view.far_plane = seen.high.z + nearest;
    view.rounding = 0x1p-21f * (length(origin) + abs(view.far_plane));  // Eight steps of a float.
    views.push_back(view);
  };

  if (parallel || (light.type == LightType::spot && light.cutoff <= kWidestSingleView)) {
    add(frame_around(normalize(light.direction)), -1,
        parallel ? 1e30f : std::tan(glm::radians(light.cutoff)));
  } else {
    for (int number = 0; const CubeFace& face : kCubeFaces)
      add({face.right, face.down, face.forward}, number++, 1);
  }
  return views;
}

std::optional<LightView> fit_one_view(Light light, std::span<const PlacedBox> casters,
                                      float margin) {
  const auto for_each_direction = [&](auto visit) {
    for (const auto& [box, model] : casters) {
      for (int corner = 0; corner < 8; ++corner)
        visit(normalize(glm::vec3(model * glm::vec4(box.corner(corner), 1)) - light.position));
    }
  };
  Bounds directions;
  for_each_direction([&](glm::vec3 direction) { directions.include(direction); });
  light.type = LightType::spot;
  light.direction = normalize(directions.center());
  light.cutoff = kWidestSingleView;
  bool fits = true;
  for_each_direction([&, least = std::cos(glm::radians(light.cutoff))](glm::vec3 direction) {
    fits = fits && dot(direction, light.direction) >= least;
  });
  const std::vector<LightView> views =
      fits ? fit_views(light, casters, margin) : std::vector<LightView>();
  return views.empty() ? std::nullopt : std::optional(views[0]);
}

}  // namespace rasterizer::detail
