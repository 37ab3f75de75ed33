#include <rasterizer/glsl/words.hpp>
#include <rasterizer/shadows/shadow_map.hpp>

namespace rasterizer::detail::shading_language {
namespace {

using glm::mat4, glm::vec3, glm::vec4;

mat4 as_matrix(const mat4& matrix) { return matrix; }
mat4 as_matrix(const vec4& vector) { return {vector, {}, {}, {}}; }
mat4 as_matrix(const vec3& vector) { return as_matrix(vec4(vector, 1)); }
mat4 as_matrix(float number) { return as_matrix(vec4(number)); }

const FrameInputs& frame_of(const WordSource& from) { return from.context.frame; }
mat4 model_view(const WordSource& from) { return concatenate(frame_of(from).view, from.model); }
mat4 for_normals(const mat4& matrix) { return transpose(inverse(glm::mat3(matrix))); }

/// A shader writes what it takes to be sRGB, so it gets the scene's colours on that curve.
vec3 as_shown(const WordSource& from, vec3 color) {
  for (int k = 0; from.context.srgb && k < 3; ++k) color[k] = encode_srgb(color[k]);
  return color;
}

/// Beyond the last light, there are black ones.
Light light_of(const WordSource& from) {
  const std::span<const Light> lights = frame_of(from).lights;
  return from.index < lights.size() ? lights[from.index] : Light{.color = vec3(0)};
}

/// Null if it has none, or an empty one.
std::shared_ptr<const ShadowMap> shadow_map_of(const WordSource& from) {
  const auto samples = light_samples_of(from.context.lighting);
  const auto sample = std::ranges::find(samples, from.index, &LightSample::number);
  if (sample == samples.end()) return nullptr;
  auto map = std::dynamic_pointer_cast<const ShadowMap>(sample->shadow);
  return map && map->faces() > 0 ? map : nullptr;
}

/// With no map, all is lit.
ShadowMap::DepthTexture depth_texture_of(const WordSource& from) {
  const std::shared_ptr<const ShadowMap> map = shadow_map_of(from);
  if (!map) return {std::make_shared<Grid<float>>(1, 1, 1.0f), mat4({}, {}, {}, {0, 0, 0, 1})};
  ShadowMap::DepthTexture texture = map->depth_texture(frame_of(from).bounds);
  if (texture.depths) return texture;
  throw Error("the casters lie too widely around light " + std::to_string(from.index) +
              " for one 2D shadow map: read its shadow_cube with a samplerCube, make it a spot, or "
              "give the floor \"casts_shadow\": false");
}

/// From the light to beyond all objects.
float shadow_far_of(const WordSource& from) {
  const Bounds& all = frame_of(from).bounds;
  return distance(light_of(from).position, all.center()) + all.radius();
}

void set_shadow_cube(const WordSource& from, GlslShader& shader, std::string_view name) {
  if (light_of(from).type == LightType::directional)
    throw Error("light " + std::to_string(from.index) +
                " is directional, so it has no shadow_cube");
  shader.set(name, [map = shadow_map_of(from), far_plane = shadow_far_of(from)](vec3 direction) {
    return map ? std::min(map->distance_along(direction) / far_plane, 1.0f) : 1;
  });
}

template <TextureMap Material::* kMap>
void set_map(const WordSource& from, GlslShader& shader, std::string_view name) {
  const TextureMap& map = from.material.*kMap;
  // A surface with no normal map is flat. Any other map that is missing is white.
  static const Texture flat = [] {
    Image image(1, 1, ColorFormat::linear8);
    image.set(0, 0, {0.5f, 0.5f, 1, 1});
    return Texture(image);
  }();
  shader.set(
      name, !map && kMap == &Material::normal_map ? flat : map.texture,
      {map.filter.value_or(from.context.filter), map.wrap_u, map.wrap_v, from.context.max_taps});
}

void set_picture(const WordSource& from, GlslShader& shader, std::string_view name,
                 std::size_t number) {
  const std::span<const FinishedPass> passes = frame_of(from).passes;
  if (number < passes.size())
    shader.set(name, passes[number].color, {Filter::trilinear, Wrap::clamp, Wrap::clamp});
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define RASTERIZER_NUMBERS(...) [](const WordSource& from) { return as_matrix(__VA_ARGS__); }
#define RASTERIZER_SAMPLER(...) \
  nullptr, [](const WordSource& from, GlslShader& shader, std::string_view name) { __VA_ARGS__; }
// NOLINTEND(bugprone-macro-parentheses)

constexpr auto kWords = std::to_array<Word>({
    {"model", "mat", "model modelmatrix modelmat m mmatrix world worldmatrix",
     RASTERIZER_NUMBERS(from.model)},
    {"view", "mat", "view viewmatrix viewmat v vmatrix", RASTERIZER_NUMBERS(frame_of(from).view)},
    {"projection", "mat",
     "projection projectionmatrix projmatrix projmat proj p pmatrix perspective",
     RASTERIZER_NUMBERS(frame_of(from).projection)},
    {"model_view", "mat", "modelview modelviewmatrix mv mvmatrix worldview",
     RASTERIZER_NUMBERS(model_view(from))},
    {"view_projection", "mat", "viewprojection viewprojectionmatrix viewproj projview vp pv",
     RASTERIZER_NUMBERS(frame_of(from).projection* frame_of(from).view)},
    {"model_view_projection", "mat",
     "mvp mvpmatrix pvm matrix modelviewprojection modelviewprojectionmatrix modelviewproj "
     "worldviewprojection",
     RASTERIZER_NUMBERS(concatenate(frame_of(from).projection* frame_of(from).view, from.model))},
    {"normal_matrix", "mat", "normalmatrix normalmat nmatrix",
     RASTERIZER_NUMBERS(for_normals(model_view(from)))},
    {"model_normal_matrix", "mat", "worldinversetranspose modelinversetranspose",
     RASTERIZER_NUMBERS(for_normals(from.model))},
    {"eye", "",
     "eye eyepos eyeposition viewpos viewposition viewworldposition camerapos cameraposition "
     "campos",
     RASTERIZER_NUMBERS(inverse(frame_of(from).view)[3])},
    {"resolution", "", "resolution screensize viewportsize",
     RASTERIZER_NUMBERS(vec4(frame_of(from).size, 1, 1))},
    {"time", "", "time globaltime", RASTERIZER_NUMBERS(frame_of(from).time)},
    {"frame", "", "frame", RASTERIZER_NUMBERS(std::round(frame_of(from).time* kFramesPerSecond))},
    {"time_step", "", "timedelta deltatime delta",
     [](const WordSource& /*from*/) { return as_matrix(1.0f / kFramesPerSecond); }},
    {"mouse", "", "mouse", RASTERIZER_NUMBERS(frame_of(from).mouse)},

    {"ambient", "", "", RASTERIZER_NUMBERS(from.context.lighting.ambient().value_or(vec3(0)))},
    {"light_count", "", "", RASTERIZER_NUMBERS(static_cast<float>(frame_of(from).lights.size()))},
    {"lights.N.position", "", "lightpos lightposition lightworldposition",
     RASTERIZER_NUMBERS(light_of(from).source())},
    {"lights.N.eye_position", "", "",
     RASTERIZER_NUMBERS(frame_of(from).view* light_of(from).source())},
    {"lights.N.direction", "", "",
     RASTERIZER_NUMBERS(vec4(normalize(light_of(from).direction), 0))},
    {"lights.N.color", "", "lightcolor", RASTERIZER_NUMBERS(light_of(from).color)},
    {"lights.N.attenuation", "", "", RASTERIZER_NUMBERS(light_of(from).attenuation)},
    {"lights.N.cutoff", "", "",
     RASTERIZER_NUMBERS(light_of(from).type == LightType::spot
                            ? std::cos(glm::radians(light_of(from).cutoff))
                            : -1.0f)},
    {"lights.N.shadow_matrix", "mat", "lightspacematrix",
     RASTERIZER_NUMBERS(depth_texture_of(from).from_world)},
    {"lights.N.shadow_map", "sampler2D", "shadowmap",
     RASTERIZER_SAMPLER(shader.set(name, depth_texture_of(from).depths))},
    {"lights.N.shadow_cube", "samplerCube", "depthmap depthcubemap shadowcubemap shadowmap",
     nullptr, set_shadow_cube},
    {"lights.N.shadow_far", "float", "farplane", RASTERIZER_NUMBERS(shadow_far_of(from))},

    {"material.diffuse", "", "objectcolor",
     RASTERIZER_NUMBERS(vec4(as_shown(from, from.material.diffuse), from.material.opacity))},
    {"material.ambient", "", "",
     RASTERIZER_NUMBERS(as_shown(from, from.material.ambient.value_or(from.material.diffuse)))},
    {"material.specular", "", "", RASTERIZER_NUMBERS(as_shown(from, from.material.specular))},
    {"material.emissive", "", "", RASTERIZER_NUMBERS(as_shown(from, from.material.emissive))},
    {"material.shininess", "", "", RASTERIZER_NUMBERS(from.material.shininess)},
    {"material.metallic", "", "", RASTERIZER_NUMBERS(from.material.metallic)},
    {"material.roughness", "", "",
     RASTERIZER_NUMBERS(from.material.roughness.value_or(from.material.pbr_roughness.value_or(1)))},
    {"material.diffuse_map", "sampler2D",
     "diffusemap diffusetexture texturediffuse1 material.diffuse albedomap map tex tex0 texture "
     "texture0 texture1 ourtexture sampler",
     nullptr, set_map<&Material::diffuse_map>},
    {"material.specular_map", "sampler2D", "specularmap texturespecular1 material.specular",
     nullptr, set_map<&Material::specular_map>},
    {"material.normal_map", "sampler2D", "normalmap texturenormal1", nullptr,
     set_map<&Material::normal_map>},
    {"material.emissive_map", "sampler2D", "emissivemap", nullptr,
     set_map<&Material::emissive_map>},
    {"material.roughness_map", "sampler2D", "roughnessmap", nullptr,
     set_map<&Material::roughness_map>},
    {"material.metallic_map", "sampler2D", "metallicmap", nullptr,
     set_map<&Material::metallic_map>},
    {"material.occlusion_map", "sampler2D", "aomap", nullptr, set_map<&Material::occlusion_map>},
    {"material.bump_map", "sampler2D", "bumpmap heightmap", nullptr, set_map<&Material::bump_map>},
    {"material.solid", "sampler3D", "",
     RASTERIZER_SAMPLER(
         shader.set(name, from.material.solid ? from.material.solid->stored : Texture3D()))},
    {"environment", "samplerCube", "skybox envmap environment environmentmap cubemap texmap",
     RASTERIZER_SAMPLER(shader.set(name, from.context.environment))},

    {"picture", "sampler2D", "screentexture",
     RASTERIZER_SAMPLER(set_picture(from, shader, name, frame_of(from).passes.size() - 1))},
    {"pictures.N", "sampler2D", "",
     RASTERIZER_SAMPLER(set_picture(from, shader, name, from.index))},
    {"picture_depth", "sampler2D", "",
     RASTERIZER_SAMPLER(if (!frame_of(from).passes.empty()) shader.set(
         name, frame_of(from).passes[0].depth, {Filter::nearest, Wrap::clamp, Wrap::clamp}))},
});

#undef RASTERIZER_NUMBERS
#undef RASTERIZER_SAMPLER

}  // namespace

std::span<const Word> all_words() { return kWords; }

}  // namespace rasterizer::detail::shading_language
