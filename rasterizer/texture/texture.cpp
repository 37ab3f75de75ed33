#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/texture/mip_chain.hpp>
#include <rasterizer/texture/texture.hpp>

namespace rasterizer {

Texture::Texture(const Image& image)
    : chain_(std::make_shared<detail::MipChain>(image, image.format())) {}

Texture detail::fixed_point_texture(const Image& image, ColorFormat source) {
  Texture texture;
  texture.chain_ = std::make_shared<MipChain>(image, source);
  return texture;
}

int Texture::levels() const { return chain_ ? chain_->levels() : 0; }

glm::ivec2 Texture::size(int level) const {
  if (level < 0 || level >= levels()) {
    throw Error("there is no mip level " + std::to_string(level) + " in a texture with " +
                std::to_string(levels()) + " levels");
  }
  const auto l = static_cast<std::size_t>(level);
  return {chain_->widths()[l], chain_->heights()[l]};
}

glm::vec4 Texture::texel(int level, int x, int y) const {
  const glm::ivec2 extent = size(level);
  if (x < 0 || y < 0 || x >= extent.x || y >= extent.y) {
    throw Error("texel " + std::to_string(x) + "," + std::to_string(y) + " is outside mip level " +
                std::to_string(level) + ": wrap it first");
  }
  return chain_->texel(level, x, y);
}

Image Texture::image() const {
  if (!chain_) throw Error("there is no texture to make an image of");
  return chain_->image();
}

bool Texture::is_opaque() const { return !chain_ || chain_->is_opaque(); }

Texture Texture::undecoded() const {
  return chain_ && chain_->was_decoded() ? chain_->undecoded() : *this;
}

}  // namespace rasterizer
