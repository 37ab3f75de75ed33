#include <algorithm>

#include <rasterizer/inspect/frame_costs.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer {

void draw_as_far_as(FrameStage last, const Scene& scene, Renderer& renderer) {
  using enum FrameStage;
  const detail::FramePlan& plan = plan_frame(renderer, scene, detail::Route::tuned);
  Framebuffer& frame = renderer.framebuffer();
  for (std::size_t number = 0; last >= clearing && number <= plan.draws.size(); ++number) {
    plan.run_clears(frame, number, last >= counting_volumes);
    if (last < geometry || number == plan.draws.size()) continue;
    const detail::PlannedDraw& draw = plan.draws[number];
    DrawState state = draw.state;
    if (last < scanning || (last < counting_volumes && draw.kind == detail::DrawKind::volume))
      state.scissor = {0, 0, 1, 1};
    if (last < shading) state.color_mask = kNoColor;
    if (last < blending) state.blend = {};
    plan.run_draw(frame, draw, state);
  }
  last < resolving ? frame.color() : finish_frame(renderer, std::nullopt);
}

bool has_stage(FrameStage stage, const Scene& scene, const Renderer& renderer) {
  const Settings& settings = scene.settings;
  if (stage == FrameStage::counting_volumes) return settings.shadows == Shadows::volumes;
  if (stage == FrameStage::blending)
    return std::ranges::any_of(plan_of(renderer).draws,
                               [](const auto& draw) { return draw.state.blend != Blend{}; });
  return stage != FrameStage::resolving || settings.supersample * settings.multisample > 1 ||
         settings.exposure != 1 || settings.tone_map != ToneMap::clamp ||
         plan_of(renderer).light_passes > 0;
}

std::uint64_t count_lighting_evaluations(const Scene& scene, Renderer& renderer) {
  const detail::FramePlan& plan = plan_frame(renderer, scene, detail::Route::textbook);
  const LitAt where = lit_at(scene.settings.shading);
  Framebuffer& frame = renderer.framebuffer();
  std::uint64_t count = 0;
  for (std::size_t number = 0; const detail::PlannedDraw& draw : plan.draws) {
    plan.run_clears(frame, number++);
    const bool is_lit =
        (draw.kind == detail::DrawKind::shaded || draw.kind == detail::DrawKind::gloss) &&
        where != LitAt::nowhere && !draw.material->light_map && !draw.material->unlit;
    if (is_lit) frame.reset_counters();
    // No test decides whether a vertex or a face is lit.
    if (is_lit || where == LitAt::pixel) plan.run_draw(frame, draw, draw.state);
    if (!is_lit) continue;
    const Counters work = frame.counters();
    const std::uint64_t sides = draw.material->two_sided ? 2 : 1;
    count += light_samples_of(plan.passes[draw.pass].context.lighting).size() *
             (where == LitAt::pixel    ? work.fragments_shaded
              : where == LitAt::vertex ? sides * work.vertices_shaded
                                       : work.triangles_shaded);
  }
  return count;
}

}  // namespace rasterizer
