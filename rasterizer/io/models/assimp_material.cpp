#include <array>

#include <assimp/GltfMaterial.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/models/assimp_material.hpp>
#include <rasterizer/io/models/map_kinds.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

Wrap wrap_of(aiTextureMapMode mode) {
  if (mode == aiTextureMapMode_Mirror) return Wrap::mirror;
  return mode == aiTextureMapMode_Wrap ? Wrap::repeat : Wrap::clamp;
}

Image image_of(const aiTexture& texture, const std::filesystem::path& name, ColorFormat format) {
  if (texture.mHeight == 0)
    return decode_image({reinterpret_cast<const char*>(texture.pcData), texture.mWidth}, name,
                        format);
  Image image(static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight), format);
  for (const aiTexel* texel = texture.pcData; Rgba8 & pixel : image.bytes().values()) {
    pixel = {texel->r, texel->g, texel->b, texel->a};
    ++texel;
  }
  return image;
}

}  // namespace

float AssimpMaterials::number(const char* key, unsigned type, unsigned index, float absent) const {
  float value = absent;
  from_->Get(key, type, index, value);
  return std::isfinite(value) ? value : absent;
}

glm::vec4 AssimpMaterials::color(const char* key, unsigned type, unsigned index,
                                 float absent) const {
  aiColor4D value(absent, absent, absent, 1);
  from_->Get(key, type, index, value);
  return each([](float x) { return clamp(x, 0.0f, 1e6f); },
              glm::vec4(value.r, value.g, value.b, value.a));
}

Texture AssimpMaterials::texture(const aiString& name, ColorFormat format) {
  const aiTexture* inside = scene_.GetEmbeddedTexture(name.C_Str());
  if (inside == nullptr) return source_.texture(name.C_Str(), format);
  const auto [known, is_new] = embedded_.try_emplace({inside, format});
  try {
    if (is_new)
      known->second =
          Texture(image_of(*inside, "the embedded image " + in_quotes(name.C_Str()), format));
  } catch (const Error& error) {
    source_.warn(error.what() + std::string("; drawing without it"));
  }
  if (known->second) source_.count_image(name.C_Str());
  return known->second;
}

TextureMap AssimpMaterials::map(aiTextureType type, ColorFormat format, int channel) {
  aiString name;
  unsigned uv_set = 0;
  std::array<aiTextureMapMode, 3> modes{};
  if (from_->GetTexture(type, 0, &name, nullptr, &uv_set, nullptr, nullptr, modes.data()) !=
      AI_SUCCESS)
    return {};
  if (uv_set_.value_or(uv_set) != uv_set) {
    source_.warn("skipping a map that needs a second set of UVs");
    return {};
  }
  uv_set_ = uv_set;
  aiUVTransform placement;
  from_->Get(AI_MATKEY_UVTRANSFORM(type, 0), placement);
  if (placement.mRotation != 0) source_.warn("a map's rotation is not applied");
  constexpr int kNearest = 9728;  // As glTF and OpenGL number it.
  int magnify = 0;
  from_->Get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, 0), magnify);
  return {texture(name, format),
          wrap_of(modes[0]),
          wrap_of(modes[1]),
          {placement.mScaling.x, placement.mScaling.y},
          {placement.mTranslation.x, placement.mTranslation.y},
          channel,
          magnify == kNearest ? std::optional(Filter::nearest) : std::nullopt};
}

Material AssimpMaterials::physical() {
  Material m;
  const glm::vec4 base = color(AI_MATKEY_COLOR_DIFFUSE, 1);
  m.diffuse = base;
  m.diffuse_map = map(aiTextureType_DIFFUSE, ColorFormat::srgb8);
  aiString mode;
  from_->Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
  if (mode == aiString("BLEND")) {
    m.alpha = AlphaMode::blend;
    m.opacity = saturate(base.a);
  } else if (mode == aiString("MASK")) {
    m.alpha = AlphaMode::mask;
    m.alpha_cutoff = number(AI_MATKEY_GLTF_ALPHACUTOFF, 0.5f) / max(base.a, 1e-6f);
  }
  if (int model = 0;
      from_->Get(AI_MATKEY_SHADING_MODEL, model) == AI_SUCCESS && model == aiShadingMode_Unlit) {
    m.emissive = std::exchange(m.diffuse, glm::vec3(0));
    m.emissive_map = m.diffuse_map;
    return m;
  }

  // Assimp 5.2 files glTF's map of roughness and metal as unknown, and occlusion as a light map.
  m.roughness_map = map(aiTextureType_UNKNOWN, ColorFormat::linear8, 1);
  m.metallic_map = map(aiTextureType_UNKNOWN, ColorFormat::linear8, 2);
  m.normal_map = map(aiTextureType_NORMALS, ColorFormat::linear8);
  m.occlusion_map = map(aiTextureType_LIGHTMAP, ColorFormat::linear8);
  m.emissive_map = map(aiTextureType_EMISSIVE, ColorFormat::srgb8);
  m.emissive = color(AI_MATKEY_COLOR_EMISSIVE, 0);
  m.metallic = saturate(number(AI_MATKEY_METALLIC_FACTOR, 1));
  const float roughness = saturate(number(AI_MATKEY_ROUGHNESS_FACTOR, 1));
  if (m.roughness_map) m.roughness = roughness;
  m.shininess = shininess_of(roughness);
  // A rough surface spreads the same light over a wider highlight.
  m.specular = glm::vec3(mix(0.7f, 0.02f, sqrt(m.roughness_map ? 0.6f * roughness : roughness)));
  if (const float clear = number(AI_MATKEY_TRANSMISSION_FACTOR, 0); clear > 0) {
    m.opacity *= 1 - 0.75f * saturate(clear);
    source_.warn("transmission is drawn as plain transparency");
  }
  if (number(AI_MATKEY_CLEARCOAT_FACTOR, 0) > 0) source_.warn("clear coats are not drawn");
  if (xyz(color(AI_MATKEY_SHEEN_COLOR_FACTOR, 0)) != glm::vec3(0))
    source_.warn("sheen is not drawn");
  return m;
}

Material AssimpMaterials::classic() {
  Material m;
  m.diffuse_map = map(aiTextureType_DIFFUSE, ColorFormat::srgb8);
  m.diffuse = m.diffuse_map
                  ? glm::vec3(1)
                  : xyz(color(AI_MATKEY_COLOR_DIFFUSE, 0.8f));  // Here a map replaces the colour.
  if (const float shininess = number(AI_MATKEY_SHININESS, 0); shininess > 0) {
    m.shininess = shininess;
    m.specular =
        color(AI_MATKEY_COLOR_SPECULAR, 0) * saturate(number(AI_MATKEY_SHININESS_STRENGTH, 1));
    m.specular_map = map(aiTextureType_SPECULAR, ColorFormat::srgb8);
  }
  m.emissive_map = map(aiTextureType_EMISSIVE, ColorFormat::srgb8);
  m.emissive = m.emissive_map ? glm::vec3(1) : xyz(color(AI_MATKEY_COLOR_EMISSIVE, 0));
  // Exporters disagree on which end is clear. Nobody means an invisible material.
  if (const float opacity = number(AI_MATKEY_OPACITY, 1); opacity > 0)
    m.opacity = min(opacity, 1.0f);
  const TextureMap opacity = map(aiTextureType_OPACITY, ColorFormat::srgb8);
  set_opacity_map(
      m,
      {opacity.texture.undecoded(), opacity.wrap_u, opacity.wrap_v, opacity.scale, opacity.offset},
      opacity.texture == m.diffuse_map.texture);
  set_relief(m, map(aiTextureType_HEIGHT, ColorFormat::linear8));
  set_relief(m, map(aiTextureType_NORMALS, ColorFormat::linear8));
  return m;
}

AssimpMaterials::Converted AssimpMaterials::convert(const aiMaterial& from) {
  from_ = &from;
  uv_set_.reset();
  aiString name;
  from.Get(AI_MATKEY_NAME, name);
  // The glTF reader adds its default material last.
  const bool made_up = is_gltf_ ? &from == scene_.mMaterials[scene_.mNumMaterials - 1] &&
                                      name.length == 0 &&
                                      from.GetTextureCount(aiTextureType_DIFFUSE) == 0 &&
                                      color(AI_MATKEY_COLOR_DIFFUSE, 1) == glm::vec4(1)
                                : name == aiString(AI_DEFAULT_MATERIAL_NAME);
  if (made_up) return {};
  Material material = is_gltf_ ? physical() : classic();
  int two_sided = 0;
  from.Get(AI_MATKEY_TWOSIDED, two_sided);
  material.two_sided = two_sided != 0;
  return {to_utf8(name.C_Str()), material, uv_set_.value_or(0)};
}

}  // namespace rasterizer::detail
