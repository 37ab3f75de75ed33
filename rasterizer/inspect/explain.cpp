#include <rasterizer/inspect/explain.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer {
namespace {

const char* what_is_drawn(const detail::PlannedDraw& draw, std::size_t primitive) {
  using enum detail::DrawKind;
  switch (draw.kind) {
    case shaded: return "surface";
    case gloss: return "highlights";
    case depth:
    case plain: return draw.mesh.data().triangles.empty() ? "line" : "shape";
    case fill: return "fill";
    case sky: return "sky";
    case shadowed: return "surface, for the count along its ray";
    case halo: return "halo";
    case smoke: return "slice of smoke";
    case volume: break;
  }
  if (primitive < draw.volume->near_cap_triangles) return "shadow volume's near cap";
  return primitive < draw.volume->near_cap_triangles + draw.volume->side_triangles
             ? "shadow volume's side"
             : "shadow volume's far cap";
}

void record_pixel(const detail::FramePlan& plan, Framebuffer& frame, const Rect& samples,
                  PixelHistory& history) {
  for (std::size_t number = 0; number < plan.draws.size(); ++number) {
    const detail::PlannedDraw& draw = plan.draws[number];
    plan.run_clears(frame, number);
    DrawState state = draw.state;
    state.scissor = samples;
    const PixelRecorder recorder(frame, samples.x, samples.y, samples.width);
    plan.run_draw(frame, draw, state);

    for (const RecordedFragment& recorded : recorder.fragments()) {
      SceneFragment& fragment = history.fragments.emplace_back(
          SceneFragment{recorded, source_of(plan, number, recorded.primitive)});
      fragment.draw = number;
      if (fragment.terms) fragment.terms->lights.resize(plan.scene->lights.size());
    }
    if (draw.kind != detail::DrawKind::shaded || plan.passes[draw.pass].lamp) continue;
    for (const Miss& miss : recorder.misses())
      history.misses.push_back(
          {{number, miss.primitive, miss.reason}, source_of(plan, number, miss.primitive)});
  }
  plan.run_clears(frame, plan.draws.size());
}

}  // namespace

Source detail::source_of(const FramePlan& plan, std::size_t draw, std::size_t primitive) {
  const PlannedDraw& planned = plan.draws[draw];
  Source source{planned.pass, plan.name_of(planned.pass), what_is_drawn(planned, primitive),
                planned.object, primitive};
  if (!planned.object) return source;
  if (const std::optional<Origin>& origin = plan.scene->objects[*planned.object].origin) {
    source.object = origin->entry;
    if (planned.mesh == plan.objects.mesh(*planned.object))
      source.triangle += origin->first_triangle;
  }
  return source;
}

PixelHistory explain(const Scene& scene, int x, int y, const RenderOptions& options) {
  Renderer renderer({Pipeline::reference, options.threads, options.rules});
  return explain(scene, x, y, renderer);
}

PixelHistory explain(const Scene& scene, int x, int y, Renderer& renderer) {
  detail::require_pixel(x, y, scene.size.x, scene.size.y);
  const detail::FramePlan& plan = plan_frame(renderer, scene, detail::Route::textbook);
  const int side = scene.settings.supersample;
  PixelHistory history;
  record_pixel(plan, renderer.framebuffer(), {x * side, y * side, side, side}, history);
  history.color = finish_frame(renderer, Rect{x, y, 1, 1}).rgba8(x, y);
  return history;
}

}  // namespace rasterizer
