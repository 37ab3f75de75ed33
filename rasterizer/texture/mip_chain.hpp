// How a texture's texels are stored, and how its smaller levels are made.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>

#include <rasterizer/texture/texture.hpp>

namespace rasterizer::detail {

/// Linear light needs more than 8 bits near black. Fifteen fit signed 16-bit arithmetic.
using Texel16 = glm::vec<4, std::int16_t>;

/// The value that stands for 1. Being a multiple of 255, it holds every byte exactly.
inline constexpr float kTexelOne = 255 << 7;

/// All the levels of a texture in one array, rows from the bottom. Each level has a border of one
/// texel that repeats its opposite side, so a bilinear footprint is always two adjacent pairs.
class MipChain {
 public:
  /// Per level. Sixteen entries hold the longest chain and fill whole registers.
  using Table = std::array<std::int32_t, 16>;

  /// `stored_as` says how the texels are kept: as floats, or in 15 bits. `srgb8` also records that
  /// they were decoded.
  MipChain(const Image& image, ColorFormat stored_as);

  int levels() const { return levels_; }
  const Table& widths() const { return widths_; }
  const Table& heights() const { return heights_; }

  /// Where texel (0, 0) of each level is. A row is `width + 2` texels long.
  const Table& origins() const { return origins_; }

  /// A texel in linear light; x and y may lie one outside the level.
  glm::vec4 texel(int level, int x, int y) const;

  bool holds_floats() const { return floats_ != nullptr; }

  /// Null for a chain of floats. Without `all_levels`, only level 0 may be read.
  const Texel16* fixed_texels(bool all_levels) const {
    if (all_levels) make_levels();
    return fixed_.get();
  }

  /// The same for a chain of floats.
  const glm::vec4* float_texels(bool all_levels) const {
    if (all_levels) make_levels();
    return floats_.get();
  }

  /// Makes the smaller levels, unless they exist.
  void make_levels() const {
    if (!has_levels_.load(std::memory_order_acquire)) make_levels_once();
  }

  /// As `Texture::image` describes.
  Image image() const;

  bool is_opaque() const { return opaque_; }
  bool was_decoded() const { return decoded_; }

  /// The texture made from the same bytes without decoding them. It is built on first use.
  const Texture& undecoded() const;

 private:
  std::size_t index(int level, int x, int y) const;
  glm::vec4 stored(int level, int x, int y) const;
  void set(int level, int x, int y, const glm::vec4& color) const;
  void copy_bytes(const Image& image);
  void make_levels_once() const;
  void halve_into(int level) const;
  void shrink_into(int level) const;
  void fill_border(int level) const;

  int levels_ = 0;
  Table widths_{};
  Table heights_{};
  Table origins_{};
  // NOLINTBEGIN(modernize-avoid-c-arrays): a vector would first fill them with zeros.
  std::unique_ptr<Texel16[]> fixed_;
  std::unique_ptr<glm::vec4[]> floats_;
  // NOLINTEND(modernize-avoid-c-arrays)
  mutable std::mutex making_levels_;
  mutable std::atomic<bool> has_levels_ = false;
  bool opaque_ = true;
  bool decoded_;
  mutable std::once_flag undecoded_once_;
  mutable Texture undecoded_;
};

}  // namespace rasterizer::detail
