#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/plain_shader.hpp>

namespace rasterlab {
namespace {

// A line that begins with ?WORD is kept only if that word holds, and one with !WORD only if not.
constexpr std::string_view kLighting = R"(const int LIGHTS = $lights;
uniform vec4 lightPosition[LIGHTS];  // w is 0 for a directional light.
uniform vec3 lightColor[LIGHTS];
?fades uniform vec3 attenuation[LIGHTS];
?spots uniform vec3 spotDirection[LIGHTS];
?spots uniform float spotCutoff[LIGHTS];  // A cosine.
uniform vec3 eye;
uniform float shininess;

// Sums the diffuse and the specular light at a point with the unit normal N.
void illuminate(vec3 point, vec3 N, out vec3 diffuse, out vec3 specular) {
  diffuse = vec3(0.0);
  specular = vec3(0.0);
  vec3 V = normalize(eye - point);
  for (int i = 0; i < LIGHTS; i++) {
    vec3 toLight = lightPosition[i].xyz - point * lightPosition[i].w;
    vec3 L = normalize(toLight);
    vec3 intensity = lightColor[i];
?fades     float d = length(toLight);
?fades     if (lightPosition[i].w != 0.0) intensity /= dot(attenuation[i], vec3(1.0, d, d * d));
?spots     if (dot(-L, spotDirection[i]) < spotCutoff[i]) continue;
    float NdotL = dot(N, L);
    if (NdotL <= 0.0) continue;
    diffuse += intensity * NdotL;
?phong     vec3 R = reflect(-L, N);
?phong     specular += intensity * pow(max(dot(R, V), 0.0), shininess);
?blinn     vec3 H = normalize(L + V);
?blinn     specular += intensity * pow(max(dot(N, H), 0.0), shininess);
  }
})";

constexpr std::string_view kVertex = R"(#version 330 core

in vec3 aPosition;
!flat in vec3 aNormal;
?map in vec2 aUv;
?colors in vec3 aColor;

uniform mat4 model, viewProjection;
!flat uniform mat3 normalMatrix;

?gouraud out vec3 diffuse, specular;
!gouraud out vec3 position;
?pixel out vec3 normal;
?flat flat out vec3 vertexPosition;  // Of the triangle's last vertex.
?map out vec2 uv;
?colors out vec3 vertexColor;

?gouraud $lighting
?gouraud
void main() {
  vec4 world = model * vec4(aPosition, 1.0);
?gouraud   illuminate(world.xyz, normalize(normalMatrix * aNormal), diffuse, specular);
!gouraud   position = world.xyz;
?pixel   normal = normalMatrix * aNormal;
?flat   vertexPosition = world.xyz;
?map   uv = aUv$placing;
?colors   vertexColor = aColor;
  gl_Position = viewProjection * world;
}
)";

constexpr std::string_view kFragment = R"(#version 330 core

?gouraud in vec3 diffuse, specular;
!gouraud in vec3 position;
?pixel in vec3 normal;
?flat flat in vec3 vertexPosition;
?map in vec2 uv;
?colors in vec3 vertexColor;
out vec4 color;

uniform vec3 ka, ks, emissive, ambient;
uniform vec4 kd;  // Its alpha is the opacity.
?map uniform sampler2D diffuseMap;
!gouraud $lighting

?srgb // Colours come and go on the sRGB curve, but light adds up linearly.
?srgb vec3 decode(vec3 c) {
?srgb   return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));
?srgb }
?srgb vec3 encode(vec3 c) {
?srgb   return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
?srgb }
?srgb
void main() {
?pixel   vec3 N = normalize(normal);
?two_sided   if (!gl_FrontFacing) N = -N;
?flat   vec3 N = normalize(cross(dFdx(position), dFdy(position)));
!gouraud   vec3 diffuse, specular;
?pixel   illuminate(position, N, diffuse, specular);
?flat   illuminate(vertexPosition, N, diffuse, specular);
  vec3 matte = $(ka) * ambient + $(kd.rgb) * diffuse;
?map   matte *= $(texture(diffuseMap, uv).rgb);
?colors   matte *= vertexColor;
  vec3 light = $(emissive) + matte + $(ks) * specular;
?srgb   color = vec4(encode(light), kd.a);
!srgb   color = vec4(light, kd.a);
}
)";

using Words = std::vector<std::pair<std::string_view, std::string>>;

/// A word holds if its text is not empty, and that text takes the place of $WORD.
std::string filled_in(std::string_view pattern, const Words& words) {
  std::string text;
  while (!pattern.empty()) {
    std::string_view line = pattern.substr(0, std::min(pattern.find('\n'), pattern.size() - 1) + 1);
    pattern.remove_prefix(line.size());
    if (line[0] == '?' || line[0] == '!') {
      const std::string_view word = line.substr(1, line.find_first_of(" \n") - 1);
      const bool holds = !std::ranges::find(words, word, &Words::value_type::first)->second.empty();
      if (holds != (line[0] == '?')) continue;
      line.remove_prefix(std::min(word.size() + 2, line.size() - 1));
    }
    text += line;
  }
  for (const auto& [word, replacement] : words) {
    const std::string mark = say("$", word);
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark))
      text.replace(at, mark.size(), replacement);
  }
  return text;
}

std::string holds_if(bool condition) { return condition ? "yes" : ""; }

}  // namespace

void PlainShader::put_into(SceneDocument& document, const Json& vertex_value,
                           const Json& fragment_value) const {
  document.set(say("objects.", entry, ".adjust.shader"),
               {{"vertex", vertex_value}, {"fragment", fragment_value}, {"uniforms", uniforms}});
}

PlainShader plain_shader_for(const Scene& scene) {
  const auto size_of = [](const Object& object) {
    return object.material.shader || !object.origin ? 0 : object.mesh.data().triangles.size();
  };
  const auto chosen = std::ranges::max_element(scene.objects, {}, size_of);
  if (chosen == scene.objects.end() || size_of(*chosen) == 0)
    throw Error("there is no object without a shader of its own");

  // The parts of a model share the shader.
  const std::size_t entry = chosen->origin.value().entry;
  const auto any_part = [&](auto has) {
    return holds_if(std::ranges::any_of(scene.objects, [&](const Object& part) {
      return part.origin && part.origin->entry == entry && has(part);
    }));
  };
  const Settings& settings = scene.settings;
  const LitAt lit = lit_at(settings.shading);
  const bool is_per_pixel = lit != LitAt::vertex && lit != LitAt::face;
  const Highlight highlight =
      settings.shading == Shading::lambert ? Highlight::none : settings.specular;
  const bool fades = std::ranges::any_of(
      scene.lights, [](const Light& light) { return light.attenuation != glm::vec3(1, 0, 0); });
  const bool has_spots = std::ranges::count(scene.lights, LightType::spot, &Light::type) > 0;
  const TextureMap& map = chosen->material.diffuse_map;
  Words words{
      {"lights", say(std::max<std::size_t>(scene.lights.size(), 1))},
      {"pixel", holds_if(is_per_pixel)},
      {"gouraud", holds_if(lit == LitAt::vertex)},
      {"flat", holds_if(lit == LitAt::face)},
      {"phong", holds_if(highlight == Highlight::phong)},
      {"blinn", holds_if(highlight == Highlight::blinn)},
      {"fades", holds_if(fades)},
      {"spots", holds_if(has_spots)},
      {"srgb", holds_if(settings.srgb)},
      {"(", settings.srgb ? "decode(" : "("},
      {"map",
       any_part([](const Object& part) { return static_cast<bool>(part.material.diffuse_map); })},
      {"colors", any_part([](const Object& part) { return !part.mesh.data().colors.empty(); })},
      {"two_sided",
       any_part([&](const Object& part) { return is_per_pixel && part.material.two_sided; })},
      {"placing", say(map.scale != glm::vec2(1) ? say(" * vec2", map.scale) : "",
                      map.offset != glm::vec2(0) ? say(" + vec2", map.offset) : "")}};
  words.emplace_back("lighting", filled_in(kLighting, words));

  Json uniforms{{"ka", "material.ambient"},          {"kd", "material.diffuse"},
                {"ks", "material.specular"},         {"emissive", "material.emissive"},
                {"shininess", "material.shininess"}, {"ambient", "ambient"}};
  if (fades) uniforms["attenuation"] = "lights.0.attenuation";
  if (has_spots)
    uniforms.update({{"spotDirection", "lights.0.direction"}, {"spotCutoff", "lights.0.cutoff"}});
  return {filled_in(kVertex, words), filled_in(kFragment, words), uniforms, entry};
}

}  // namespace rasterlab
