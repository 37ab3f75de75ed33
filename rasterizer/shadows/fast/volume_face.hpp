// A face of a shadow volume, set up in homogeneous coordinates (Olano and Greer, 1997). That needs
// no clipping, so faces between the eye and the near plane count too, and a vertex may lie at
// infinity or beyond it.
#pragma once

#include <array>
#include <bit>

#include <rasterizer/shadows/fast/depth_pyramid.hpp>

namespace rasterizer::detail {

/// (x, y, 1) and the depth, all times any positive w. Pixel centres lie at whole x and y.
struct ScreenPoint {
  glm::dvec3 xyw;
  double z;
  bool is_snapped = false;  ///< To the subpixel grid, with w = 1.
};

/// The coefficients of a x + b y + c w.
using ScreenForm = glm::dvec3;

/// A triangle's edge functions, and its depth over the screen.
struct HomogeneousTriangle {
  HomogeneousTriangle(const ScreenPoint& a, const ScreenPoint& b, const ScreenPoint& c);

  /// Whether it lies between the eye and a point.
  bool hides(const ScreenPoint& point) const;

  std::array<ScreenForm, 3> edges;  ///< Opposite each vertex, and positive inside.
  bool faces_eye;                   ///< Whether the vertices run counter-clockwise.
  ScreenForm depth;
};

class VolumeFace {
 public:
  /// It stands for `layers` faces, a number that is negative if it runs clockwise from outside.
  VolumeFace(const HomogeneousTriangle& triangle, int layers, const DepthPyramid& pyramid);

  /// Calls `visit(number)` for each of a level's cells, from `first` up to `end`, in which it may
  /// hide a surface.
  template <class Visit>
  RASTERIZER_INLINE void for_each_cell(const DepthPyramid& pyramid, PyramidLevel level, int first,
                                       int end, Visit visit) const;

  /// Adds its step to the count of each of a tile's pixels whose surface it hides. The counts are
  /// in rows.
  void count(const DepthPyramid& pyramid, std::size_t tile, SubpixelPoint sample,
             const TileDepths& depths, std::int32_t* counts) const;

 private:
  /// A linear function, and its least value in a cell of each level that starts at (0, 0).
  struct Bound {
    float per_x, per_y;
    std::array<float, 3> least;
  };

  void find_bounds(glm::ivec2 screen, float margin);

  /// Minus each edge function, the depth, and a plane that is nowhere on the face more than that.
  std::array<Bound, 5> bounds_;
  std::array<ScreenForm, 3> edges_;  ///< Positive inside, and scaled to fit 32 bits in a tile.
  ScreenForm depth_;
  int step_;  ///< How many more volumes a ray from the eye is in after it than before.
};

template <class Visit>
void VolumeFace::for_each_cell(const DepthPyramid& pyramid, PyramidLevel level, int first, int end,
                               Visit visit) const {
  const Cells& cells = pyramid.cells(level);
  while (first < end) {
    const int start = first;
    std::uint64_t found = 0;
    for (; first < std::min(start + 64, end); first += kLanes) {
      const Lanes x = Lanes::load(cells.x.data() + first);
      const Lanes y = Lanes::load(cells.y.data() + first);
      const auto at = [&](std::size_t k) {
        return mul_add(bounds_[k].per_x, x, mul_add(bounds_[k].per_y, y, bounds_[k].least[level]));
      };
      const LaneMask hides = max(max(at(0), at(1)), at(2)) <= 0.0f &&
                             max(at(3), at(4)) < Lanes::load(cells.farthest.data() + first);
      found |= std::uint64_t{bits_of(hides)} << (first - start);
    }
    if (end - start < 64) found &= (std::uint64_t{1} << (end - start)) - 1;
    for (; found != 0; found &= found - 1) visit(start + std::countr_zero(found));
  }
}

}  // namespace rasterizer::detail
