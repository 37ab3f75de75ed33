#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/gltf/parts.hpp>

namespace rasterizer::detail::gltf {
namespace {

/// Which texture a map is, in which set of UVs, and how it is moved there.
struct TextureReference {
  int texture;
  int uv_set;
  const tinygltf::Value& transform;
};

TextureReference reference_to(const auto& info) {
  return {info.index, info.texCoord, member(info.extensions, "KHR_texture_transform")};
}

float factor(double number) { return static_cast<float>(std::clamp(number, -1e6, 1e6)); }

glm::vec4 factors(std::span<const double> numbers, glm::vec4 absent) {
  for (int k = 0; const double number : numbers.first(std::min<std::size_t>(numbers.size(), 4)))
    absent[k++] = max(factor(number), 0.0f);
  return absent;
}

glm::vec4 vector_or(const tinygltf::Value& list, glm::vec4 absent) {
  for (int k = 0; k < 4 && static_cast<std::size_t>(k) < list.ArrayLen(); ++k)
    absent[k] = factor(
        number_or(list.Get<tinygltf::Value::Array>()[static_cast<std::size_t>(k)], absent[k]));
  return absent;
}

Wrap wrap_of(int mode) {
  if (mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT) return Wrap::mirror;
  return mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE ? Wrap::clamp : Wrap::repeat;
}

/// glTF's v runs down the image, and ours up. With v' = 1 - v on both sides of its transform, the
/// scale and the angle stay, and they turn about (0, 1).
void place(TextureMap& map, const tinygltf::Value& transform) {
  map.scale = vector_or(member(transform, "scale"), glm::vec4(1));
  map.rotation = glm::degrees(factor(number_or(member(transform, "rotation"), 0)));
  const glm::vec2 offset = vector_or(member(transform, "offset"), glm::vec4(0));
  map.offset = glm::vec2(offset.x, 1 - offset.y) - step_in(map, glm::vec2(0, 1));
}

constexpr float kDielectric = 0.04f;  ///< What is no metal mirrors this much, head-on.

/// The base colour, and in w the metalness m, that reflect as these two colours do. They solve
/// diffuse = (1 - m) 0.96 base and specular = mix(0.04, base, m), with m from the colours'
/// brightness.
glm::vec4 base_and_metallic(const glm::vec3& diffuse, const glm::vec3& specular) {
  const auto brightness = [](glm::vec3 c) {
    return sqrt(dot(c * c, glm::vec3(0.299f, 0.587f, 0.114f)));
  };
  // What is mirrored is not there to be scattered.
  const glm::vec3 scattered =
      diffuse * (1 - std::max({specular.r, specular.g, specular.b})) / (1 - kDielectric);
  const float b = brightness(scattered) + brightness(specular) - 2 * kDielectric;
  const float c = kDielectric - brightness(specular);
  const float metallic =
      c >= 0 ? 0 : saturate((sqrt(b * b - 4 * kDielectric * c) - b) / (2 * kDielectric));
  const glm::vec3 from_diffuse = scattered / max(1 - metallic, 1e-6f);
  const glm::vec3 from_specular = (specular - kDielectric * (1 - metallic)) / max(metallic, 1e-6f);
  return {saturate(mix(from_diffuse, from_specular, metallic * metallic)), metallic};
}

class MaterialReader {
 public:
  MaterialReader(Document& document, const tinygltf::Material& from)
      : document_(document), from_(from) {}

  Look read() {
    Material& m = look_.material;
    m.two_sided = from_.doubleSided;
    m.unlit = from_.extensions.contains("KHR_materials_unlit");
    const char* const older = "KHR_materials_pbrSpecularGlossiness";
    const glm::vec4 base = from_.extensions.contains(older)
                               ? read_specular_glossiness(member(from_.extensions, older))
                               : read_metallic_roughness();
    m.diffuse = base;
    read_alpha(base.a);
    if (m.unlit) return look_;

    m.normal_map = map(reference_to(from_.normalTexture), ColorFormat::linear8);
    m.normal_scale = factor(from_.normalTexture.scale);
    m.emissive_map = map(reference_to(from_.emissiveTexture), ColorFormat::srgb8);
    m.emissive = factors(from_.emissiveFactor, glm::vec4(0)) *
                 extension_factor("KHR_materials_emissive_strength", "emissiveStrength", 1);
    m.occlusion_map = map(reference_to(from_.occlusionTexture), ColorFormat::linear8);
    m.occlusion_strength = saturate(factor(from_.occlusionTexture.strength));
    read_transmission();
    return look_;
  }

 private:
  float extension_factor(const char* extension, const char* key, double absent) const {
    return max(factor(number_or(member(member(from_.extensions, extension), key), absent)), 0.0f);
  }

  TextureReference reference_in(const tinygltf::Value& info) const {
    return {info.Has("index") ? document_.index_in(info.Get("index"),
                                                   document_.model().textures.size(), "a texture")
                              : -1,
            static_cast<int>(factor(number_or(member(info, "texCoord"), 0))),
            member(member(info, "extensions"), "KHR_texture_transform")};
  }

  Texture image_of(const tinygltf::Texture& texture, ColorFormat format) const {
    const tinygltf::Value& webp = member(member(texture.extensions, "EXT_texture_webp"), "source");
    if (webp.IsNumber())
      return document_.image(document_.index_in(webp, document_.image_count(), "an image"), format);
    if (texture.source >= 0) return document_.image(texture.source, format);
    document_.source().warn(texture.extensions.empty()
                                ? "drawing without a texture that has no image"
                                : "drawing without a texture that needs the extension " +
                                      in_quotes(texture.extensions.begin()->first));
    return {};
  }

  TextureMap map(const TextureReference& reference, ColorFormat format, int channel = 0) {
    if (reference.texture < 0) return {};
    const tinygltf::Texture& texture = Document::at(document_.model().textures, reference.texture);
    TextureMap result{.texture = image_of(texture, format), .channel = channel};
    if (!result) return {};

    std::vector<int>& sets = look_.uv_sets;
    const auto set = static_cast<int>(
        factor(number_or(member(reference.transform, "texCoord"), reference.uv_set)));
    result.uv_set = static_cast<int>(std::ranges::find(sets, set) - sets.begin());
    if (result.uv_set == 2) {
      document_.source().warn("drawing without a map that needs a third set of UVs");
      return {};
    }
    if (result.uv_set == std::ssize(sets)) sets.push_back(set);
    place(result, reference.transform);
    if (texture.sampler < 0) return result;
    const tinygltf::Sampler& sampler = Document::at(document_.model().samplers, texture.sampler);
    result.wrap_u = wrap_of(sampler.wrapS);
    result.wrap_v = wrap_of(sampler.wrapT);
    if (sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST) result.filter = Filter::nearest;
    return result;
  }

  /// Each of these two returns the base colour's factor.
  glm::vec4 read_metallic_roughness() {
    Material& m = look_.material;
    const tinygltf::PbrMetallicRoughness& pbr = from_.pbrMetallicRoughness;
    m.diffuse_map = map(reference_to(pbr.baseColorTexture), ColorFormat::srgb8);
    if (!m.unlit) {
      m.roughness_map = map(reference_to(pbr.metallicRoughnessTexture), ColorFormat::linear8, 1);
      m.metallic_map = m.roughness_map;
      m.metallic_map.channel = 2;
      m.metallic = saturate(factor(pbr.metallicFactor));
      set_roughness(saturate(factor(pbr.roughnessFactor)));
    }
    return factors(pbr.baseColorFactor, glm::vec4(1));
  }

  glm::vec4 read_specular_glossiness(const tinygltf::Value& values) {
    Material& m = look_.material;
    const TextureMap diffuse_map =
        map(reference_in(member(values, "diffuseTexture")), ColorFormat::srgb8);
    const TextureMap gloss_map =
        map(reference_in(member(values, "specularGlossinessTexture")), ColorFormat::srgb8);
    const glm::vec4 diffuse = saturate(vector_or(member(values, "diffuseFactor"), glm::vec4(1)));
    glm::vec4 gloss(saturate(xyz(vector_or(member(values, "specularFactor"), glm::vec4(1)))),
                    saturate(factor(number_or(member(values, "glossinessFactor"), 1))));
    // The default specular colour is white, which leaves no light to scatter. One who gives a
    // colour map does not mean that.
    if (diffuse_map && !gloss_map && xyz(gloss) == glm::vec3(1))
      gloss = {glm::vec3(kDielectric), gloss.w};
    if (!diffuse_map && !gloss_map) {
      const glm::vec4 converted = base_and_metallic(diffuse, gloss);
      m.metallic = converted.w;
      set_roughness(1 - gloss.w);
      return {xyz(converted), diffuse.a};
    }

    // The formula is not linear, so the factors go into the maps.
    std::string name;
    for (int k = 0; k < 4; ++k)
      name += std::to_string(diffuse[k]) + " " + std::to_string(gloss[k]) + " ";
    const auto converted = [&](const TextureMap& placement, const char* kind, ColorFormat format,
                               auto texel) {
      TextureMap result = placement;
      result.texture = document_.source().combined_texture(
          diffuse_map.texture, gloss_map.texture, kind + name, format,
          [&](glm::vec4 d, glm::vec4 s) {
            return texel(base_and_metallic(d * diffuse, s * gloss), d.a, s.a * gloss.w);
          });
      return result;
    };
    m.diffuse_map = converted(diffuse_map ? diffuse_map : gloss_map, "base ", ColorFormat::srgb8,
                              [](glm::vec4 own, float alpha, float /*glossiness*/) {
                                return glm::vec4(xyz(own), alpha);
                              });
    m.roughness_map = m.metallic_map =
        converted(gloss_map ? gloss_map : diffuse_map, "finish ", ColorFormat::linear8,
                  [](glm::vec4 own, float /*alpha*/, float glossiness) {
                    return glm::vec4(1, 1 - glossiness, own.w, 1);
                  });
    m.roughness_map.channel = 1;
    m.metallic_map.channel = 2;
    m.metallic = 1;
    set_roughness(1);
    return {1, 1, 1, diffuse.a};
  }

  /// The other shading modes get a highlight of about the same look.
  void set_roughness(float roughness) {
    Material& m = look_.material;
    if (m.roughness_map) m.roughness = roughness;
    m.pbr_roughness = roughness;
    m.shininess = shininess_of(roughness);

    // A rough surface spreads the same light over a wider highlight.
    constexpr float kSmoothSpecular = 0.7f;
    constexpr float kRoughSpecular = 0.02f;
    constexpr float kTypicalTexel = 0.6f;  // Stands in for the map, which scales the roughness.
    m.specular = glm::vec3(mix(kSmoothSpecular, kRoughSpecular,
                               sqrt(m.roughness_map ? kTypicalTexel * roughness : roughness)));
  }

  /// Of what is no metal, a fraction lets light through instead of scattering it.
  void read_transmission() {
    Material& m = look_.material;
    const char* const name = "KHR_materials_transmission";
    const float amount = saturate(extension_factor(name, "transmissionFactor", 0));
    if (amount == 0 || (m.metallic == 1 && !m.metallic_map)) return;
    const TextureMap amounts =
        map(reference_in(member(member(from_.extensions, name), "transmissionTexture")),
            ColorFormat::linear8);
    m.ior = clamp(extension_factor("KHR_materials_ior", "ior", m.ior), 1.0f, 100.0f);

    // Where alpha says that there is no glass, the light is not tinted.
    const float clear = amount * (1 - m.metallic);
    m.transmission = mix(m.diffuse, glm::vec3(1),
                         (1 - m.opacity) / max(1 - m.opacity + m.opacity * clear, 1e-6f));
    if (!amounts && (!m.metallic_map || m.metallic == 0)) {
      m.opacity *= 1 - clear;
      return;
    }

    ModelSource& source = document_.source();
    m.alpha_map = amounts ? amounts : m.metallic_map;
    m.alpha_map.channel = 0;
    m.alpha_map.texture = source.combined_texture(
        amounts.texture, m.metallic_map.texture,
        "opacity " + std::to_string(amount) + " " + std::to_string(m.metallic),
        ColorFormat::linear8, [&](glm::vec4 own, glm::vec4 metal) {
          return glm::vec4(glm::vec3(1 - amount * own.r * (1 - m.metallic * metal.b)), 1);
        });
    if (m.alpha == AlphaMode::ignore && !m.diffuse_map.texture.is_opaque())
      m.diffuse_map.texture =
          source.changed_texture(m.diffuse_map.texture, "opaque",
                                 [](glm::vec4 texel) { return glm::vec4(xyz(texel), 1); });
    m.alpha = AlphaMode::blend;
  }

  void read_alpha(float alpha) {
    Material& m = look_.material;
    if (from_.alphaMode == "BLEND") {
      m.alpha = AlphaMode::blend;
      m.opacity = saturate(alpha);
    } else if (from_.alphaMode == "MASK") {
      m.alpha = AlphaMode::mask;
      m.alpha_cutoff = factor(from_.alphaCutoff) / max(alpha, 1e-6f);
      if (m.alpha_cutoff > 1) m.opacity = 0;  // It is all holes, even without a map.
    }
  }

  Document& document_;
  const tinygltf::Material& from_;
  Look look_;
};

}  // namespace

Look read_material(Document& document, const tinygltf::Material& from) {
  return MaterialReader(document, from).read();
}

}  // namespace rasterizer::detail::gltf
