// A shader that is not self-contained must run before its draw returns. Copying each tile in from
// the framebuffer's rows and out again would then take as long as the shading. So while such draws
// follow each other, every place on the screen has tiles of its own, which stay open.
#pragma once

#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

class KeptTiles {
 public:
  /// `places` is the frame's size in tiles.
  explicit KeptTiles(glm::ivec2 places) : places_(places) {}

  /// Must come before each draw that cannot wait.
  void expect_draw(std::span<const Buffers> samples);

  /// Those of one place, or none if tiles are not being kept.
  std::span<Tile> at(int column, int row);

  /// Brings the rows' colours up to date, and unless `only_color`, their depth and stencil too.
  void write_back(bool only_color, ThreadTeam& team);

 private:
  std::size_t place_count() const { return static_cast<std::size_t>(places_.x * places_.y); }

  glm::ivec2 places_;
  Tiles tiles_;
  std::size_t draws_ = 0;  ///< Since the last `write_back`.
  bool expects_several_ = false;
  bool is_keeping_ = false;
};

}  // namespace rasterizer::detail
