#pragma once

#include <cstddef>

namespace rasterizer::detail {

/// Asks Linux to back a large block with pages of 2 MB, before it is first written. Each page costs
/// a fault, and with 4 KB pages those take longer than decoding an image. Returns `block`.
void* with_huge_pages(void* block, std::size_t bytes);

}  // namespace rasterizer::detail
