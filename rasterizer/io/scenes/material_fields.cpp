#include <array>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/scenes/material_fields.hpp>

namespace rasterizer::detail {
namespace {

constexpr auto kPatternNames = std::to_array<std::string_view>({"checker", "grid", "bricks"});
constexpr auto kWrapNames = std::to_array<std::string_view>({"repeat", "clamp", "mirror"});
constexpr auto kAlphaNames = std::to_array<std::string_view>({"ignore", "mask", "blend"});

Texture load_texture(const Node& file, ColorFormat format, Assets& assets) {
  const std::filesystem::path path = assets.find(file);
  const std::string key = (format == ColorFormat::srgb8 ? "picture " : "data ") + path.string();
  return assets.remember(key, [&] {
    try {
      return Texture(load_image(path, format));
    } catch (const Error& error) {
      file.fail(error.what());
    }
  });
}

Image make_pattern(const MapRecipe& recipe) {
  switch (recipe.pattern) {
    case Pattern::checker: return patterns::checker(recipe.options);
    case Pattern::grid: return patterns::grid(recipe.options);
    case Pattern::bricks: break;
  }
  return patterns::bricks(recipe.options);
}

void read_map(const Node& node, TextureMap& map, ColorFormat format, Assets& assets) {
  if (node.json().is_null() || node.json().is_string()) {
    map.texture = node.json().is_null() ? Texture() : load_texture(node, format, assets);
    return;
  }
  MapRecipe recipe;
  read_fields(node, fields_of(recipe));
  if (recipe.file && node.has("pattern")) node.fail(R"(give only one of "file" and "pattern")");
  map.texture = recipe.file ? load_texture(node["file"], format, assets)
                            : assets.remember("pattern " + format_json(node.json()),
                                              [&] { return Texture(make_pattern(recipe)); });
  if (recipe.wrap) map.wrap_u = map.wrap_v = *recipe.wrap;
  map.scale = recipe.scale;
  map.offset = recipe.offset;
}

Field wrap_field(Material& material) {
  Field wrap = field("wrap", material.diffuse_map.wrap_u, "What lies outside the maps", kWrapNames);
  wrap.read = [&material](const Node& node) {
    TextureMap& map = material.diffuse_map;
    map.wrap_u = map.wrap_v = static_cast<Wrap>(node.choice(kWrapNames));
  };
  return wrap;
}

}  // namespace

Fields fields_of(MapRecipe& map) {
  const std::span<const std::string_view> wrap_names = kWrapNames;
  return {
      field("file", map.file, "An image file"),
      field("pattern", map.pattern, "A generated image", kPatternNames),
      field("size", map.options.size, "The pattern's pixels along each side", {{1, 4096}, {1, 1024}}),
      field("cells", map.options.cells, "The pattern's cells along each side", {{1, 4096}, {1, 64}}),
      field("first", map.options.first, "The pattern's first colour", kColor),
      field("second", map.options.second, "The pattern's second colour", kColor),
      field("wrap", map.wrap, "What lies outside this map, if not as the material says", wrap_names),
      field("scale", map.scale, "The map is sampled at uv * scale + offset"),
      field("offset", map.offset, "See scale"),
  };
}

Fields fields_of(Material& material, Assets& assets) {
  const auto map = [&](std::string_view name, TextureMap& to, ColorFormat format, std::string_view help) {
    return nested(name, "map", help,
                  [&to, format, &assets](const Node& node) { read_map(node, to, format, assets); });
  };
  return {
      field("diffuse", material.diffuse, "kd, the share of light that is scattered", kColor),
      field("ambient", material.ambient, "ka, if not the same as diffuse", kColor),
      field("specular", material.specular, "ks, the colour of highlights", kColor),
      field("shininess", material.shininess, "The highlight's exponent", {{0, 1e6}, {1, 512}}),
      field("emissive", material.emissive, "Ie, the surface's own light", kColor),
      field("opacity", material.opacity, "1 hides what is behind", kFraction),
      field("two_sided", material.two_sided, "Light back faces instead of culling them"),
      wrap_field(material),
      map("diffuse_map", material.diffuse_map, ColorFormat::srgb8, "Multiplies diffuse and ambient"),
      field("alpha", material.alpha, "What the alpha of the map and the vertex colours does", kAlphaNames),
      field("alpha_cutoff", material.alpha_cutoff, "A mask has holes where alpha is below this", kFraction),
  };
}

}  // namespace rasterizer::detail
