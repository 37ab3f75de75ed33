#pragma once

#include <cstdint>

#include <glm/glm.hpp>

#include <rasterizer/texture/grid.hpp>

namespace rasterizer {

/// How a pixel's red, green, blue and alpha are stored.
enum class ColorFormat {
  srgb8,    ///< A byte each, colour on the sRGB curve: for pictures.
  linear8,  ///< A byte each, as they are: for data, and for drawing with no gamma.
  float32,  ///< A float each, unclamped.
};

/// Red, green, blue and alpha as a file or a screen holds them.
using Rgba8 = glm::vec<4, std::uint8_t>;

namespace detail {
/// `decode_srgb` of a byte, from a table.
float decode_srgb_byte(std::uint8_t byte);
}  // namespace detail

/// A picture. Pixel (0, 0) is the top left.
class Image {
 public:
  /// Opaque black.
  Image(int width, int height, ColorFormat format = ColorFormat::srgb8);

  int width() const { return is_float() ? floats_.width() : bytes_.width(); }
  int height() const { return is_float() ? floats_.height() : bytes_.height(); }
  ColorFormat format() const { return format_; }

  /// A pixel in linear light, whatever the format. Throws outside the image, as do the next two.
  glm::vec4 get(int x, int y) const;

  /// Stores linear light. The 8-bit formats clamp and round it.
  void set(int x, int y, const glm::vec4& color);

  /// A pixel as a PNG file would hold it. Floats are clamped and put on the sRGB curve.
  Rgba8 rgba8(int x, int y) const;

  /// The stored pixels of an 8-bit image. Throws for a float one.
  Grid<Rgba8>& bytes();
  const Grid<Rgba8>& bytes() const;

  /// The stored pixels of a float image. Throws for an 8-bit one.
  Grid<glm::vec4>& floats();
  const Grid<glm::vec4>& floats() const;

  bool operator==(const Image&) const = default;

 private:
  bool is_float() const { return format_ == ColorFormat::float32; }

  void require_float(bool wanted) const;

  ColorFormat format_;
  Grid<Rgba8> bytes_;
  Grid<glm::vec4> floats_;
};

}  // namespace rasterizer
