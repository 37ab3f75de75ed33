// The views that no buffer holds, so that the frame is drawn again in another way.
#include <rasterizer/inspect/replay/views.hpp>
#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer::detail {
namespace {

constexpr float kUntextured = 0.08f;

/// Shades the pixels near a triangle's edges. The edges are lines in homogeneous coordinates, so
/// they are right for clipped triangles too.
struct WireShader {
  std::optional<glm::mat4> mvp;  ///< Without it, a vertex's first attribute is its clip position.
  glm::vec2 half_size;
  glm::vec2 center;

  struct Varyings {
    glm::vec3 on_screen;
    std::array<glm::vec3, 3> flat;
  };

  glm::vec4 vertex(const Vertex<float>& in, Varyings& out) const {
    const glm::vec4 p = mvp ? transform(*mvp, in.position) : in.attributes[0];
    out.on_screen = {p.x * half_size.x, -p.y * half_size.y, p.w};
    return p;
  }

  static std::array<glm::vec3, 3> triangle(const std::array<Varyings, 3>& vertices,
                                           bool /*front_facing*/) {
    const auto edge = [&](std::size_t a, std::size_t b) {
      const glm::dvec3 line =
          cross(glm::dvec3(vertices[a].on_screen), glm::dvec3(vertices[b].on_screen));
      return glm::vec3(line / length(glm::dvec2(line)));
    };
    return {edge(0, 1), edge(1, 2), edge(2, 0)};
  }

  glm::vec4 fragment(const Varyings& in, const Fragment<Varyings>& pixel) const {
    float distance = 1;
    for (const glm::vec3& edge : in.flat)
      distance = min(std::abs(dot(edge, glm::vec3(pixel.position - center, 1))), distance);
    return {mix(glm::vec3(0.45f, 0.75f, 1), glm::vec3(0.015f, 0.022f, 0.04f), distance), 1};
  }
};

/// Keeps what an unknown vertex shader returns.
struct ClipPositions final : Observer {
  std::vector<glm::vec4> positions;

  void on_vertex(const Vertex<float>& in, const glm::vec4& clip_position,
                 std::span<const float> /*varyings*/) override {
    positions[static_cast<std::size_t>(in.number)] = clip_position;
  }
};

/// Paints each fragment by the level of the first texture that an unknown shader samples.
struct MipLevelPainter final : Observer {
  Image picture;
  int supersample;
  Notebook<SampleNote> samples;

  MipLevelPainter(glm::ivec2 size, int side) : picture(size.x, size.y), supersample(side) {}

  void on_setup(const SetupRecord& /*setup*/) override { samples.take(); }

  void on_fragment(const FragmentRecord& f, std::span<const float> /*varyings*/) override {
    const std::vector<SampleNote> taken = samples.take();
    if (!f.shaded || f.outcome != Outcome::written || (f.sample > 0 && taken.empty())) return;
    picture.set(
        f.pixel.x / supersample, f.pixel.y / supersample,
        {taken.empty() ? glm::vec3(kUntextured) : mip_level_color(max(taken[0].level, 0.0f)), 1});
  }
};

/// Calls `visit(number, state, redraw)` for the draws before a moment. Those that cover the whole
/// screen would hide the rest, and are left out.
void for_draws_before(Replayer& replayer, Moment moment, const auto& visit) {
  replayer.run(
      0, std::min(moment.draw, replayer.draw_count()) + 1, Earlier::skipped,
      [&](std::size_t number, const Redraw& redraw) {
        const Recording::Draw draw = replayer.draw(number);
        if (draw.mesh == screen_triangle()) return;
        visit(number,
              number == moment.draw ? state_before(draw.state, moment.primitive) : draw.state,
              redraw);
      });
}

/// Null if there are shaders of which only watching tells what they do.
const FramePlan* built_in_plan(const Replayer& replayer) {
  const FramePlan* plan = replayer.plan();
  return plan != nullptr && !has_own_shaders(*plan->scene) ? plan : nullptr;
}

/// Draws each of a scene's surfaces once, with `paint(frame, draw, state)`.
Image paint_surfaces(Replayer& replayer, Moment moment, const auto& paint) {
  const FramePlan& plan = *replayer.plan();
  Framebuffer frame(plan.scene->size.x, plan.scene->size.y);
  frame.clear_only({.depth = plan.passes[0].clear.depth});

  for_draws_before(replayer, moment, [&](std::size_t number, const DrawState& own, const Redraw&) {
    const PlannedDraw& draw = plan.draws[number];
    const Pass& pass = plan.passes[draw.pass];
    if (draw.kind != DrawKind::shaded || pass.light_sample ||
        pass.context.view_projection != plan.passes[0].context.view_projection)
      return;
    paint(frame, draw,
          DrawState{.cull = own.cull,
                    .front_face = own.front_face,
                    .depth = plan.depth.state({}),
                    .primitives = own.primitives});
  });
  return frame.color();
}

}  // namespace

Grid<std::uint8_t> count_overdraw(Replayer& replayer, Moment moment) {
  const Framebuffer& frame = replayer.frame();
  Framebuffer counts(frame.width(), frame.height(), {.targets = frame.targets()});
  for_draws_before(replayer, moment, [&](std::size_t, DrawState state, const Redraw& redraw) {
    state.depth.test = Compare::always;
    state.back_stencil = state.stencil = {.pass = StencilOp::increment};
    state.color_mask = kNoColor;
    redraw(counts, state);
  });
  return counts.stencil();
}

Image show_wireframe(Replayer& replayer, Moment moment, glm::ivec2 size) {
  if (const FramePlan* plan = built_in_plan(replayer)) {
    const glm::vec2 half = glm::vec2(size) / 2.0f;
    return paint_surfaces(replayer, moment, [&](Framebuffer& frame, auto& draw, auto state) {
      frame.draw(draw.mesh, WireShader{plan->mvp_of(draw), half, half}, state);
    });
  }
  Framebuffer wires(size.x, size.y);
  bool is_first = true;
  for_draws_before(
      replayer, moment, [&](std::size_t number, DrawState state, const Redraw& redraw) {
        if (state.color_mask == kNoColor) return;
        const Compare test = state.depth.test;
        const bool is_reversed = test == Compare::greater || test == Compare::greater_equal;
        if (std::exchange(is_first, false) && is_reversed) wires.clear_only({.depth = 0.0f});

        const Mesh mesh = replayer.draw(number).mesh;
        ClipPositions seen;
        seen.positions.resize(mesh.data().positions.size());
        const Observing observing(replayer.frame(), seen);
        redraw(replayer.frame(), confined_to(state, {}));

        const Rect view = state.viewport.value_or(Rect{0, 0, size.x, size.y});
        const glm::vec2 half = glm::vec2(view.width, view.height) / 2.0f;
        state.depth.test = is_reversed ? Compare::greater : Compare::less;
        state.depth.write = true;
        state.back_stencil = state.stencil = {};
        state.blend = {};
        wires.draw(Mesh({.positions = mesh.data().positions,
                         .triangles = mesh.data().triangles,
                         .attributes = {std::move(seen.positions)}}),
                   WireShader{std::nullopt, half, glm::vec2(view.x, view.y) + half}, state);
      });
  return wires.color();
}

Image show_mip_levels(Replayer& replayer, Moment moment, glm::ivec2 size) {
  if (const FramePlan* plan = built_in_plan(replayer)) {
    return paint_surfaces(replayer, moment, [&](Framebuffer& frame, auto& draw, auto state) {
      const TextureMap& map = plan->scene->objects[*draw.object].material.diffuse_map;
      draw_shaded(frame, draw.mesh, draw.model,
                  {.diffuse = glm::vec3(map ? 1 : kUntextured), .diffuse_map = map},
                  {.view_projection = plan->passes[0].context.view_projection,
                   .shading = Shading::unlit,
                   .tint_mip_levels = true},
                  state);
    });
  }
  MipLevelPainter painter(size, replayer.frame().width() / size.x);
  for_draws_before(replayer, moment,
                   [&](std::size_t, const DrawState& state, const Redraw& redraw) {
                     const Observing observing(replayer.frame(), painter);
                     redraw(replayer.frame(), state);
                   });
  return painter.picture;
}

}  // namespace rasterizer::detail
