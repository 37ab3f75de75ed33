// The views of a frame, by the names that the command line and the window give them.
#pragma once

#include <rasterizer/inspect/recording.hpp>
#include <rasterizer/inspect/words/say.hpp>

namespace rasterizer::viewer {

using Buffer = Recording::Buffer;
using Moment = Recording::Moment;

inline constexpr auto kBufferNames = std::to_array<std::string_view>(
    {"color", "depth", "stencil", "overdraw", "mip_level", "wireframe", "shadow_map"});

/// How to read a buffer's picture.
inline std::string_view legend_of(Buffer buffer) {
  return name_in({{"", "Near is white, far is dark",
                   "0 black, 1 blue, 2 teal, 3 green, 4 yellow; below 0 purple",
                   "Fragments: 1 blue, 2 teal, 3 green, 4 yellow, 7 or more white",
                   "Level 0 red, 1 yellow, 2 green, 3 cyan, 4 blue, 5 magenta", "",
                   "The first light's map; near is white"}},
                 buffer);
}

}  // namespace rasterizer::viewer
