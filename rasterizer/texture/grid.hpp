#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

#include <rasterizer/system/huge_pages.hpp>

namespace rasterizer {

/// The longest side of any image, texture or framebuffer, in pixels.
inline constexpr int kMaxImageSize = 16384;

/// width * height. Throws unless both are between 1 and `kMaxImageSize`.
std::size_t checked_area(int width, int height);

/// Throws unless the pixel is in an image of this size.
void require_pixel(int x, int y, int width, int height);

namespace detail {

/// Starts an array on a cache line, so that neighbouring tiles of it do not share one.
template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t kLine{64};

  CacheAligned() = default;
  template <class Other>
  CacheAligned(CacheAligned<Other> /*other*/) {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(
        with_huge_pages(operator new(count * sizeof(T), kLine), count * sizeof(T)));
  }
  void deallocate(T* values, std::size_t /*count*/) { operator delete(values, kLine); }
  bool operator==(const CacheAligned&) const = default;
};

}  // namespace detail

/// One value per pixel, in rows from the top.
template <class T>
class Grid {
 public:
  Grid() = default;
  Grid(int width, int height, const T& value = {})
      : width_(width), height_(height), values_(checked_area(width, height), value) {}

  int width() const { return width_; }
  int height() const { return height_; }

  /// The value at a pixel, which must be inside the grid.
  T& operator()(int x, int y) { return values_[index(x, y)]; }
  const T& operator()(int x, int y) const { return values_[index(x, y)]; }

  /// All the values, row after row.
  std::span<T> values() { return values_; }
  std::span<const T> values() const { return values_; }

  bool operator==(const Grid&) const = default;

 private:
  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_) +
           static_cast<std::size_t>(x);
  }

  int width_ = 0;
  int height_ = 0;
  std::vector<T, detail::CacheAligned<T>> values_;
};

}  // namespace rasterizer
