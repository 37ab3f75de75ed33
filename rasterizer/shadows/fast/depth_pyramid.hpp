// Hierarchical z (Greene, Kass and Miller, 1993): the depth of the farthest surface in each block
// of the screen, each tile, and each strip of tiles. What lies behind that fails the depth test at
// every pixel there.
#pragma once

#include <vector>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterizer::detail {

/// A row of a block is one register.
inline constexpr int kBlockWidth = kLanes;
inline constexpr int kBlockHeight = kLanes == 16 ? 4 : 8;
inline constexpr int kBlocksAcross = kTileSize / kBlockWidth;
inline constexpr int kBlocksPerTile = kBlocksAcross * (kTileSize / kBlockHeight);

/// The pyramid's levels. A strip is `kLanes` tiles side by side.
enum PyramidLevel : std::size_t { kStrips, kTiles, kBlocks };
inline constexpr std::array<std::array<int, 2>, 3> kCellSizes{
    {{kLanes * kTileSize, kTileSize}, {kTileSize, kTileSize}, {kBlockWidth, kBlockHeight}}};

/// The rectangles of one level. Those within one of the level above follow each other, in rows.
struct Cells {
  std::vector<float> x;  ///< Of the top left pixel.
  std::vector<float> y;
  std::vector<float> farthest;  ///< Minus infinity where there is only background, or no screen.
};

class DepthPyramid {
 public:
  /// A cell holds the farthest of all its pixels' samples.
  void build(std::span<const Buffers> samples, ThreadTeam& team);

  /// How many subpixels a sample may lie from its pixel's centre.
  int reach() const { return reach_; }

  glm::ivec2 screen() const { return screen_; }
  int strips_across() const { return strips_.x; }
  float nearest() const { return nearest_; }  ///< The least depth of all.
  int rows() const { return strips_.y; }
  std::size_t tile_count() const {
    return static_cast<std::size_t>(strips_.x * strips_.y) * kLanes;
  }
  const Cells& cells(PyramidLevel level) const { return levels_[level]; }

  /// The pixels of a tile. It is empty for one that only fills up a strip.
  Rect area_of(std::size_t tile) const;

  /// Whether a box of pixels may show a surface behind `depth`. Boxes larger than a block always
  /// may.
  LaneMask may_be_behind(Lanes depth, IntLanes left, IntLanes top, IntLanes right,
                         IntLanes bottom) const;

 private:
  void place_cells();
  void build_strip(std::span<const Buffers> samples, std::size_t strip);

  glm::ivec2 screen_{0};
  glm::ivec2 strips_{0};
  std::array<Cells, 3> levels_;
  std::vector<float> nearest_in_strips_;
  float nearest_ = 1;
  int reach_ = 0;
};

/// A tile's depths, in rows. One that reaches past the screen is copied, with 1 beyond.
class TileDepths {
 public:
  TileDepths(const Grid<float>& depth, const Rect& area);
  TileDepths(const TileDepths&) = delete;
  TileDepths& operator=(const TileDepths&) = delete;
  ~TileDepths() = default;

  const float* rows;
  std::ptrdiff_t stride;

 private:
  std::array<float, std::size_t{kTileSize} * kTileSize> copy_;
};

}  // namespace rasterizer::detail
