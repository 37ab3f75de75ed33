#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/scenes/map_fields.hpp>
#include <rasterizer/scene/baking.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr auto kPatternNames = std::to_array<std::string_view>(
    {"checker", "grid", "bricks", "hills", "discs", "noise", "turbulence"});
constexpr std::array kPatterns{patterns::checker,   patterns::grid,  patterns::bricks,
                               patterns::hills,     patterns::discs, patterns::noise,
                               patterns::turbulence};
constexpr auto kChannelNames = std::to_array<std::string_view>({"red", "green", "blue", "alpha"});
constexpr auto kSurroundingsNames = std::to_array<std::string_view>({"landscape", "studio"});
constexpr auto kLayoutNames = std::to_array<std::string_view>({"cube", "sphere", "panorama"});

/// A picture with more than 8 bits keeps them.
Image load_named_image(const Node& file, ColorFormat format, Assets& assets) {
  const std::filesystem::path path = assets.find(file);
  return file.blame([&] {
    return load_image(path, format == ColorFormat::srgb8 ? ColorFormat::float32 : format);
  });
}

std::string key_for(ColorFormat format, const std::string& what) {
  return (format == ColorFormat::srgb8 ? "picture " : "data ") + what;
}

Texture load_texture(const Node& file, ColorFormat format, Assets& assets) {
  const std::filesystem::path path = assets.find(file);
  return assets.remember(key_for(format, path.string()), [&] {
    return file.blame([&] { return decode_texture(read_file(path), path, format); });
  });
}

ColorFormat picture_format(Assets& assets) {
  return assets.options().srgb ? ColorFormat::srgb8 : ColorFormat::linear8;
}

Environment load_environment(const Node& file, std::optional<EnvironmentLayout> layout,
                             Assets& assets) {
  using enum EnvironmentLayout;
  const Image image = load_named_image(file, picture_format(assets), assets);
  if (layout == sphere) return Environment::sphere(image);
  const bool is_sheet = looks_like_cube_sheet(image);
  if (layout == panorama && is_sheet)
    warn(assets.options(),
         file.place() + R"(this looks like a cube map's six faces: give it "layout": "cube")");
  if (layout.value_or(is_sheet ? cube : panorama) == panorama) return Environment::panorama(image);
  const std::vector<Image> faces = cut_cube_faces(image);
  if (faces.empty())
    file.fail("a cube map in one image must be a cross of 4 x 3 or 3 x 4 squares, or a strip of 6");
  return file.blame([&] { return Environment::cube(faces); });
}

Environment make_environment(const Node& node, Assets& assets) {
  if (node.json().is_string()) return load_environment(node, std::nullopt, assets);
  EnvironmentRecipe recipe;
  read_fields(node, fields_of(recipe, assets));
  if (node.has("faces")) {
    if (recipe.file) node.fail(R"(give only one of "file" and "faces")");
    return node.blame([&] { return Environment::cube(recipe.faces); });
  }
  if (recipe.file && node.has("pattern")) node.fail(R"(give only one of "file" and "pattern")");
  if (!recipe.file) {
    const EnvironmentLayout layout = recipe.layout.value_or(EnvironmentLayout::cube);
    return recipe.pattern == Surroundings::studio
               ? Environment::paint(layout, recipe.size, patterns::studio, ColorFormat::float32)
               : Environment::paint(layout, recipe.size, patterns::landscape);
  }
  return load_environment(node["file"], recipe.layout, assets);
}

}  // namespace

Fields fields_of(MapRecipe& map) {
  return {
      field("file", map.file, "An image file"),
      field("pattern", map.pattern, "A generated image", kPatternNames),
      field("size", map.options.size, "The pattern's pixels along each side",
            {{1, 4096}, {1, 1024}}),
      field("cells", map.options.cells, "The pattern's cells along each side",
            {{1, 4096}, {1, 64}}),
      field("first", map.options.first, "The pattern's first colour", kColor),
      field("second", map.options.second, "The pattern's second colour", kColor),
      field("from_heights", map.from_heights,
            "Make normals of heights: white is this fraction of the image's width",
            Limits{{}, {-0.1, 0.1}}),
      field("wrap", map.wrap, "What lies outside this map, if not as the material says",
            Names(kWrapNames)),
      field("filter", map.filter, "This map's filter, if not as the settings say",
            Names(kFilterNames)),
      field("scale", map.scale, "The map is sampled at uv * scale + offset"),
      field("offset", map.offset, "See scale"),
      field("rotation", map.rotation,
            "Degrees counter-clockwise, after the scale and before the offset", {{}, {-180, 180}}),
      field("channel", map.channel, "Which channel a map of one number reads", kChannelNames),
  };
}

Fields fields_of(EnvironmentRecipe& environment, Assets& assets) {
  const auto faces = [&](const Node& list) {
    for (std::size_t i = 0; i < list.length(6); ++i)
      environment.faces.push_back(
          load_named_image(list.element(i), picture_format(assets), assets));
  };
  return {
      field("layout", environment.layout,
            "How directions lie in the image; unless told, a panorama, or a cube if it is a cross "
            "or a strip",
            Names(kLayoutNames)),
      field("file", environment.file, "An image file"),
      field("pattern", environment.pattern, "What is generated if there is no file",
            kSurroundingsNames),
      nested("faces", "texts", "A cube map's six files: +x, -x, +y, -y, +z, -z", faces),
      field("size", environment.size, "The height of the pattern's images", {{1, 2048}, {4, 512}}),
  };
}

void read_map(const Node& node, TextureMap& map, ColorFormat format, Assets& assets) {
  if (node.json().is_null() || node.json().is_string()) {
    map.texture = node.json().is_null() ? Texture() : load_texture(node, format, assets);
    return;
  }
  MapRecipe recipe;
  read_fields(node, fields_of(recipe));
  if (recipe.file && node.has("pattern")) node.fail(R"(give only one of "file" and "pattern")");
  recipe.options.format = format;
  map.texture = assets.remember(key_for(format, format_json(node.json())), [&] {
    const Texture plain =
        recipe.file ? load_texture(node["file"], format, assets)
                    : Texture(kPatterns[static_cast<std::size_t>(recipe.pattern)](recipe.options));
    return recipe.from_heights ? Texture(normal_map_from_heights(plain, *recipe.from_heights))
                               : plain;
  });
  if (recipe.wrap) map.wrap_u = map.wrap_v = *recipe.wrap;
  map.filter = recipe.filter;
  map.scale = recipe.scale;
  map.offset = recipe.offset;
  map.rotation = recipe.rotation;
  map.channel = static_cast<int>(recipe.channel);
}

Environment read_environment(const Node& node, Assets& assets) {
  if (node.json().is_null()) return {};
  return assets.remember(key_for(picture_format(assets), "environment " + format_json(node.json())),
                         [&] { return make_environment(node, assets); });
}

}  // namespace rasterizer
