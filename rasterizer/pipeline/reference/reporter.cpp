#include <rasterizer/pipeline/reference/reporter.hpp>

namespace rasterizer::detail {

void Reporter::draw() const {
  if (!is_heard()) return;
  observer_->on_draw(call_.mesh, call_.state);
  observer_->on_shader(shader_);
}

void Reporter::primitive(std::size_t number) const {
  if (is_heard()) observer_->on_primitive(number);
}

void Reporter::vertex(std::uint32_t index, float instance, const glm::vec4& position,
                      const AnyVaryings& out) const {
  if (!is_heard()) return;
  Vertex<float> in = call_.mesh.vertex(index);
  in.instance = instance;
  observer_->on_vertex(in, position, used(out));
}

void Reporter::clipped(const ClipPolygon& polygon) const {
  if (is_heard()) observer_->on_clipped(polygon);
}

void Reporter::setup(const SetupRecord& record) const {
  if (is_heard()) observer_->on_setup(record);
}

void Reporter::coverage(const Interpolator& triangle, glm::ivec2 pixel, int sample,
                        SubpixelPoint point, bool covered) const {
  if (!is_heard()) return;
  observer_->on_coverage(
      {pixel, point, edge_values(triangle.setup().corners, point), covered, sample});
}

void Reporter::before(const SampleFragment& fragment, const Buffers& buffers) {
  if (!is_heard()) return;
  record_ = {.pixel = {fragment.x, fragment.y},
             .stored_depth = buffers.depth(fragment.x, fragment.y),
             .stencil_before = buffers.stencil(fragment.x, fragment.y),
             .color_before = stored_color(buffers.color, fragment.x, fragment.y, call_.state),
             .sample = fragment.sample,
             .samples = call_.samples};
}

void Reporter::shader_ran(const Interpolator& triangle, const SampleFragment& fragment,
                          const glm::vec4& color) {
  if (!is_heard()) return;
  varyings_ = triangle.varyings(fragment.x, fragment.y);
  color_ = color;
}

void Reporter::after(const SampleFragment& fragment, const Buffers& buffers,
                     const Interpolator& triangle, Outcome outcome) {
  if (!is_heard()) return;
  FragmentRecord& r = record_;
  r.outcome = outcome;

  const auto [screen, perspective] = triangle.barycentrics(fragment.x, fragment.y);
  const auto& [a, b, c] = triangle.setup().sources;
  r.screen_barycentrics = screen;
  r.perspective_barycentrics = perspective;
  r.barycentric = glm::mat3(a.weights, b.weights, c.weights) * perspective;

  r.depth = outcome == Outcome::beyond_far_plane ? clamp_depth(fragment.depth, DepthClamp::none)
                                                 : fragment.depth;
  add_verdicts(call_.state.stencil_for(triangle.setup().front_facing));
  r.stencil_after = buffers.stencil(fragment.x, fragment.y);
  r.color_after = stored_color(buffers.color, fragment.x, fragment.y, call_.state);
  if (r.shaded) r.source = color_;
  observer_->on_fragment(r, r.shaded ? used(varyings_) : std::span<const float>());
}

/// A record has the verdicts of both tests, so those that the fragment never reached are run here.
void Reporter::add_verdicts(const StencilState& stencil) {
  FragmentRecord& r = record_;
  const bool reached_depth = r.outcome == Outcome::written || r.outcome == Outcome::depth_failed;
  const bool reached_stencil = reached_depth || r.outcome == Outcome::stencil_failed;
  r.stencil_passed =
      reached_stencil ? reached_depth : stages_.passes_stencil(stencil, r.stencil_before);
  r.depth_passed = reached_depth
                       ? r.outcome == Outcome::written
                       : stages_.passes_depth(call_.state.depth.test, r.depth, r.stored_depth);
  if (reached_stencil) r.stencil_op = chosen_stencil_op(stencil, r.stencil_passed, r.depth_passed);
}

std::span<const float> Reporter::used(const AnyVaryings& values) const {
  return {values.data(), shader_.traits().layout.count};
}

}  // namespace rasterizer::detail
