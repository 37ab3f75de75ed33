#include <algorithm>
#include <array>
#include <bit>

#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>
#include <rasterizer/io/scenes/object_fields.hpp>
#include <rasterizer/io/scenes/scene_fields.hpp>
#include <rasterizer/io/scenes/totals.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr auto kLightNames = std::to_array<std::string_view>({"directional", "point", "spot"});
constexpr auto kShadingNames = [] {
  std::array<std::string_view, kShadingModes.size()> names;
  std::ranges::transform(kShadingModes, names.begin(), &ShadingMode::name);
  return names;
}();
constexpr auto kHighlightNames = std::to_array<std::string_view>({"phong", "blinn", "none"});
constexpr auto kShadowNames = std::to_array<std::string_view>({"none", "volumes", "maps"});
constexpr auto kToneNames = std::to_array<std::string_view>({"clamp", "max", "reinhard", "filmic"});
constexpr auto kSourceNames = std::to_array<std::string_view>({"silhouette", "triangles"});
constexpr auto kCountNames =
    std::to_array<std::string_view>({"z_fail", "z_pass", "ray", "automatic"});
constexpr auto kOverflowNames = std::to_array<std::string_view>({"fold", "wrap", "saturate"});
constexpr auto kOverlayNames = std::to_array<std::string_view>(
    {"none", "normals", "tangents", "mip_levels", "silhouettes", "volumes"});

void read_camera(const Node& node, Camera& camera) {
  read_fields(node, fields_of(camera));
  if (camera.eye == camera.target) node.fail("the eye and the target are the same point");
  if (camera.up == glm::vec3(0)) node.fail("up has no length");
  if (!camera.height && camera.near_plane <= 0) node.fail("near must be more than 0");
  if (camera.far_plane <= camera.near_plane) node.fail("far must be more than near");
}

Light read_light(const Node& node) {
  Light light;
  read_fields(node, fields_of(light));
  if (light.direction == glm::vec3(0)) node.fail("the direction has no length");
  if (light.attenuation == glm::vec3(0)) node.fail("the attenuation would divide by 0");
  return light;
}

Field multisample_field(int& samples) {
  Field result = field("multisample", samples,
                       "Samples of coverage, depth and stencil: 1, 2, 4 or 8", {{1, 8}, {1, 8}});
  result.read = [&samples, read = result.read](const Node& node) {
    read(node);
    if (!std::has_single_bit(static_cast<unsigned>(samples))) node.expected("1, 2, 4 or 8");
  };
  return result;
}

Field texts(std::string_view name, std::vector<std::string>& to, std::size_t most,
            std::string_view help) {
  return nested(name, "texts", help, [&to, most](const Node& list) {
    for (std::size_t i = 0; i < list.length(most); ++i) to.push_back(list.element(i).text());
  });
}

}  // namespace

Fields fields_of(Camera& camera) {
  return {
      field("eye", camera.eye, "Where the camera is"),
      field("target", camera.target, "What it looks at"),
      field("up", camera.up, "What is up in the picture"),
      field("fov", camera.fov, "The vertical field of view, in degrees", {{0.001, 179}, {5, 120}}),
      field("height", camera.height, "Makes the camera orthographic, seeing this much vertically",
            Limits{{1e-30, 1e30}, {0.1, 20}}),
      field("near", camera.near_plane, "The distance to the near plane", {{}, {0.0001, 10}}),
      field("far", camera.far_plane, "The distance to the far plane", {{}, {1, 1000}}),
  };
}

Fields fields_of(Light& light) {
  return {
      field("type", light.type, "The kind of light", kLightNames),
      field("position", light.position, "Where a point or spot light is"),
      field("direction", light.direction, "The way that directional or spot light travels",
            {{}, {-1, 1}}),
      field("color", light.color, "The intensity", kColor),
      field("diffuse", light.diffuse, "The intensity for diffuse reflection, if not color", kColor),
      field("specular", light.specular, "The intensity for highlights, if not color", kColor),
      field("ambient", light.ambient, "The mean of these is added to the ambient light", kColor),
      field("attenuation", light.attenuation, "kc, kl and kq in 1 / (kc + kl d + kq d^2)",
            {{0, 1e30}, {0, 2}}),
      field("cutoff", light.cutoff, "Half the angle of a spot's cone, in degrees",
            {{0, 180}, {0, 90}}),
      field("inner_cutoff", light.inner_cutoff,
            "A spot's edge is soft, from this angle out to cutoff", Limits{{0, 180}, {0, 90}}),
      field("range", light.range, "The distance at which the light has faded to nothing",
            Limits{{1e-15, 1e15}, {0.1, 50}}),
      field("exponent", light.exponent, "A spot fades as cos^exponent", {{0, 1e6}, {0, 128}}),
      nested("profile", "[factor",
             "Factors on the intensity, at even angles from 0 to 180 degrees off direction",
             [&](const Node& list) {
               for (std::size_t i = 0; i < list.length(1024); ++i)
                 light.profile.push_back(list.element(i).number({0, 1e30}));
             }),
      field("size", light.size, "The side of the square that an extended light fills",
            {{0, 1e30}, {0, 4}}),
      field("samples", light.samples, "Its point lights along each side", {{1, 16}, {1, 8}}),
      field("on_camera", light.on_camera, "Position and direction are in eye space"),
  };
}

Fields fields_of(Settings& settings) {
  return {
      field("shading", settings.shading, "Where and how surfaces are lit", kShadingNames),
      field("specular", settings.specular, "The model of highlights", kHighlightNames),
      field("filter", settings.filter, "How textures are sampled", kFilterNames),
      field("shadows", settings.shadows, "How shadows are drawn", kShadowNames),
      field("tone_map", settings.tone_map, "What becomes of light above 1", kToneNames),
      field("exposure", settings.exposure, "Multiplies the light before the tone map",
            {{0, 1e30}, {0.05, 16}}),
      field("supersample", settings.supersample, "Samples along each side of a pixel",
            {{1, kMaxSupersample}, {1, 4}}),
      multisample_field(settings.multisample),
      field("reversed_z", settings.reversed_z,
            "Depth runs from 1 at the near plane to 0 at the far one"),
      field("srgb", settings.srgb, "Decode colour maps and encode the image"),
      field("overlay", settings.overlay, "What is drawn over the picture to explain it",
            kOverlayNames),
      field("max_taps", settings.max_taps, "The anisotropic filter's most samples",
            {{1, 16}, {1, 16}}),
      field("distant_viewer", settings.distant_viewer, "V is the same everywhere"),
      field("perspective_correct", settings.perspective_correct,
            "False interpolates linearly on the screen"),
      field("sort_transparent", settings.sort_transparent,
            "False draws transparent objects, and their triangles, in the file's order"),
      field("warm", settings.style.warm, "Gooch's colour towards the first light", kColor),
      field("cool", settings.style.cool, "Gooch's colour away from it", kColor),
      field("bands", settings.style.bands, "Toon shading's steps of diffuse light",
            {{1, 256}, {1, 8}}),
      field("ink_width", settings.ink_width, "Of toon shading's silhouettes, in pixels",
            {{0, 64}, {0, 10}}),
      field("volume_source", settings.volumes.source, "What a shadow volume's sides start from",
            kSourceNames),
      field("volume_count", settings.volumes.count, "Which of its faces are counted, and how",
            kCountNames),
      field("volume_two_passes", settings.volumes.two_passes,
            "All the increments, and then all the decrements"),
      field("volume_overflow", settings.volumes.overflow, "What is done about counts beyond 8 bits",
            kOverflowNames),
      field("map_size", settings.maps.size, "A shadow map's texels along each side",
            {{16, 8192}, {16, 2048}}),
      field("map_bias", settings.maps.bias, "1 is just enough to cure acne", {{0, 1000}, {0, 24}}),
      field("map_filter", settings.maps.filter,
            "Percentage-closer filtering over 2n + 1 texels a side", {{0, 8}, {0, 8}}),
  };
}

Fields fields_of(Lesson& lesson) {
  static constexpr auto kTabs =
      std::to_array<std::string_view>({"view", "step", "compare", "bench"});
  static constexpr auto kStages = std::to_array<std::string_view>(
      {"vertex", "clip", "setup", "scan", "tests", "shading", "blend"});
  return {
      field("title", lesson.title, "The lesson's heading"),
      field("text", lesson.text, "A few sentences that the window shows"),
      field("try_it", lesson.try_it, "An experiment that the window suggests below them"),
      texts("controls", lesson.controls, 32, "The keys that get a control beside the text"),
      texts("compare", lesson.compare, 4,
            "The panes of the comparison, each as 'Label: KEY=VALUE ...'"),
      field("tab", lesson.tab, "The tab that the window opens on", kTabs),
      field("stage", lesson.stage, "The stage that the stepper starts at", kStages),
      field("pixel", lesson.pixel, "The pixel that is picked at first", Limits{{0, kMaxImageSize}}),
  };
}

Fields fields_of(SceneFile& file, Assets& assets) {
  Scene& scene = file.scene;
  const auto settings = [&](const Node& node) {
    read_fields(node, fields_of(scene.settings));
    assets.options().srgb = scene.settings.srgb;
  };
  const auto lights = [&](const Node& list) {
    const std::size_t count = list.length(kMaxSceneLights);
    for (std::size_t i = 0; i < count; ++i) scene.lights.push_back(read_light(list.element(i)));
  };
  return {
      nested("$schema", "text", "For editors", [](const Node& node) { node.text(); }),
      nested("version", "version", "The format's version",
             [](const Node& node) { node.integer({1, kSceneVersion}); }),
      field("size", scene.size, "Width and height in pixels", {{1, kMaxImageSize}, {1, 4096}}),
      field("background", scene.background, "The colour where nothing is drawn", kColor),
      field("ambient", scene.ambient, "Ia, the light that comes from everywhere", kColor),
      nested("settings", "settings", "How the scene is drawn", settings),
      nested("camera", "camera", "Where the picture is taken from",
             [&](const Node& node) { read_camera(node, scene.camera); }),
      nested("lights", "[light", "The light sources", lights),
      nested("objects", "[object", "The things to draw",
             [&](const Node& list) { read_objects(list, scene.objects, assets); }),
      nested("environment", "environment", "What materials reflect and refract",
             [&](const Node& node) { scene.environment = read_environment(node, assets); }),
      field("sky", scene.sky, "Whether the environment is also the background"),
      field("time", scene.time, "The seconds that shaders are told. An animation adds to it",
            {{}, {0, 60}}),
      nested("mouse", "quadruple",
             "What shaders are told: its pixel from the bottom left, and where it was pressed",
             [&](const Node& node) { node.numbers({&scene.mouse.x, 4}); }),
      nested("animation", "animation", "How keys change from frame to frame",
             [&](const Node& node) { read_fields(node, fields_of(file.animation)); }),
      nested("lesson", "lesson", "What the window says and offers",
             [&](const Node& node) { read_fields(node, fields_of(file.lesson)); }),
  };
}

namespace {

/// With `entries`, of the objects only those are read.
SceneFile read_keys(const Node& root, Assets& assets, const std::set<std::size_t>* entries) {
  // A newer file's keys would be reported as mistakes, so this comes first.
  if (root.has("version") && root["version"].number() > kSceneVersion) {
    root.fail("the file has version " + format_json(root["version"].json()) +
              ", but this release reads up to version " + std::to_string(kSceneVersion));
  }
  check_totals(root, entries);
  assets.begin_build();
  assets.options().srgb = true;
  SceneFile file;
  Fields fields = fields_of(file, assets);
  if (entries != nullptr) {
    std::ranges::find(fields, "objects", &Field::name)->read = [&](const Node& list) {
      for (const std::size_t entry : *entries) read_object(list, entry, file.scene.objects, assets);
    };
  }
  read_fields(root, fields);
  const Scene& scene = file.scene;
  if (std::max(scene.size.x, scene.size.y) * scene.settings.supersample > kMaxImageSize) {
    root.fail("with supersampling, a side of the picture would be over the limit of 16384 samples");
  }
  std::size_t light_samples = 0;
  for (const Light& light : scene.lights) light_samples += samples_of(light).size();
  if (light_samples > kMaxSceneLights)
    root.fail("with their samples, there are more lights than the limit of 1024");
  return file;
}

}  // namespace

SceneFile read_scene(const Node& root, Assets& assets) {
  SceneFile file = read_keys(root, assets, nullptr);
  try {
    file.has_light_maps = bake_light_maps(root, file.scene, assets);
  } catch (const std::bad_alloc&) {
    root.fail("there is not enough memory for the texels of so many light maps of this size");
  }
  assets.end_build(true);
  return file;
}

void read_scene_again(const Node& root, Assets& assets, const std::set<std::size_t>& entries,
                      SceneFile& file) {
  SceneFile fresh = read_keys(root, assets, &entries);
  std::vector<Object>& objects = file.scene.objects;
  const auto parts_of = [](std::vector<Object>& all, std::size_t entry) {
    return std::ranges::equal_range(all, entry, {},
                                    [](const Object& part) { return part.origin->entry; });
  };
  const auto needs_all = [&](std::size_t entry) {
    const Node node = root["objects"];
    return node.element(entry).has("light_map") ||
           parts_of(objects, entry).size() != parts_of(fresh.scene.objects, entry).size();
  };
  // Colours are decoded as they are read, and a light map depends on the whole scene.
  if (fresh.scene.settings.srgb != file.scene.settings.srgb || file.has_light_maps ||
      std::ranges::any_of(entries, needs_all)) {
    file = read_scene(root, assets);
    return;
  }
  for (const std::size_t entry : entries)
    std::ranges::move(parts_of(fresh.scene.objects, entry), parts_of(objects, entry).begin());
  fresh.scene.objects = std::move(objects);
  file = std::move(fresh);
  assets.end_build(false);
}

}  // namespace rasterizer
