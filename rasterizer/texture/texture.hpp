#pragma once

#include <memory>

#include <glm/glm.hpp>

#include <rasterizer/texture/image.hpp>

namespace rasterizer {

class Texture;

namespace detail {
class MipChain;

/// A float image's values from 0 to 1, kept in 15 bits so that they are as quick to sample as an
/// 8-bit image's. `source` says whether they were on the sRGB curve.
Texture fixed_point_texture(const Image& image, ColorFormat source);
}  // namespace detail

/// An image made ready for sampling: in linear light, with a chain of ever smaller copies.
/// It never changes, and copies of it share their texels, so pass and keep it by value.
class Texture {
 public:
  /// No texture. Sampling it gives white.
  Texture() = default;

  /// Copies an image of any size, such as a framebuffer's `color()`. The smaller levels are made
  /// when they are first read. An image that is read only once can be sampled with no copy at all.
  explicit Texture(const Image& image);

  explicit operator bool() const { return chain_ != nullptr; }

  /// How many mip levels there are. Level 0 is the image and the last is 1x1.
  int levels() const;

  /// Each level is half the size of the one above, rounded down. Throws if there is no such level.
  glm::ivec2 size(int level = 0) const;

  /// One texel in linear light, counted from the bottom left as UVs are. Throws outside the level.
  glm::vec4 texel(int level, int x, int y) const;

  /// Level 0, in the format of the image that it was made from. Throws if there is no texture.
  Image image() const;

  /// Whether every texel's alpha is 1.
  bool is_opaque() const;

  /// This texture as if its image's bytes had never been on the sRGB curve.
  Texture undecoded() const;

  /// Whether both share their texels.
  bool operator==(const Texture&) const = default;

 private:
  friend Texture detail::fixed_point_texture(const Image& image, ColorFormat source);
  friend const detail::MipChain* mip_chain(const Texture& texture) { return texture.chain_.get(); }

  std::shared_ptr<const detail::MipChain> chain_;
};

}  // namespace rasterizer
