#include <algorithm>

#include <rasterizer/pipeline/fast/arena.hpp>

namespace rasterizer::detail {

void Arena::clear() {
  for (const Alive& alive : alive_) alive.destroy(alive.object);
  alive_.clear();
  block_ = used_ = size_ = 0;
}

void* Arena::allocate(std::size_t size, std::size_t alignment) {
  constexpr std::size_t kBlockSize = 1 << 16;
  size_ += size;
  for (;; ++block_, used_ = 0) {
    if (block_ == blocks_.size()) blocks_.emplace_back(std::max(kBlockSize, size + alignment));
    std::vector<std::byte>& block = blocks_[block_];
    void* start = block.data() + used_;
    std::size_t space = block.size() - used_;
    if (std::align(alignment, size, start, space) == nullptr) continue;
    used_ = block.size() - space + size;
    return start;
  }
}

}  // namespace rasterizer::detail
