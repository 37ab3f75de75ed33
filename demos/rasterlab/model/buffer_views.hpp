// What a frame holds besides its colour, as pictures.
#pragma once

#include <array>
#include <string_view>

#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

enum class Buffer { color, depth, stencil, overdraw, mip_level, wireframe, shadow_map };
inline constexpr auto kBufferNames = std::to_array<std::string_view>(
    {"color", "depth", "stencil", "overdraw", "mip_level", "wireframe", "shadow_map"});

/// A point in a frame: all that comes before this primitive of this draw is done.
struct Moment {
  std::size_t draw = 0;
  std::size_t primitive = 0;

  bool operator==(const Moment&) const = default;
};

/// The primitives of its mesh that a draw sends: from `first` up to `second`.
std::pair<std::size_t, std::size_t> primitives_of(const detail::PlannedDraw& draw);

/// A draw's state, cut short to stop before a primitive.
DrawState state_before(const detail::PlannedDraw& draw, std::size_t primitive);

/// The renderer's framebuffer must be at that moment. The picture has the scene's size.
Image show_buffer(Buffer buffer, Renderer& renderer, Moment moment);

/// How to read that picture.
std::string_view legend_of(Buffer buffer);

}  // namespace rasterlab
