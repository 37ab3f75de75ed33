#include <array>

#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/shader_fields.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr auto kAlphaNames = std::to_array<std::string_view>({"ignore", "mask", "blend"});
constexpr auto kSpaceNames = std::to_array<std::string_view>({"tangent", "object"});
constexpr auto kSolidNames =
    std::to_array<std::string_view>({"noise", "turbulence", "marble", "wood"});

Field wrap_field(Material& m) {
  Field wrap = field("wrap", m.diffuse_map.wrap_u, "What lies outside the maps", kWrapNames);
  wrap.read = [&m](const Node& node) {
    for (TextureMap* map : maps_of(m)) {
      map->wrap_u = map->wrap_v = static_cast<Wrap>(node.choice(kWrapNames));
    }
  };
  return wrap;
}

}  // namespace

void read_solid(const Node& node, std::optional<SolidTexture>& solid, Assets& assets) {
  solid.reset();
  if (node.json().is_null()) return;
  SolidRecipe recipe;
  read_fields(node, fields_of(recipe));
  solid = recipe.solid;
  if (!recipe.stored) return;
  solid->stored = assets.remember("solid " + format_json(node.json()), [&] {
    return Texture3D(glm::ivec3(*recipe.stored),
                     [&](glm::vec3 point) { return recipe.solid.at(2.0f * point - 1.0f); });
  });
}

Fields fields_of(SolidRecipe& recipe) {
  SolidTexture& solid = recipe.solid;
  return {
      field("pattern", solid.pattern, "The formula", kSolidNames),
      field("first", solid.first, "The colour where the pattern is 1", kColor),
      field("second", solid.second, "The colour where it is 0", kColor),
      field("frequency", solid.frequency, "The pattern is taken at the point times this",
            {{0, 1e6}, {0.1, 16}}),
      field("octaves", solid.octaves, "How many layers of noise make the turbulence",
            {{1, 16}, {1, 8}}),
      field("distortion", solid.distortion, "How far turbulence bends marble and wood",
            {{}, {0, 4}}),
      field("stored", recipe.stored, "Store the cube from -1 to 1 with so many texels a side",
            Limits{{1, Texture3D::kMaxSize}, {4, 64}}),
  };
}

Fields fields_of(Material& material, Assets& assets) {
  constexpr Limits kIndex{{0.1, 100}, {1.1, 3}};
  constexpr ColorFormat kPicture = ColorFormat::srgb8;
  constexpr ColorFormat kData = ColorFormat::linear8;
  const auto map = [&](std::string_view name, TextureMap& to, ColorFormat format,
                       std::string_view help) {
    return nested(name, "map", help,
                  [&to, format, &assets](const Node& node) { read_map(node, to, format, assets); });
  };
  return {
      field("diffuse", material.diffuse, "kd, the fraction of light that is scattered", kColor),
      field("ambient", material.ambient, "ka, if not the same as diffuse", kColor),
      field("specular", material.specular, "ks, the colour of highlights", kColor),
      field("shininess", material.shininess, "The highlight's exponent n", {{0, 1e6}, {1, 512}}),
      field("emissive", material.emissive, "Ie, the surface's own light", kColor),
      field("opacity", material.opacity, "1 hides what is behind", kFraction),
      field("two_sided", material.two_sided, "Light back faces instead of culling them"),
      field("unlit", material.unlit, "Show emissive + diffuse, whatever the lights"),
      field("fresnel", material.fresnel, "An index of refraction: Fresnel's F then replaces ks",
            kIndex),
      field("metallic", material.metallic,
            "At 1, highlights and reflections take the diffuse colour", kFraction),
      field("roughness", material.roughness,
            "r: the roughness under pbr, and otherwise n = 2 / r^4 - 2", kFraction),
      field("translucency", material.translucency,
            "The fraction of light from behind that glows through", kFraction),
      field("reflection", material.reflection, "The fraction of the environment that is mirrored",
            kColor),
      field("refraction", material.refraction,
            "An index: the environment is seen in it as in glass", kIndex),
      field("live_environment", material.live_environment,
            "The environment is the scene, seen from the object's centre"),
      field("mirror", material.mirror, "The fraction of the scene that a flat object mirrors",
            kColor),
      field("absorption", material.absorption, "Per unit of thickness; makes the object a halo",
            {{0, 1e30}, {0, 4}}),
      field("transmission", material.transmission,
            "Makes it glass, and tints what shows through it", kColor),
      field("ior", material.ior, "The index of refraction of that glass, for Fresnel's F",
            {{1, 100}, {1, 3}}),
      field("smoke", material.smoke, "A density: fills the unit ball with the solid texture",
            {{0, 1e6}, {0, 20}}),
      field("alpha", material.alpha, "What the alpha of the maps and the vertex colours does",
            kAlphaNames),
      field("alpha_cutoff", material.alpha_cutoff, "A mask has holes where alpha is below this",
            kFraction),
      field("bump_height", material.bump_height,
            "The height of white in the bump map, in object space", {{}, {-0.2, 0.2}}),
      field("normal_scale", material.normal_scale,
            "Multiplies x and y of a tangent-space normal map", {{}, {0, 2}}),
      field("occlusion_strength", material.occlusion_strength,
            "At 0, the occlusion map does nothing", kFraction),
      field("normal_space", material.normal_space, "The space of the normal map's normals",
            kSpaceNames),
      wrap_field(material),
      map("diffuse_map", material.diffuse_map, kPicture, "Multiplies diffuse and ambient"),
      map("alpha_map", material.alpha_map, kData, "Multiplies alpha"),
      map("specular_map", material.specular_map, kPicture, "Multiplies specular and reflection"),
      map("shininess_map", material.shininess_map, kData, "Multiplies shininess"),
      map("roughness_map", material.roughness_map, kData,
          "Multiplies roughness, which is otherwise 1"),
      map("metallic_map", material.metallic_map, kData, "Multiplies metallic"),
      map("emissive_map", material.emissive_map, kPicture, "Multiplies emissive"),
      map("occlusion_map", material.occlusion_map, kData, "Multiplies ambient"),
      map("thickness_map", material.thickness_map, kData, "1 minus this multiplies translucency"),
      map("bump_map", material.bump_map, kData, "Heights that tilt the normal"),
      map("normal_map", material.normal_map, kData, "Normals, stored as N / 2 + 0.5"),
      nested("solid", "solid", "Like the diffuse map, but by position in object space",
             [&](const Node& node) { read_solid(node, material.solid, assets); }),
      nested("shader", "shader", "GLSL that draws it, in place of the built-in shader",
             [&](const Node& node) { read_shader(node, material, assets); }),
  };
}

}  // namespace rasterizer
