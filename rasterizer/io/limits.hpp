// What a model or a scene file may hold in all. docs/files.md lists every limit.
#pragma once

#include <cstddef>

namespace rasterizer::detail {

inline constexpr std::size_t kMaxObjects = 1'000'000;

/// Nearly 11 bytes each, with their mip levels.
inline constexpr std::size_t kMaxTexels = 1'000'000'000;

}  // namespace rasterizer::detail
