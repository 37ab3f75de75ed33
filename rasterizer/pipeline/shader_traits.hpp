#pragma once

#include <optional>

#include <rasterizer/pipeline/varyings.hpp>

namespace rasterizer {

/// What the pipelines must know of an AnyShader before they run it.
struct ShaderTraits {
  VaryingLayout layout{};
  std::size_t targets = 1;             ///< How many colours a fragment has, up to `kMaxTargets`.
  bool has_triangle_function = false;  ///< Whether the triangle stage sets the flat varyings.
  bool last_vertex_provokes = false;   ///< Otherwise flat varyings come from the first.
  bool may_discard = false;
  bool writes_depth = false;

  /// A varying that takes the place of the state's `point_size`.
  std::optional<std::size_t> point_size_at{};

  // A fragment gets only what is asked for here.
  bool reads_facing = false;
  bool reads_position = false;  ///< Its place on the screen, and its depth.

  /// Up to `kMaxDifferentiated` varyings whose derivatives it gets.
  VaryingLayout::Range differentiated{};
  static constexpr std::size_t kMaxDifferentiated = 8;

  /// Shades all four pixels of each 2x2 quad, covered or not, so that any value has derivatives.
  bool whole_quads = false;

  // The rest is for the fast pipeline alone.
  bool reads_stencil = false;
  bool self_contained = false;  ///< Whether `keep_in` makes a copy.
  bool has_inlined_loop = false;

  /// A triangle with up to so many packets in a tile waits for its neighbours to fill their lanes.
  /// A larger one fills them by itself, and is shaded while its values are in the first-level
  /// cache.
  std::size_t most_packets_that_wait = 64 * 64 / 4 / kLanes;

  // Where a fragment's inputs lie in its row, after the varyings.
  constexpr std::size_t ddx_at() const { return layout.count; }
  constexpr std::size_t ddy_at() const { return ddx_at() + differentiated.count; }
  constexpr std::size_t side_at() const { return ddy_at() + differentiated.count; }
  constexpr std::size_t position_at() const { return side_at() + (reads_facing ? 1 : 0); }
  constexpr std::size_t depth_at() const { return position_at() + (reads_position ? 2 : 0); }
  constexpr std::size_t inputs() const {
    return depth_at() + (reads_position || may_discard || writes_depth ? 1 : 0);
  }
  static constexpr std::size_t kMaxInputs = kMaxVaryings + 2 * kMaxDifferentiated + 4;
};

}  // namespace rasterizer
