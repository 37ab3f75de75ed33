#include <algorithm>

#include <rasterizer/shading/plain.hpp>
#include <rasterlab/model/buffer_views.hpp>
#include <rasterlab/model/say.hpp>

namespace rasterlab {
namespace {

using detail::DrawKind, detail::FramePlan, detail::PlannedDraw;

/// Shades the pixels near a triangle's edges. The edges are lines in homogeneous coordinates, so
/// they are right for clipped triangles too.
struct WireShader {
  glm::mat4 mvp;
  glm::vec2 half_size;

  struct Varyings {
    glm::vec3 corner;
    std::array<glm::vec3, 3> flat;
  };

  glm::vec4 vertex(const Vertex<float>& in, Varyings& out) const {
    const glm::vec4 p = transform(mvp, in.position);
    out.corner = {p.x * half_size.x, -p.y * half_size.y, p.w};
    return p;
  }

  static std::array<glm::vec3, 3> triangle(const std::array<Varyings, 3>& corners,
                                           bool /*front_facing*/) {
    const auto edge = [&](std::size_t a, std::size_t b) {
      const glm::dvec3 line = cross(glm::dvec3(corners[a].corner), glm::dvec3(corners[b].corner));
      return glm::vec3(line / length(glm::dvec2(line)));
    };
    return {edge(0, 1), edge(1, 2), edge(2, 0)};
  }

  glm::vec4 fragment(const Varyings& in, const Fragment<Varyings>& pixel) const {
    float distance = 1;
    for (const glm::vec3& edge : in.flat)
      distance = min(std::abs(dot(edge, glm::vec3(pixel.position - half_size, 1))), distance);
    return {mix(glm::vec3(0.45f, 0.75f, 1), glm::vec3(0.015f, 0.022f, 0.04f), distance), 1};
  }
};

void for_draws_before(const FramePlan& plan, Moment moment, const auto& visit) {
  for (std::size_t number = 0; number < std::min(moment.draw + 1, plan.draws.size()); ++number) {
    const PlannedDraw& draw = plan.draws[number];
    if (!draw.covers_screen())
      visit(draw, number == moment.draw ? state_before(draw, moment.primitive) : draw.state);
  }
}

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
  const detail::LightView view{.from_world = {},
                               .parallel = scene.camera.height.has_value(),
                               .cube_face = -1,
                               .near_plane = scene.camera.near_plane,
                               .far_plane = scene.camera.far_plane};
  for (float& value : depths.values())
    value = view.distance_at(scene.settings.reversed_z ? 1 - value : value);
  return paint_distances(scene.size, depths);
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

Image show_overdraw(const FramePlan& plan, Framebuffer counts, Moment moment) {
  for_draws_before(plan, moment, [&](const PlannedDraw& draw, DrawState state) {
    state.depth.test = Compare::always;
    state.back_stencil = state.stencil = {.pass = StencilOp::increment};
    state.color_mask = kNoColor;
    plan.run_draw(counts, draw, state);
  });
  return paint(plan.scene->size, counts.stencil(), count_color);
}

Image show_surfaces(Buffer buffer, const FramePlan& plan, Moment moment) {
  const glm::ivec2 size = plan.scene->size;
  Framebuffer frame(size.x, size.y);
  frame.clear_only({.depth = plan.passes[0].clear.depth});
  const Compare nearer = plan.scene->settings.reversed_z ? Compare::greater : Compare::less;
  for_draws_before(plan, moment, [&](const PlannedDraw& draw, const DrawState& own) {
    const detail::Pass& pass = plan.passes[draw.pass];
    if (draw.kind != DrawKind::shaded || pass.lamp ||
        pass.context.view_projection != plan.passes[0].context.view_projection)
      return;
    const DrawState state{.cull = own.cull,
                          .front_face = own.front_face,
                          .depth = {.test = nearer, .range = own.depth.range},
                          .primitives = own.primitives};
    if (buffer == Buffer::wireframe)
      return frame.draw(draw.mesh, WireShader{plan.mvp_of(draw), glm::vec2(size) / 2.0f}, state);
    const TextureMap& map = plan.scene->objects[*draw.object].material.diffuse_map;
    draw_shaded(frame, draw.mesh, draw.model,
                {.diffuse = glm::vec3(map ? 1 : 0.08f), .diffuse_map = map},
                {.view_projection = pass.context.view_projection,
                 .shading = Shading::unlit,
                 .tint_mip_levels = true},
                state);
  });
  return frame.color();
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

std::pair<std::size_t, std::size_t> primitives_of(const PlannedDraw& draw) {
  const std::size_t first = std::min(draw.state.primitives.first, draw.mesh.primitive_count());
  return {first,
          first + std::min(draw.state.primitives.count, draw.mesh.primitive_count() - first)};
}

DrawState state_before(const PlannedDraw& draw, std::size_t primitive) {
  const auto [first, end] = primitives_of(draw);
  DrawState state = draw.state;
  state.primitives = {first, std::clamp(primitive, first, end) - first};
  return state;
}

Image show_buffer(Buffer buffer, Renderer& renderer, Moment moment) {
  const FramePlan& plan = plan_of(renderer);
  const Framebuffer& frame = renderer.framebuffer();
  switch (buffer) {
    case Buffer::color: break;
    case Buffer::depth: return show_depth(*plan.scene, frame.depth());
    case Buffer::stencil:
      return paint(plan.scene->size, frame.stencil(), [](int count) {
        return count > 128
                   ? glm::ivec3(170, 40, 190) + std::min(255 - count, 3) * glm::ivec3(28, 45, 20)
                   : count_color(count);
      });
    case Buffer::overdraw: return show_overdraw(plan, {frame.width(), frame.height()}, moment);
    case Buffer::mip_level:
    case Buffer::wireframe: return show_surfaces(buffer, plan, moment);
    case Buffer::shadow_map: return show_shadow_map(plan);
  }
  return finish_frame(renderer, std::nullopt);
}

std::string_view legend_of(Buffer buffer) {
  return name_in({{"", "Near is white, far is dark",
                   "0 black, 1 blue, 2 teal, 3 green, 4 yellow; below 0 purple",
                   "Fragments: 1 blue, 2 teal, 3 green, 4 yellow, 7 or more white",
                   "Level 0 red, 1 yellow, 2 green, 3 cyan, 4 blue, 5 magenta", "",
                   "The first light's map; near is white"}},
                 buffer);
}

}  // namespace rasterlab
