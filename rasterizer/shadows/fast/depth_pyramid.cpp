#include <algorithm>
#include <bit>
#include <utility>

#include <rasterizer/shadows/fast/depth_pyramid.hpp>

namespace rasterizer::detail {
namespace {

/// No light shines on the background, so everything counts as behind it.
constexpr float kNoSurface = -std::numeric_limits<float>::infinity();

constexpr int bits_in(int power_of_two) {
  return std::countr_zero(static_cast<unsigned>(power_of_two));
}

}  // namespace

TileDepths::TileDepths(const Grid<float>& depth, const Rect& area)
    : rows(&depth(area.x, area.y)), stride(depth.width()) {
  if (area.width == kTileSize && area.height == kTileSize) return;
  copy_.fill(1);
  for (std::ptrdiff_t y = 0; y < area.height; ++y)
    std::copy_n(rows + y * stride, area.width, copy_.begin() + y * kTileSize);
  rows = copy_.data();
  stride = kTileSize;
}

void DepthPyramid::build(std::span<const Buffers> samples, ThreadTeam& team) {
  const Grid<float>& depth = samples[0].depth;
  reach_ = sample_reach(static_cast<int>(samples.size()));
  if (const glm::ivec2 size(depth.width(), depth.height()); std::exchange(screen_, size) != size)
    place_cells();
  nearest_in_strips_.resize(tile_count() / kLanes);
  team.share(tile_count() / kLanes,
             [&](std::size_t /*member*/, std::size_t strip) { build_strip(samples, strip); });
  nearest_ = std::ranges::min(nearest_in_strips_);
}

/// Each array has a packet to spare, so that any packet of it can be loaded.
void DepthPyramid::place_cells() {
  const glm::ivec2 strip(kCellSizes[kStrips][0], kCellSizes[kStrips][1]);
  strips_ = (screen_ + strip - 1) / strip;
  const auto add = [&](PyramidLevel level, glm::ivec2 place) {
    levels_[level].x.push_back(to_real(place.x));
    levels_[level].y.push_back(to_real(place.y));
  };
  levels_ = {};
  for (int tile = 0; std::cmp_less(tile, tile_count()); ++tile) {
    const int across = strips_.x * kLanes;
    const glm::ivec2 origin = glm::ivec2(tile % across, tile / across) * kTileSize;
    if (tile % kLanes == 0) add(kStrips, origin);
    add(kTiles, origin);
    for (int block = 0; block < kBlocksPerTile; ++block)
      add(kBlocks, origin + glm::ivec2(block % kBlocksAcross * kBlockWidth,
                                       block / kBlocksAcross * kBlockHeight));
  }
  for (Cells& level : levels_) {
    level.farthest.assign(level.x.size() + kLanes, kNoSurface);
    level.x.resize(level.farthest.size());
    level.y.resize(level.farthest.size());
  }
}

Rect DepthPyramid::area_of(std::size_t tile) const {
  const glm::ivec2 origin(levels_[kTiles].x[tile], levels_[kTiles].y[tile]);
  return intersection({origin.x, origin.y, kTileSize, kTileSize}, {0, 0, screen_.x, screen_.y});
}

void DepthPyramid::build_strip(std::span<const Buffers> samples, std::size_t strip) {
  float in_strip = kNoSurface;
  Lanes nearest = 1.0f;
  for (std::size_t tile = strip * kLanes; tile < (strip + 1) * kLanes && !area_of(tile).empty();
       ++tile) {
    float* blocks = &levels_[kBlocks].farthest[tile * kBlocksPerTile];
    std::fill_n(blocks, kBlocksPerTile, kNoSurface);
    for (const Buffers& sample : samples) {
      const TileDepths depths(sample.depth, area_of(tile));
      for (std::ptrdiff_t block = 0; block < kBlocksPerTile; ++block) {
        const float* corner = depths.rows + block / kBlocksAcross * kBlockHeight * depths.stride +
                              block % kBlocksAcross * kBlockWidth;
        Lanes columns = kNoSurface;
        for (std::ptrdiff_t y = 0; y < kBlockHeight; ++y) {
          const Lanes row = Lanes::load(corner + y * depths.stride);
          nearest = min(nearest, row);
          columns = max(columns, select(row < 1.0f, row, kNoSurface));
        }
        blocks[block] = max(blocks[block], largest(columns));
      }
    }
    Lanes in_tile = kNoSurface;
    for (int block = 0; block < kBlocksPerTile; block += kLanes)
      in_tile = max(in_tile, Lanes::load(blocks + block));
    in_strip = max(in_strip, levels_[kTiles].farthest[tile] = largest(in_tile));
  }
  levels_[kStrips].farthest[strip] = in_strip;
  nearest_in_strips_[strip] = smallest(nearest);
}

LaneMask DepthPyramid::may_be_behind(Lanes depth, IntLanes left, IntLanes top, IntLanes right,
                                     IntLanes bottom) const {
  // A block's number is the sum of a part from its x and a part from its y.
  const auto from_x = [&](IntLanes x) {
    x = min(max(x, 0), screen_.x - 1);
    return (x >> bits_in(kTileSize)) * kBlocksPerTile +
           ((x & (kTileSize - 1)) >> bits_in(kBlockWidth));
  };
  const auto from_y = [&](IntLanes y) {
    y = min(max(y, 0), screen_.y - 1);
    return (y >> bits_in(kTileSize)) * (strips_.x * kLanes * kBlocksPerTile) +
           ((y & (kTileSize - 1)) >> bits_in(kBlockHeight)) * kBlocksAcross;
  };
  const float* blocks = levels_[kBlocks].farthest.data();
  const auto in_row = [&](IntLanes y) {
    return max(gather(blocks, from_y(y) + from_x(left)),
               gather(blocks, from_y(y) + from_x(right - 1)));
  };
  return right - left > kBlockWidth + 1 || bottom - top > kBlockHeight + 1 ||
         depth < max(in_row(top), in_row(bottom - 1));
}

}  // namespace rasterizer::detail
