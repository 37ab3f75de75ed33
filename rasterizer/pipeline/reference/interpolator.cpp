#include <rasterizer/pipeline/reference/interpolator.hpp>

namespace rasterizer::detail {

Interpolator::Interpolator(const SetupRecord& setup, const ShadedVertices& shaded,
                           const AnyVaryings& flat, const DrawState& state,
                           const ShaderTraits& shader, const Stages& stages)
    : setup_(setup),
      stages_(stages),
      shader_(shader),
      layout_(shader.layout),
      flat_(flat),
      barycentric_planes_(weight_planes(setup.corners)),
      depth_(depth_plane(setup.corners, barycentric_planes_, state.depth)),
      far_limit_(far_limit(depth_, state.depth)),
      inverse_w_(setup.corners[0].inverse_w, setup.corners[1].inverse_w,
                 setup.corners[2].inverse_w),
      vertices_{varyings_at(setup.sources[0], shaded, layout_),
                varyings_at(setup.sources[1], shaded, layout_),
                varyings_at(setup.sources[2], shaded, layout_)} {
  if (!state.perspective_correct) inverse_w_ = glm::vec3(1);
}

Barycentrics Interpolator::barycentrics(int x, int y) const {
  const glm::vec3 screen = barycentric_planes_.at(offset(x, y));
  return {screen, stages_.perspective_weights(screen, inverse_w_)};
}

AnyVaryings Interpolator::varyings(int x, int y) const {
  const auto [screen, perspective] = barycentrics(x, y);
  const auto& [a, b, c] = vertices_;
  AnyVaryings mixed;
  for (std::size_t k = 0; k < layout_.count; ++k) {
    switch (layout_.interpolation(k)) {
      case Interpolation::perspective: mixed[k] = interpolate(perspective, a[k], b[k], c[k]); break;
      case Interpolation::screen_linear: mixed[k] = interpolate(screen, a[k], b[k], c[k]); break;
      case Interpolation::flat: mixed[k] = flat_[k]; break;
    }
  }
  return mixed;
}

void Interpolator::inputs(int x, int y, float* row) const {
  std::copy_n(varyings(x, y).begin(), layout_.count, row);
  if (const VaryingLayout::Range wanted = shader_.differentiated; wanted.count != 0) {
    const int left = x - x % 2;
    const int top = y - y % 2;
    const AnyVaryings first = varyings(left, top);
    const AnyVaryings right = varyings(left + 1, top);
    const AnyVaryings below = varyings(left, top + 1);
    for (std::size_t k = wanted.first; k < wanted.end(); ++k) {
      row[shader_.ddx_at() + k - wanted.first] = right[k] - first[k];
      row[shader_.ddy_at() + k - wanted.first] = below[k] - first[k];
    }
  }
  if (shader_.reads_facing) row[shader_.side_at()] = setup_.front_facing ? 1 : -1;
  if (!shader_.reads_position) return;
  row[shader_.position_at()] = to_real(x) + 0.5f;
  row[shader_.position_at() + 1] = to_real(y) + 0.5f;
  row[shader_.depth_at()] = saturate(depth_.at(offset(x, y)));
}

glm::vec2 Interpolator::offset(int x, int y) const {
  return offset_in(setup_.corners, stages_.pixel_center(x, y));
}

}  // namespace rasterizer::detail
