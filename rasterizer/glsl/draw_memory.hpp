#pragma once

#include <array>
#include <cstddef>
#include <memory_resource>

namespace rasterizer::detail::shading_language {

/// Room for one draw's uniforms, so that a frame does not allocate. Any more go to the heap.
struct DrawMemory {
  std::array<std::byte, 4096> bytes;
  std::pmr::monotonic_buffer_resource resource{bytes.data(), bytes.size()};
};

}  // namespace rasterizer::detail::shading_language
