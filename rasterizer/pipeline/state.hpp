// Everything about a draw that is not its mesh or its shader. The meanings are OpenGL's,
// but for the few differences in docs/conventions.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include <glm/glm.hpp>

#include <rasterizer/math/rect.hpp>

namespace rasterizer {

/// Which triangles are dropped before scan conversion.
enum class Cull { back, front, none };

/// The direction in which a triangle's vertices run on the screen.
enum class Winding { counter_clockwise, clockwise };

constexpr Winding reversed(Winding winding) {
  return winding == Winding::clockwise ? Winding::counter_clockwise : Winding::clockwise;
}

/// A test passes when `incoming COMPARE stored` holds.
enum class Compare { never, less, equal, less_equal, greater, not_equal, greater_equal, always };

/// Which planes keep what lies beyond them, at their own depth, instead of cutting it off.
enum class DepthClamp { none, far_plane, both_planes };

/// The z / w that a projection gives to what lies between the near and the far plane.
enum class DepthRange {
  minus_one_to_one,  ///< OpenGL's: -1 at the near plane, and 1 at the far one.
  zero_to_one,       ///< For reversed z: 0 at the far plane, where a float keeps the most digits.
};

constexpr float near_plane_z(DepthRange range) { return range == DepthRange::zero_to_one ? 1 : -1; }
constexpr float far_plane_z(DepthRange range) { return range == DepthRange::zero_to_one ? 0 : 1; }

struct DepthState {
  Compare test = Compare::less;
  bool write = true;
  DepthClamp clamp = DepthClamp::none;

  /// Polygon offset: adds `offset_slope` times the triangle's steepest change of depth per pixel,
  /// and `offset_units` times 2^-23. Negative values pull a decal in front of its surface.
  float offset_slope = 0;
  float offset_units = 0;

  DepthRange range = DepthRange::minus_one_to_one;
};

/// What becomes of a stored stencil value.
enum class StencilOp {
  keep,
  zero,
  replace,    ///< With the reference.
  increment,  ///< Stops at 255.
  decrement,  ///< Stops at 0.
  invert,
  increment_wrap,
  decrement_wrap,
};

struct StencilState {
  Compare test = Compare::always;  ///< The reference against the stored value, both masked.
  std::uint8_t reference = 0;
  StencilOp fail = StencilOp::keep;        ///< When the stencil test fails.
  StencilOp depth_fail = StencilOp::keep;  ///< When it passes and the depth test fails.
  StencilOp pass = StencilOp::keep;        ///< When both pass.
  std::uint8_t read_mask = 255;
  std::uint8_t write_mask = 255;
};

/// The source is the shader's colour; the destination is the one already in the framebuffer.
enum class BlendFactor {
  zero,
  one,
  source_color,
  one_minus_source_color,
  source_alpha,
  one_minus_source_alpha,
  destination_color,
  one_minus_destination_color,
  destination_alpha,
  one_minus_destination_alpha,
};

/// `min` and `max` ignore the factors.
enum class BlendOp { add, subtract, reverse_subtract, min, max };

/// result = source * its factor OP destination * its factor
struct BlendEquation {
  BlendFactor source = BlendFactor::one;
  BlendFactor destination = BlendFactor::zero;
  BlendOp op = BlendOp::add;

  bool operator==(const BlendEquation&) const = default;
};

/// By default the source replaces the destination.
struct Blend {
  BlendEquation color{};
  BlendEquation alpha{};

  bool operator==(const Blend&) const = default;
};

/// Transparency: alpha * source + (1 - alpha) * destination.
inline constexpr Blend kBlendOver{{BlendFactor::source_alpha, BlendFactor::one_minus_source_alpha},
                                  {BlendFactor::one, BlendFactor::one_minus_source_alpha}};

/// More light: source + destination. Alpha stays as it was.
inline constexpr Blend kBlendAdd{{BlendFactor::one, BlendFactor::one},
                                 {BlendFactor::zero, BlendFactor::one}};

/// A colour filter: source * destination. Alpha stays as it was.
inline constexpr Blend kBlendMultiply{{BlendFactor::zero, BlendFactor::source_color},
                                      {BlendFactor::zero, BlendFactor::one}};

/// Which channels a draw may change.
struct ColorMask {
  bool red = true;
  bool green = true;
  bool blue = true;
  bool alpha = true;

  bool operator==(const ColorMask&) const = default;
};

/// For passes that fill only the depth or the stencil buffer.
inline constexpr ColorMask kNoColor{false, false, false, false};

/// Consecutive triangles, lines or points of a mesh. Those that it does not have are left out.
struct PrimitiveRange {
  std::size_t first = 0;
  std::size_t count = std::numeric_limits<std::size_t>::max();
};

struct DrawState {
  Cull cull = Cull::back;
  Winding front_face = Winding::counter_clockwise;
  DepthState depth{};
  StencilState stencil{};
  std::optional<StencilState> back_stencil{};  ///< For back faces, if they differ.
  Blend blend{};
  ColorMask color_mask{};
  std::optional<Rect> viewport{};   ///< Where clip space lands; by default the whole framebuffer.
  std::optional<Rect> scissor{};    ///< Only these pixels may change.
  float line_width = 1;             ///< In pixels, up to 1024.
  float point_size = 1;             ///< The side of a point's square, likewise.
  bool perspective_correct = true;  ///< False interpolates every varying linearly on the screen.
  PrimitiveRange primitives{};
  std::size_t instances = 1;  ///< How often the mesh is drawn, up to `kMaxInstances`.
  /// In a multisampled framebuffer, a fragment keeps only the fraction of its samples that alpha
  /// says.
  bool alpha_to_coverage = false;

  /// A float target clamps light to this before it blends, as an 8-bit target does to 1.
  float blend_limit = std::numeric_limits<float>::infinity();

  /// False writes to an sRGB target, and blends in it, as if it were linear: OpenGL's default.
  bool encode_srgb = true;

  const StencilState& stencil_for(bool front_facing) const {
    return front_facing || !back_stencil ? stencil : *back_stencil;
  }
};

/// The buffers to fill, and with what. Those left unset keep their contents.
struct Clear {
  std::optional<glm::vec4> color{};  ///< Linear light.
  std::optional<float> depth{};
  std::optional<std::uint8_t> stencil{};
};

}  // namespace rasterizer
