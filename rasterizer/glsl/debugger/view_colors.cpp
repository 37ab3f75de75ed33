#include <rasterizer/glsl/debugger/view_colors.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// A colour for each power of ten, with straight lines between them.
Values heat_color(Value count) {
  static constexpr std::array<std::array<float, 3>, 6> kColors{{{0, 0, 0},
                                                                {0.1f, 0.1f, 0.8f},
                                                                {0, 0.65f, 0.6f},
                                                                {1, 0.9f, 0.1f},
                                                                {0.9f, 0.1f, 0.1f},
                                                                {1, 1, 1}}};
  constexpr float kLog10Of2 = 0.30103f;
  const Value decade = emit(Op::log2, count) * kLog10Of2;
  Values color{0.0f, 0.0f, 0.0f, 1.0f};
  for (std::size_t n = 1; n < kColors.size(); ++n) {
    for (std::size_t k = 0; k < 3; ++k)
      color[k] = color[k] +
                 saturate(decade - static_cast<float>(n - 1)) * (kColors[n][k] - kColors[n - 1][k]);
  }
  return color;
}

}  // namespace

Values view_values(const GlslView& view, const Values& own) {
  if (view.kind == GlslView::Kind::undefined) return {own[Instrumentation::kIsUndefined] & 1.0f};
  return {own.begin(), own.begin() + 4};
}

void apply_view(const GlslView& view, const Values& own, const Values& from_vertex,
                std::span<Value> color, Value& discarded) {
  if (view.kind == GlslView::Kind::variable)
    std::ranges::copy(from_vertex.empty() ? view_values(view, own) : from_vertex, color.begin());
  if (view.kind == GlslView::Kind::instructions)
    std::ranges::copy(heat_color(own[Instrumentation::kInstructions]), color.begin());
  if (view.kind != GlslView::Kind::undefined) return;
  const Value is_marked =
      own[Instrumentation::kIsUndefined] | (from_vertex.empty() ? Value() : from_vertex[0] > 0.0f);
  // The rest is dimmed, so that no colour of the shader's own looks like a mark.
  for (std::size_t k = 0; k < 4; ++k)
    color[k] =
        select(is_marked, k == 1 ? 0.0f : 1.0f, k < 3 ? saturate(color[k]) * 0.6f : color[k]);
  if (view.only_marks) discarded = discarded | ~is_marked;
}

}  // namespace rasterizer::detail::shading_language
