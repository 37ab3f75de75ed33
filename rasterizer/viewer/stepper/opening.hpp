// Where the stepper starts when nobody has named a pixel.
#pragma once

#include <rasterizer/viewer/stepper/trace.hpp>

namespace rasterizer::viewer {

/// A pixel of the framebuffer in the middle of a triangle that is large, bright and in full view.
/// Nothing if the frame shows no surface.
std::optional<glm::ivec2> opening_pixel(Recording& recording);

}  // namespace rasterizer::viewer
