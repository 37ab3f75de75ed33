#include <utility>

#include <rasterizer/pipeline/fast/kept_tiles.hpp>

namespace rasterizer::detail {

// A single draw gains nothing, and nor does a single frame. So this goes by the frame before.
void KeptTiles::expect_draw(std::span<const Buffers> samples) {
  constexpr std::size_t kMostTiles = 4096;  // They take 200 MB, or 460 with float colours.
  ++draws_;
  if (!expects_several_) return;
  if (place_count() * samples.size() * samples[0].targets() > kMostTiles) return;
  if (tiles_.empty()) tiles_ = make_tiles(samples, place_count());
  is_keeping_ = true;
}

std::span<Tile> KeptTiles::at(int column, int row) {
  if (!is_keeping_) return {};
  const std::size_t each = tiles_.size() / place_count();
  return std::span(tiles_).subspan(static_cast<std::size_t>(row * places_.x + column) * each, each);
}

void KeptTiles::write_back(bool only_color, ThreadTeam& team) {
  const std::size_t draws = std::exchange(draws_, 0);
  if (draws > 0) expects_several_ = draws > 1;
  if (!is_keeping_) return;
  // Most programs clear the depth before anything reads it, so it stays where it is.
  is_keeping_ = only_color && draws > 1;
  team.share(tiles_.size(), [&](std::size_t /*member*/, std::size_t number) {
    Tile& tile = tiles_[number];
    if (tile.is_open()) is_keeping_ ? tile.write_color() : tile.close();
  });
}

}  // namespace rasterizer::detail
