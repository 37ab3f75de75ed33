#pragma once

#include <optional>

#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {

/// A texture, and how it lies on a surface: it is sampled at uv * scale + offset.
struct TextureMap {
  Texture texture{};
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  glm::vec2 scale{1};
  glm::vec2 offset{0};

  explicit operator bool() const { return static_cast<bool>(texture); }
};

/// What the alpha of the diffuse map and the vertex colours means.
enum class AlphaMode {
  ignore,
  mask,   ///< Holes, where it is below the cutoff.
  blend,  ///< It multiplies the opacity.
};

/// How a surface reflects light. Colours are linear RGB.
struct Material {
  glm::vec3 diffuse{0.8f};             ///< kd
  std::optional<glm::vec3> ambient{};  ///< ka, if not the same as kd.
  glm::vec3 specular{0};               ///< ks
  float shininess = 32;                ///< The highlight's exponent n.
  glm::vec3 emissive{0};               ///< Ie
  float opacity = 1;

  /// Back faces are culled, unless this is set: then they are lit with their normal flipped.
  bool two_sided = false;

  TextureMap diffuse_map{};  ///< Multiplies ka and kd.
  AlphaMode alpha = AlphaMode::ignore;
  float alpha_cutoff = 0.5f;

  /// Whether what lies behind shows through, so that the order of drawing matters.
  bool is_transparent() const { return opacity < 1 || alpha == AlphaMode::blend; }
};

}  // namespace rasterizer
