#include <array>
#include <bit>

#include <rasterizer/error.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/texture/image.hpp>

namespace rasterizer {

static_assert(std::endian::native == std::endian::little, "pack_color puts red in the low byte");

float detail::decode_srgb_byte(std::uint8_t byte) {
  static const std::array<float, 256> table = [] {
    std::array<float, 256> decoded{};
    for (std::size_t i = 0; i < 256; ++i) decoded[i] = decode_srgb(static_cast<float>(i) / 255);
    return decoded;
  }();
  return table[byte];
}

Image::Image(int width, int height, ColorFormat format) : format_(format) {
  if (is_float()) {
    floats_ = {width, height, {0, 0, 0, 1}};
  } else {
    bytes_ = {width, height, {0, 0, 0, 255}};
  }
}

glm::vec4 Image::get(int x, int y) const {
  require_pixel(x, y, width(), height());
  if (is_float()) return floats_(x, y);
  const Rgba8 pixel = bytes_(x, y);
  const glm::vec4 plain = glm::vec4(pixel) / 255.0f;
  if (format_ == ColorFormat::linear8) return plain;
  return {detail::decode_srgb_byte(pixel.r), detail::decode_srgb_byte(pixel.g),
          detail::decode_srgb_byte(pixel.b), plain.a};
}

void Image::set(int x, int y, const glm::vec4& color) {
  require_pixel(x, y, width(), height());
  if (is_float()) {
    floats_(x, y) = color;
  } else {
    bytes_(x, y) = std::bit_cast<Rgba8>(pack_color(color, format_ == ColorFormat::srgb8));
  }
}

Rgba8 Image::rgba8(int x, int y) const {
  require_pixel(x, y, width(), height());
  return is_float() ? std::bit_cast<Rgba8>(pack_color(floats_(x, y), true)) : bytes_(x, y);
}

Grid<Rgba8>& Image::bytes() {
  require_float(false);
  return bytes_;
}

const Grid<Rgba8>& Image::bytes() const {
  require_float(false);
  return bytes_;
}

Grid<glm::vec4>& Image::floats() {
  require_float(true);
  return floats_;
}

const Grid<glm::vec4>& Image::floats() const {
  require_float(true);
  return floats_;
}

void Image::require_float(bool wanted) const {
  if (is_float() == wanted) return;
  throw Error(wanted ? "this image holds bytes: use bytes() or get()"
                     : "this image holds floats: use floats() or rgba8()");
}

}  // namespace rasterizer
