#pragma once

#include <array>
#include <optional>

#include <rasterizer/shading/material_shader.hpp>
#include <rasterizer/texture/environment.hpp>
#include <rasterizer/texture/solid.hpp>

namespace rasterizer {

/// A texture, and how it lies on a surface: it is sampled at uv * scale + offset, with any rotation
/// between the two.
struct TextureMap {
  Texture texture{};
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  glm::vec2 scale{1};
  glm::vec2 offset{0};
  int channel = 0;  ///< For a map of one number: 0 to 3 for red, green, blue or alpha.
  std::optional<Filter> filter{};  ///< If not the one that the whole picture uses.
  float rotation = 0;              ///< Degrees, counter-clockwise about (0, 0).
  int uv_set = 0;                  ///< 1 takes the mesh's second set of UVs, `light_uvs`.

  explicit operator bool() const { return static_cast<bool>(texture); }
  bool operator==(const TextureMap&) const = default;
};

/// How far a step across a mesh's UVs goes across a map.
template <class Real>
Vec2<Real> step_in(const TextureMap& map, const Vec2<Real>& step) {
  const Vec2<Real> scaled = step * map.scale;
  if (map.rotation == 0) return scaled;
  const float cosine = std::cos(glm::radians(map.rotation));
  const float sine = std::sin(glm::radians(map.rotation));
  return {cosine * scaled.x - sine * scaled.y, sine * scaled.x + cosine * scaled.y};
}

/// The map's colour at a mesh's UVs, with its wrap, its transform and its own filter if it has one.
/// It is white if there is no texture.
template <class Real>
Vec4<Real> sample(const TextureMap& map, const Vec2<Real>& uv, const Vec2<Real>& ddx,
                  const Vec2<Real>& ddy) {
  return sample(map.texture, {map.filter.value_or(Filter::trilinear), map.wrap_u, map.wrap_v},
                Vec2<Real>(step_in(map, uv) + map.offset), step_in(map, ddx), step_in(map, ddy));
}

/// Diffuse light that was worked out beforehand, at a mesh's `light_uvs`.
struct LightMap {
  Texture texture{};
  float scale = 1;  ///< The intensity that white stands for.

  explicit operator bool() const { return static_cast<bool>(texture); }
  bool operator==(const LightMap&) const = default;
};

/// What the alpha of the maps and the vertex colours means.
enum class AlphaMode {
  ignore,
  mask,   ///< Holes, where it is below the cutoff.
  blend,  ///< It multiplies the opacity.
};

/// The space of a normal map's normals.
enum class NormalSpace { tangent, object };

/// How a surface reflects light. Colours are linear RGB, and a map multiplies what it is named for.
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

  bool unlit = false;  ///< It shows Ie + base * kd, whatever the lights.

  // How it reflects a light.
  std::optional<glm::vec3> fresnel{};  ///< An index of refraction: Fresnel's F then replaces ks.
  float metallic = 0;                ///< At 1, highlights and reflections take the diffuse colour.
  std::optional<float> roughness{};  ///< r, if n is to be 2 / r^4 - 2 and not `shininess`.
  std::optional<float> pbr_roughness{};  ///< An r that only `pbr` takes, if the other is unset.
  float translucency = 0;                ///< The fraction of light from behind that glows through.

  // What varies across it. A new map also goes into `maps_of`.
  TextureMap alpha_map{};
  TextureMap specular_map{};
  TextureMap shininess_map{};
  TextureMap roughness_map{};
  TextureMap metallic_map{};
  TextureMap emissive_map{};
  TextureMap occlusion_map{};           ///< Multiplies ka.
  float occlusion_strength = 1;         ///< At 0, that map does nothing.
  TextureMap thickness_map{};           ///< 1 minus this multiplies the translucency.
  std::optional<SolidTexture> solid{};  ///< Like the diffuse map, but by object-space position.
  LightMap light_map{};                 ///< With one, the lights themselves are not evaluated.

  // Relief.
  TextureMap bump_map{};
  float bump_height = 0.02f;  ///< The height of white in the bump map, in object space.
  TextureMap normal_map{};
  NormalSpace normal_space = NormalSpace::tangent;
  float normal_scale = 1;  ///< Multiplies x and y of a tangent-space normal map's normals.

  // The environment.
  glm::vec3 reflection{0};            ///< The fraction of it that is mirrored.
  std::optional<float> refraction{};  ///< An index: it is seen in the surface as in glass.

  // These take passes of their own, so only a Scene draws them.
  bool live_environment = false;  ///< The environment is the scene, seen from the object's centre.
  glm::vec3 mirror{0};            ///< The fraction of the scene that a flat object mirrors.
  glm::vec3 absorption{0};  ///< Per unit of thickness. The object becomes a halo, with highlights.
  float smoke = 0;          ///< A density: the unit ball is filled with `solid`. See `draw_smoke`.

  /// Makes it glass. What shows through is multiplied by this, by `base` and by 1 - F, and
  /// highlights keep their strength however low the opacity.
  std::optional<glm::vec3> transmission{};
  float ior = 1.5f;  ///< The index of refraction for that F.

  /// If set, it draws in place of the built-in shader, and takes what it likes of the above.
  std::shared_ptr<const MaterialShader> shader{};

  bool operator==(const Material&) const = default;

  /// An alpha that rounds to 255.
  static constexpr float kOpaqueAlpha = 254.5f / 255;

  bool is_post_processing() const { return shader && shader->needs().picture; }
  bool is_mirror() const { return mirror != glm::vec3(0) && !is_transparent(); }

  /// Whether what lies behind shows through, so that the order of drawing matters.
  bool is_transparent() const {
    return opacity < 1 || alpha == AlphaMode::blend || absorption != glm::vec3(0) || smoke > 0 ||
           transmission;
  }

  /// Whether only alpha makes it transparent, so that it is opaque wherever that is 1.
  bool is_partly_opaque() const {
    return alpha == AlphaMode::blend && opacity >= 1 && absorption == glm::vec3(0) &&
           !(smoke > 0) && !shader;
  }

  /// Such a material with holes wherever it is not opaque.
  Material opaque_part() const {
    Material part = *this;
    part.alpha = AlphaMode::mask;
    part.alpha_cutoff = kOpaqueAlpha;
    part.mirror = glm::vec3(0);
    part.transmission.reset();
    return part;
  }

  /// Whether all the members after `unlit` have their defaults.
  bool is_basic() const {
    return *this == Material{diffuse,   ambient,     specular, shininess,    emissive, opacity,
                             two_sided, diffuse_map, alpha,    alpha_cutoff, unlit};
  }
};

/// A pointer to each of a material's maps.
auto maps_of(std::convertible_to<Material> auto& m) {
  return std::array{&m.diffuse_map,   &m.alpha_map,    &m.specular_map, &m.shininess_map,
                    &m.roughness_map, &m.metallic_map, &m.emissive_map, &m.occlusion_map,
                    &m.thickness_map, &m.bump_map,     &m.normal_map};
}

/// The Phong exponent of a roughness from 0 to 1: n = 2 / alpha^2 - 2, with alpha = roughness^2.
template <class Real>
Real shininess_of(Real roughness) {
  constexpr float kLeastRoughness = 0.1f;  // n is 19,998 here, and would be infinite at 0.
  const Real r = max(roughness, kLeastRoughness);
  return max(2.0f / (r * r * r * r) - 2.0f, 1.0f);
}

}  // namespace rasterizer
