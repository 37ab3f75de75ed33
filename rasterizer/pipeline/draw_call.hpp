// What the framebuffer hands to either pipeline, besides the shader.
#pragma once

#include <cstddef>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/any_shader.hpp>
#include <rasterizer/pipeline/owned_pixels.hpp>
#include <rasterizer/pipeline/samples.hpp>
#include <rasterizer/pipeline/state.hpp>
#include <rasterizer/texture/image.hpp>

namespace rasterizer::detail {

/// How a draw treats a target's pixels.
constexpr ColorFormat written_format(ColorFormat stored, const DrawState& state) {
  return stored == ColorFormat::srgb8 && !state.encode_srgb ? ColorFormat::linear8 : stored;
}

/// A pixel as blending finds it.
inline glm::vec4 stored_color(const Image& target, int x, int y, const DrawState& state) {
  const bool is_raw = written_format(target.format(), state) != target.format();
  return is_raw ? glm::vec4(target.rgba8(x, y)) / 255.0f : target.get(x, y);
}

struct DrawCall {
  Mesh mesh;
  DrawState state;
  Rect viewport;
  Rect scissor;  ///< Within the state's scissor, the viewport and the framebuffer.

  /// The primitives to draw: from `first` up to, but not including, `end`.
  std::size_t first;
  std::size_t end;

  int samples = 1;
  const OwnedPixels* owned = nullptr;  ///< Null for all.
  std::size_t first_instance = 0;

  bool owns(int x, int y) const { return owned == nullptr || owned->owns(x, y); }
  bool covers_by_alpha() const { return state.alpha_to_coverage && samples > 1; }

  /// Of the point whose vertex has these varyings.
  float point_size(const ShaderTraits& shader, const AnyVaryings& varyings) const {
    return shader.point_size_at ? clamp(varyings[*shader.point_size_at], 1.0f, 1024.0f)
                                : state.point_size;
  }

  /// Whether the tests must wait for the shader.
  bool tests_late(const ShaderTraits& shader) const {
    return shader.may_discard || shader.writes_depth || covers_by_alpha();
  }
};

/// What both pipelines draw into. A framebuffer has one for each sample of its pixels.
struct Buffers {
  Image color;
  Grid<float> depth;
  Grid<std::uint8_t> stencil;
  std::vector<Image> more_colors{};

  /// For each tile, the clears that `depth` and `stencil` have yet to get: see fast_clear.hpp.
  std::optional<Grid<Clear>> fast_clears{};

  Image& target(std::size_t number) { return number == 0 ? color : more_colors[number - 1]; }
  std::size_t targets() const { return 1 + more_colors.size(); }
};

}  // namespace rasterizer::detail
