#include <rasterizer/io/models/map_kinds.hpp>
#include <rasterizer/shading/relief.hpp>

namespace rasterizer::detail {
namespace {

/// The fraction of an even sample of texels for which something holds.
double share_of_texels(const Texture& texture, const auto& holds) {
  constexpr int kSide = 61;
  const glm::ivec2 size = texture.size();
  int count = 0;
  for (int k = 0; k < kSide * kSide; ++k)
    count +=
        holds(texture.texel(0, k % kSide * size.x / kSide, k / kSide * size.y / kSide)) ? 1 : 0;
  return count / double{kSide * kSide};
}

/// A cut-out has alphas between 0.1 and 0.9 only along its outlines.
bool is_mask(const Texture& texture, int channel) {
  constexpr float kPartial = 0.4f;
  constexpr double kMostOutline = 0.15;
  const auto is_partial = [&](const glm::vec4& texel) {
    return std::abs(texel[channel] - 0.5f) < kPartial;
  };
  return share_of_texels(texture, is_partial) < kMostOutline;
}

}  // namespace

bool holds_normals(const Texture& texture) {
  // A grey decodes to x = y = z, whereas a normal is about 1 long and leans towards z. The limits
  // are loose, because maps are compressed and much of an atlas may be blank.
  constexpr float kLengthError = 0.25f;
  constexpr float kLeastZ = 0.5f;
  constexpr float kLeastLean = 0.2f;
  constexpr double kLeastFraction = 0.3;
  const auto is_normal = [](const glm::vec4& texel) {
    const glm::vec3 n = decode_normal(xyz(texel));
    return std::abs(length(n) - 1) < kLengthError && n.z > kLeastZ &&
           n.z > min(n.x, n.y) + kLeastLean;
  };
  return share_of_texels(texture, is_normal) > kLeastFraction;
}

bool is_grey(const Texture& texture) {
  return share_of_texels(texture, [](const glm::vec4& texel) {
           return texel.r != texel.g || texel.g != texel.b;
         }) == 0;
}

void set_opacity_map(Material& material, const TextureMap& map, bool is_diffuse_map) {
  if (!map) return;
  // Some exporters name the colour map here too, though it has no alpha.
  if (is_diffuse_map && map.channel != 3) return;
  if (!is_diffuse_map) material.alpha_map = map;
  material.alpha = is_mask(map.texture, map.channel) ? AlphaMode::mask : AlphaMode::blend;
}

void find_holes_in_diffuse_map(Material& material) {
  const Texture& texture = material.diffuse_map.texture;
  if (material.alpha != AlphaMode::ignore || texture.is_opaque() || !is_mask(texture, 3)) return;
  // Alpha that is 0 all over is only a filler.
  if (share_of_texels(texture, [](const glm::vec4& texel) { return texel.a > 0.5f; }) > 0)
    material.alpha = AlphaMode::mask;
}

}  // namespace rasterizer::detail
