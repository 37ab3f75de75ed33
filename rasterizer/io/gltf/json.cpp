#include <algorithm>
#include <array>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/gltf/json.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail::gltf {
namespace {

enum class Type { text, flag, number, numbers, count, index };

/// In a path, * stands for every element of a list, and ? for every member of an object.
struct Rule {
  std::string_view path;
  Type type;
  const char* into = nullptr;  ///< For an index: the list that it counts in.
  std::size_t length = 0;      ///< For numbers: how many, if that is fixed.
};

constexpr auto kRules = std::to_array<Rule>({
    {"extensionsUsed.*", Type::text},
    {"extensionsRequired.*", Type::text},
    {"scene", Type::index, "scenes"},
    {"scenes.*.nodes.*", Type::index, "nodes"},
    {"nodes.*.children.*", Type::index, "nodes"},
    {"nodes.*.mesh", Type::index, "meshes"},
    {"nodes.*.skin", Type::index, "skins"},
    {"nodes.*.camera", Type::index, "cameras"},
    {"cameras.*.name", Type::text},
    {"nodes.*.matrix", Type::numbers, nullptr, 16},
    {"nodes.*.translation", Type::numbers, nullptr, 3},
    {"nodes.*.rotation", Type::numbers, nullptr, 4},
    {"nodes.*.scale", Type::numbers, nullptr, 3},
    {"nodes.*.weights", Type::numbers},
    {"skins.*.joints.*", Type::index, "nodes"},
    {"skins.*.inverseBindMatrices", Type::index, "accessors"},
    {"meshes.*.weights", Type::numbers},
    {"meshes.*.primitives.*.attributes.?", Type::index, "accessors"},
    {"meshes.*.primitives.*.targets.*.?", Type::index, "accessors"},
    {"meshes.*.primitives.*.indices", Type::index, "accessors"},
    {"meshes.*.primitives.*.material", Type::index, "materials"},
    {"meshes.*.primitives.*.mode", Type::count},
    {"accessors.*.bufferView", Type::index, "bufferViews"},
    {"accessors.*.byteOffset", Type::count},
    {"accessors.*.componentType", Type::count},
    {"accessors.*.count", Type::count},
    {"accessors.*.normalized", Type::flag},
    {"accessors.*.sparse.count", Type::count},
    {"accessors.*.sparse.indices.bufferView", Type::index, "bufferViews"},
    {"accessors.*.sparse.indices.byteOffset", Type::count},
    {"accessors.*.sparse.indices.componentType", Type::count},
    {"accessors.*.sparse.values.bufferView", Type::index, "bufferViews"},
    {"accessors.*.sparse.values.byteOffset", Type::count},
    {"bufferViews.*.buffer", Type::index, "buffers"},
    {"bufferViews.*.byteOffset", Type::count},
    {"bufferViews.*.byteLength", Type::count},
    {"bufferViews.*.byteStride", Type::count},
    {"buffers.*.uri", Type::text},
    {"buffers.*.byteLength", Type::count},
    {"images.*.uri", Type::text},
    {"images.*.bufferView", Type::index, "bufferViews"},
    {"textures.*.source", Type::index, "images"},
    {"textures.*.sampler", Type::index, "samplers"},
    {"samplers.*.magFilter", Type::count},
    {"samplers.*.minFilter", Type::count},
    {"samplers.*.wrapS", Type::count},
    {"samplers.*.wrapT", Type::count},
    {"materials.*.alphaMode", Type::text},
    {"materials.*.alphaCutoff", Type::number},
    {"materials.*.doubleSided", Type::flag},
    {"materials.*.emissiveFactor", Type::numbers, nullptr, 3},
    {"materials.*.emissiveTexture.index", Type::index, "textures"},
    {"materials.*.emissiveTexture.texCoord", Type::count},
    {"materials.*.normalTexture.index", Type::index, "textures"},
    {"materials.*.normalTexture.texCoord", Type::count},
    {"materials.*.normalTexture.scale", Type::number},
    {"materials.*.occlusionTexture.index", Type::index, "textures"},
    {"materials.*.occlusionTexture.texCoord", Type::count},
    {"materials.*.occlusionTexture.strength", Type::number},
    {"materials.*.pbrMetallicRoughness.baseColorFactor", Type::numbers, nullptr, 4},
    {"materials.*.pbrMetallicRoughness.metallicFactor", Type::number},
    {"materials.*.pbrMetallicRoughness.roughnessFactor", Type::number},
    {"materials.*.pbrMetallicRoughness.baseColorTexture.index", Type::index, "textures"},
    {"materials.*.pbrMetallicRoughness.baseColorTexture.texCoord", Type::count},
    {"materials.*.pbrMetallicRoughness.metallicRoughnessTexture.index", Type::index, "textures"},
    {"materials.*.pbrMetallicRoughness.metallicRoughnessTexture.texCoord", Type::count},
});

constexpr auto kAnimationRules = std::to_array<Rule>({
    {"animations.*.name", Type::text},
    {"animations.*.samplers.*.input", Type::index, "accessors"},
    {"animations.*.samplers.*.output", Type::index, "accessors"},
    {"animations.*.samplers.*.interpolation", Type::text},
    {"animations.*.channels.*.sampler", Type::count},
    {"animations.*.channels.*.target.node", Type::index, "nodes"},
    {"animations.*.channels.*.target.path", Type::text},
});

class Validator {
 public:
  Validator(const Json& root, const Rule& rule, const ModelSource& source)
      : rule_(rule), source_(source) {
    if (rule.into != nullptr && root.contains(rule.into)) size_ = root[rule.into].size();
  }

  void walk(Json& value, std::string_view path) {
    if (path.empty()) return check(value);
    const std::string step(path.substr(0, path.find('.')));
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (step == "*" ? !value.is_array() : !value.is_object())
      refuse(step == "*" ? "a list" : "an object");
    // Some exporters write null for what is absent.
    if (value.contains(step) && value[step].is_null()) value.erase(step);
    const std::size_t length = place_.size();
    for (const auto& item : value.items()) {
      if (step != "*" && step != "?" && step != item.key()) continue;
      place_ += (length > 0 ? "." : "") + item.key();
      walk(item.value(), path);
      place_.resize(length);
    }
  }

 private:
  [[noreturn]] void refuse(const std::string& expected) const {
    source_.fail(printable(place_) + " must be " + expected);
  }

  void check(Json& value) const {
    if (rule_.type == Type::text && !value.is_string()) refuse("text");
    if (rule_.type == Type::flag && !value.is_boolean()) refuse("true or false");
    if (rule_.type == Type::number && !value.is_number()) refuse("a number");
    if (rule_.type == Type::numbers) {
      const bool has_length =
          value.is_array() && (rule_.length == 0 || value.size() == rule_.length);
      if (!has_length || !std::ranges::all_of(value, &Json::is_number))
        refuse("a list of " + (rule_.length > 0 ? std::to_string(rule_.length) + " " : "") +
               "numbers");
    }
    if (rule_.type != Type::count && rule_.type != Type::index) return;
    const double whole = value.is_number() ? value.get<double>() : -1;
    if (whole < 0 || whole >= 0x1p32 || whole != std::floor(whole))
      refuse("a whole number that is not negative");
    if (rule_.type == Type::index && whole >= static_cast<double>(size_))
      refuse("less than " + std::to_string(size_) + ", the number of " + rule_.into);
    value = static_cast<std::uint64_t>(whole);
  }

  const Rule& rule_;
  const ModelSource& source_;
  std::size_t size_ = 0;
  std::string place_;
};

/// Copying or writing a value goes as deep into the stack as the value is nested.
bool is_nested_too_deeply(std::string_view json) {
  constexpr int kMostDepth = 100;
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < json.size() && depth <= kMostDepth; ++at) {
    const char c = json[at];
    if (c == '\\') ++at;
    if (c == '"') quoted = !quoted;
    if (!quoted) depth += int{c == '[' || c == '{'} - int{c == ']' || c == '}'};
  }
  return depth > kMostDepth;
}

constexpr auto kSupported = std::to_array<std::string_view>(
    {"EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "EXT_texture_webp",
     "KHR_draco_mesh_compression", "KHR_lights_punctual", "KHR_materials_emissive_strength",
     "KHR_materials_pbrSpecularGlossiness", "KHR_materials_transmission", "KHR_materials_unlit",
     "KHR_mesh_quantization", "KHR_node_visibility", "KHR_texture_transform"});

/// These belong to no material, and yet change the look.
constexpr auto kVisible =
    std::to_array<std::string_view>({"EXT_lights_image_based", "KHR_gaussian_splatting"});

/// Exporters write some material extensions with values that leave the material as it is.
bool is_neutral(const std::string& name, const Json& values) {
  const auto is = [&](const char* key, const Json& neutral) {
    return !values.contains(key) || values[key] == neutral;
  };
  if (name == "KHR_materials_clearcoat") return is("clearcoatFactor", 0);

  if (name == "KHR_materials_iridescence") return is("iridescenceFactor", 0);
  if (name == "KHR_materials_anisotropy") return is("anisotropyStrength", 0);
  if (name == "KHR_materials_volume") return is("thicknessFactor", 0);
  if (name == "KHR_materials_sheen") return is("sheenColorFactor", {0, 0, 0});
  if (name == "KHR_materials_ior") return is("ior", 1.5);
  if (name == "KHR_materials_specular") {
    return is("specularFactor", 1) && is("specularColorFactor", {1, 1, 1}) &&
           is("specularTexture", {}) && is("specularColorTexture", {});
  }
  return name == "KHR_xmp_json_ld";
}

}  // namespace

Json parse(std::string_view text, ModelSource& source) {
  std::string json = to_utf8(decode_text(std::string(text)));
  json.erase(json.find_last_not_of('\0') + 1);  // Some pad a GLB's chunk with zeros.
  if (is_nested_too_deeply(json)) source.fail("the brackets are nested more than 100 deep");
  try {
    Json root = Json::parse(json, nullptr, true, true);
    if (!root.is_object() || !root.contains("asset"))
      source.fail(R"(this is not a glTF model: it has no "asset")");
    return root;
  } catch (const Json::parse_error& error) {
    if (error.byte > json.size()) source.fail("the file is cut short");
    source.set_line(1 + static_cast<std::size_t>(std::ranges::count(
                            std::string_view(json).substr(0, error.byte), '\n')));
    source.fail("this is not valid JSON, near " +
                in_quotes(json.substr(error.byte - std::min<std::size_t>(error.byte, 16), 32)));
  } catch (const Json::exception&) {
    source.fail("this is not valid JSON: a number is too large");
  }
}

void validate(Json& root, const ModelSource& source) {
  for (const Rule& rule : kRules) Validator(root, rule, source).walk(root, rule.path);
}

void validate_animations(Json& root, ModelSource& source) {
  for (const Rule& rule : kAnimationRules) Validator(root, rule, source).walk(root, rule.path);
  for (Json& animation : root["animations"]) {
    for (const Json& sampler : animation["samplers"]) {
      if (!sampler.contains("input") || !sampler.contains("output"))
        source.fail("a sampler lacks its input or its output");
    }
    Json kept = Json::array();
    for (Json& channel : animation["channels"]) {
      if (channel.value("sampler", ~std::size_t{0}) >= animation["samplers"].size())
        source.fail("a channel names a sampler that is not there");
      if (channel["target"].contains("node") && channel["target"].contains("path")) {
        kept.push_back(channel);
      } else {
        source.warn("leaving out an animation's channel that moves something other than a node");
      }
    }
    animation["channels"] = std::move(kept);
  }
}

void check_extensions(const Json& root, ModelSource& source) {
  const auto is_in = [](const auto& names, std::string_view name) {
    return std::ranges::count(names, name) > 0;
  };
  for (const std::string name : root.value("extensionsRequired", Json::array())) {
    if (!is_in(kSupported, name))
      source.fail("the model requires the extension " + in_quotes(name) +
                  ", which is not supported");
  }

  std::set<std::string> missed;
  for (const std::string name : root.value("extensionsUsed", Json::array())) {
    if (is_in(kVisible, name)) missed.insert(name);
  }
  for (const Json& material : root.value("materials", Json::array())) {
    if (!material.contains("extensions") || !material["extensions"].is_object()) continue;
    for (const auto& item : material["extensions"].items()) {
      const bool is_index_of_glass = item.key() == "KHR_materials_ior" &&
                                     material["extensions"].contains("KHR_materials_transmission");
      if (!is_in(kSupported, item.key()) && !is_index_of_glass &&
          !is_neutral(item.key(), item.value()))
        missed.insert(item.key());
    }
  }

  for (const std::string& name : missed)
    source.warn("drawing without the extension " + in_quotes(name));
}

}  // namespace rasterizer::detail::gltf
