#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

#include <rasterizer/system/huge_pages.hpp>

namespace rasterizer::detail {

void* with_huge_pages(void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  constexpr std::size_t kHugePage = 2 << 20;
  void* first = block;
  if (block != nullptr && std::align(kHugePage, kHugePage, first, bytes) != nullptr)
    madvise(first, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
  return block;
}

}  // namespace rasterizer::detail
