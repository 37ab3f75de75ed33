// What a frame holds besides its colour, as pictures.
#include <algorithm>

#include <rasterizer/inspect/replay/views.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer::detail {
namespace {

/// Each pixel takes its first sample.
template <class T>
Image paint(glm::ivec2 size, const Grid<T>& samples, const auto& color_of) {
  Image image(size.x, size.y);
  Grid<Rgba8>& pixels = image.bytes();
  const int side = samples.width() / size.x;
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x)
      pixels(x, y) = Rgba8(color_of(samples(x * side, y * side)), 255);
  }
  return image;
}

/// Near is white and far is dark, over the range that is in use. Infinity is black.
Image paint_distances(glm::ivec2 size, const Grid<float>& distances) {
  float nearest = 1e38f;
  float furthest = -1e38f;
  for (const float distance : distances.values()) {
    nearest = min(distance, nearest);
    if (std::isfinite(distance)) furthest = max(distance, furthest);
  }
  const float scale = 1 / max(furthest - nearest, 1e-30f);
  return paint(size, distances, [&](float d) {
    return glm::vec3(std::isfinite(d) ? 255 - 215 * sqrt(saturate((d - nearest) * scale)) : 0);
  });
}

Image show_depth(const Scene& scene, Grid<float> depths) {
  const LightView view{.from_world = {},
                       .parallel = scene.camera.height.has_value(),
                       .cube_face = -1,
                       .near_plane = scene.camera.near_plane,
                       .far_plane = scene.camera.far_plane};
  for (float& value : depths.values())
    value = view.distance_at(scene.settings.reversed_z ? 1 - value : value);
  return paint_distances(scene.size, depths);
}

/// Without the projection, the stored values are shown. The two ends are what a clear leaves.
Image show_stored_depth(Grid<float> depths) {
  const bool is_reversed =
      std::ranges::count(depths.values(), 0.0f) > std::ranges::count(depths.values(), 1.0f);
  for (float& value : depths.values()) {
    if (is_reversed) value = 1 - value;
    if (value == 1) value = kInfinity;
  }
  return paint_distances({depths.width(), depths.height()}, depths);
}

glm::ivec3 count_color(int count) {
  static constexpr std::array<glm::ivec3, 8> kRamp{{{0, 0, 0},
                                                    {40, 90, 200},
                                                    {30, 170, 160},
                                                    {110, 200, 70},
                                                    {245, 215, 50},
                                                    {245, 130, 30},
                                                    {225, 50, 50},
                                                    {255, 255, 255}}};
  return kRamp[static_cast<std::size_t>(std::min(count, 7))];
}

/// A count that has wrapped round is below 0.
glm::ivec3 stencil_color(int count) {
  if (count <= 128) return count_color(count);
  return glm::ivec3(170, 40, 190) + std::min(255 - count, 3) * glm::ivec3(28, 45, 20);
}

/// The first light's faces, in rows.
Image show_shadow_map(const FramePlan& plan) {
  const glm::ivec2 size = plan.scene->size;
  Grid<float> sheet(size.x, size.y, std::numeric_limits<float>::infinity());
  const ShadowMap* map = plan.lights.map(0);
  const int faces = map != nullptr ? static_cast<int>(map->faces()) : 0;
  const int rows = faces > 2 ? 2 : 1;
  const int columns = std::max((faces + rows - 1) / rows, 1);
  const int side = std::min(size.x / columns, size.y / rows);
  for (int face = 0; face < faces; ++face) {
    const Grid<float>& texels = map->distances(static_cast<std::size_t>(face));
    const glm::ivec2 corner = (size - side * glm::ivec2(columns, rows)) / 2 +
                              side * glm::ivec2(face % columns, face / columns);
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x)
        sheet(corner.x + x, corner.y + y) =
            texels(x * texels.width() / side, y * texels.height() / side);
    }
  }
  return paint_distances(size, sheet);
}

}  // namespace

Image show_buffer(Recording::Buffer buffer, Replayer& replayer, Moment moment) {
  using enum Recording::Buffer;
  const FramePlan* plan = replayer.plan();
  const Framebuffer& frame = replayer.frame();
  const glm::ivec2 size =
      plan != nullptr ? plan->scene->size : glm::ivec2(frame.width(), frame.height());
  switch (buffer) {
    case color: break;
    case depth:
      return plan != nullptr ? show_depth(*plan->scene, frame.depth())
                             : show_stored_depth(frame.depth());
    case stencil: return paint(size, frame.stencil(), stencil_color);
    case overdraw: return paint(size, count_overdraw(replayer, moment), count_color);
    case mip_level: return show_mip_levels(replayer, moment, size);
    case wireframe: return show_wireframe(replayer, moment, size);
    case shadow_map: return plan != nullptr ? show_shadow_map(*plan) : Image(size.x, size.y);
  }
  return in_bytes(replayer.picture(std::nullopt));
}

}  // namespace rasterizer::detail
