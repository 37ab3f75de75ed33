// A scene's frame is planned before it is drawn, so its plan is its recording.
#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer::detail {
namespace {

const char* what_is_drawn(const PlannedDraw& draw, std::size_t primitive) {
  using enum DrawKind;
  switch (draw.kind) {
    case shaded: return "surface";
    case gloss: return "highlights";
    case tint: return "tint of glass";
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

class SceneReplayer final : public Replayer {
 public:
  SceneReplayer(const Scene& scene, Renderer& renderer)
      : renderer_(renderer), plan_(plan_frame(renderer, scene, Route::textbook)) {
    for (const Pass& pass : plan_.passes)
      passes.push_back({plan_.name_of(passes.size()), pass.first_draw, pass.light_sample});
    targets = {target_of(renderer.framebuffer())};
    // A replay may draw only a part of the frame, but post-processing reads all of it.
    if (std::ranges::any_of(plan_.passes, [](const Pass& pass) { return pass.pictures > 0; }))
      plan_.run_until(renderer.framebuffer(), plan_.draws.size());
  }

  Framebuffer& frame() override { return renderer_.framebuffer(); }
  std::size_t draw_count() const override { return plan_.draws.size(); }
  const FramePlan* plan() const override { return &plan_; }

  Recording::Draw draw(std::size_t number) const override {
    const PlannedDraw& planned = plan_.draws[number];
    Recording::Draw draw{planned.pass, planned.mesh, planned.state, {}, planned.model};
    PrimitiveRange& range = draw.state.primitives;
    range.first = std::min(range.first, draw.mesh.primitive_count());
    range.count = std::min(range.count, draw.mesh.primitive_count() - range.first);
    if (planned.volume) draw.extruded_from = planned.volume->light;
    return draw;
  }

  Source source(Moment moment) const override {
    const PlannedDraw& planned = plan_.draws[moment.draw];
    Source source{planned.pass, passes[planned.pass].name, what_is_drawn(planned, moment.primitive),
                  planned.object, moment.primitive};
    if (!planned.object) return source;
    if (planned.unsorted && moment.primitive < planned.unsorted->size())
      source.triangle = (*planned.unsorted)[moment.primitive];
    if (const std::optional<Origin>& origin = plan_.scene->objects[*planned.object].origin) {
      source.object = origin->entry;
      if (planned.unsorted || planned.mesh == plan_.objects.mesh(*planned.object))
        source.triangle += origin->first_triangle;
    }
    return source;
  }

  const Image& picture(const std::optional<Rect>& scissor) override {
    return finish_frame(renderer_, scissor);
  }

  std::optional<Recording::TexelOrigin> origin_of(const SampleNote& sample,
                                                  std::size_t /*draw*/) override {
    for (const Pass& pass : plan_.passes) {
      if (pass.pictures > 0 && plan_.pictures[pass.pictures - 1].color == sample.texture)
        return Recording::TexelOrigin{0, pass.first_draw, pixel_read_by(sample)};
    }
    return std::nullopt;
  }

 private:
  void visit_draws(std::size_t first, std::size_t end, Earlier earlier,
                   const Visit& visit) override {
    for (std::size_t number = earlier == Earlier::drawn ? 0 : first; number < end; ++number) {
      plan_.run_only_clears(frame(), number);
      if (number == draw_count()) return;
      const auto redraw = [&](Framebuffer& into, const DrawState& state) {
        plan_.run_draw(into, plan_.draws[number], state);
      };
      number < first ? redraw(frame(), plan_.draws[number].state) : visit(number, redraw);
    }
  }

  Renderer& renderer_;
  const FramePlan& plan_;
};

}  // namespace

std::unique_ptr<Replayer> replayer_of(const Scene& scene, Renderer& renderer) {
  return std::make_unique<SceneReplayer>(scene, renderer);
}

}  // namespace rasterizer::detail
