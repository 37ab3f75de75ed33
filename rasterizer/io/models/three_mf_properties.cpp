// The rules are those of the 3MF Materials and Properties Extension.
#include <charconv>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/models/three_mf_properties.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail::three_mf {
namespace {

bool is_layer(std::string_view kind) { return kind != "multiproperties"; }

/// A layer over those below it, in linear light.
glm::vec3 blended(const glm::vec3& below, const glm::vec4& layer, bool multiplies) {
  return multiplies ? below * xyz(layer) : mix(below, xyz(layer), layer.a);
}

}  // namespace

pugi::xml_node Properties::resource(std::string_view id) const {
  const auto found = resources_.find(id);
  return found != resources_.end() ? found->second : pugi::xml_node();
}

/// #RRGGBB or #RRGGBBAA
glm::vec4 Properties::color(std::string_view text) const {
  std::uint32_t bits = 0;
  const char* const end = text.data() + text.size();
  if ((text.size() != 7 && text.size() != 9) ||
      std::from_chars(text.data() + 1, end, bits, 16).ptr != end)
    source_.fail(in_quotes(text) + " is not a colour");
  if (text.size() == 7) bits = bits << 8 | 255;
  return glm::vec4(bits >> 24, bits >> 16 & 255, bits >> 8 & 255, bits & 255) / 255.0f;
}

TextureMap Properties::map_of(pugi::xml_node texture) {
  const auto wrap = [&](const char* name) {
    const std::string_view style = attribute(texture, name);
    return style == "mirror"                     ? Wrap::mirror
           : style == "clamp" || style == "none" ? Wrap::clamp
                                                 : Wrap::repeat;
  };
  const std::string path(attribute(texture, "path"));
  const auto read = [&] {
    return decode_texture(archive_.read(path), "image", ColorFormat::srgb8);
  };
  return {.texture = source_.embedded_texture(path, ColorFormat::srgb8, read),
          .wrap_u = wrap("tilestyleu"),
          .wrap_v = wrap("tilestylev"),
          .filter = attribute(texture, "filter") == "nearest" ? std::optional(Filter::nearest)
                                                              : std::nullopt};
}

Property Properties::entry_of(std::string_view id, std::string_view index) {
  const std::vector<Property>& entries = group(id).entries;
  return entries[index_of(index, entries.size(), "colour", source_)];
}

/// The base materials' colours, weighted by how much there is of each.
Property Properties::mixture(pugi::xml_node group, pugi::xml_node composite) {
  const std::string_view bases = attribute(group, "matid");
  if (local_name(resource(bases).name()) != "basematerials")
    source_.fail("a composite must mix base materials");
  glm::vec4 weighted(0);
  glm::vec4 even(0);
  glm::vec2 totals(0);
  Words amounts(attribute(composite, "values"));
  for (const std::string& index : split_at_spaces(attribute(group, "matindices"))) {
    const glm::vec4 own = entry_of(bases, index).color;
    const glm::vec4 linear(decode_srgb(xyz(own)), own.a);
    const auto amount =
        static_cast<float>(std::clamp(to_number(amounts.next()).value_or(0), 0.0, 1.0));
    weighted += amount * linear;
    even += linear;
    totals += glm::vec2(amount, 1);
  }
  const glm::vec4 mean = totals.x > 0 ? weighted / totals.x : even / max(totals.y, 1.0f);
  return {{encode_srgb(xyz(mean)), mean.a}};
}

/// Colours are blended at the vertices. A texture takes the layers around it into its texels,
/// unless they only multiply it.
Property Properties::layered(pugi::xml_node group, pugi::xml_node multi) {
  struct Layer {
    glm::vec4 color;
    bool is_texture;
    bool multiplies;
  };
  std::vector<Layer> layers;
  Property result;
  std::string name = "layers";
  Words indices(attribute(multi, "pindices"));
  Words methods(attribute(group, "blendmethods"));
  for (const std::string& id : split_at_spaces(attribute(group, "pids"))) {
    if (!is_layer(local_name(resource(id).name())))
      source_.fail("a layer of multiproperties has layers itself");
    const std::string_view index = indices.next();
    const Property own = entry_of(id, index.empty() ? "0" : index);
    const bool multiplies = layers.empty() || methods.next() == "multiply";
    if (own.map && result.map) {
      source_.warn("drawing without a second layer of texture");
      continue;
    }
    if (own.map) result = own;
    layers.push_back(
        {{decode_srgb(xyz(own.color)), own.color.a}, static_cast<bool>(own.map), multiplies});
    name += own.map ? " map" : " " + id + ":" + std::string(index);
    name += multiplies ? "*" : "+";
  }

  const auto with_texel = [&](glm::vec4 texel) {
    glm::vec3 sum(1);
    for (const Layer& layer : layers)
      sum = blended(sum, layer.is_texture ? texel : layer.color, layer.multiplies);
    return glm::vec4(sum, 1);
  };
  if (result.map && !std::ranges::all_of(layers, &Layer::multiplies)) {
    result.map.texture = source_.changed_texture(result.map.texture, name, with_texel);
  } else {
    result.color = {encode_srgb(xyz(with_texel(glm::vec4(1)))), 1};
  }
  return result;
}

const PropertyGroup& Properties::group(std::string_view id) {
  const auto [known, is_new] = groups_.try_emplace(std::string(id));
  if (!is_new || id.empty()) return known->second;
  const pugi::xml_node node = resource(id);
  const std::string_view group_kind = local_name(node.name());
  PropertyGroup own{.is_material =
                        group_kind == "basematerials" || group_kind == "compositematerials"};
  const TextureMap map =
      group_kind == "texture2dgroup" ? map_of(resource(attribute(node, "texid"))) : TextureMap();
  for (const pugi::xml_node entry : node) {
    const std::string_view kind = local_name(entry.name());
    if (kind == "base") own.entries.push_back({color(attribute(entry, "displaycolor"))});
    if (kind == "color") own.entries.push_back({color(attribute(entry, "color"))});
    if (kind == "tex2coord")
      own.entries.push_back(
          {.uv = {number_of(entry, "u", source_), number_of(entry, "v", source_)}, .map = map});
    if (kind == "composite" && group_kind == "compositematerials")
      own.entries.push_back(mixture(node, entry));
    if (kind == "multi" && !is_layer(group_kind)) own.entries.push_back(layered(node, entry));
  }
  if (own.entries.empty())
    source_.warn("drawing without the colours of " + in_quotes(node.empty() ? id : group_kind));
  return known->second = std::move(own);
}

}  // namespace rasterizer::detail::three_mf
