// What a Recording works out by drawing its frame again.
#pragma once

#include <rasterizer/inspect/replay/replayer.hpp>

namespace rasterizer::detail {

// buffer_views.cpp
/// For colour, depth and stencil, the framebuffer must be at that moment already.
Image show_buffer(Recording::Buffer buffer, Replayer& replayer, Moment moment);

// redrawn_views.cpp
/// How many fragments each sample got before a moment, up to 255.
Grid<std::uint8_t> count_overdraw(Replayer& replayer, Moment moment);

Image show_wireframe(Replayer& replayer, Moment moment, glm::ivec2 size);
Image show_mip_levels(Replayer& replayer, Moment moment, glm::ivec2 size);

// empty_frame.cpp
/// Each is empty if there is something to see.
std::string why_frame_is_empty(Replayer& replayer);
std::string why_draw_is_empty(Replayer& replayer, std::size_t draw);

}  // namespace rasterizer::detail
