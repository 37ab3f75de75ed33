#include <iomanip>
#include <sstream>

#include <bench/llvmpipe/glsl.hpp>
#include <rasterizer/inspect/words/say.hpp>

namespace bench {
namespace {

using rasterizer::say;

constexpr const char* kPlace = "gl_Position = mvp * vec4(position, 1);";
constexpr const char* kWorld = "vec3(model * vec4(position, 1))";

// For a material whose factors are 1, with roughness and metallic in one texture.
constexpr const char* kPbrSurface =
    "vec2 rm = texture(roughness_map, t).gb; float a2 = rm.x * rm.x; a2 *= a2; "
    "vec3 h, f0 = mix(vec3(0.04), texture(diffuse_map, t).rgb, rm.y); "
    "float nl, nh, w, nv = abs(dot(n, v)), gv = nv + sqrt(a2 + (1.0 - a2) * nv * nv);";
constexpr const char* kPbrLight =
    "h = normalize(l + v); nl = max(dot(n, l), 0.0); nh = dot(n, h); nh = nh * nh * (a2 - 1.0) + "
    "1.0; "
    "w = 1.0 - dot(v, h); w *= w * w * w * w; d += i * (nl * (1.0 - rm.y) * 0.96 * (1.0 - w)); "
    "s += i * mix(f0, vec3(1), w) * (a2 * nl / (nh * nh * gv * (nl + sqrt(a2 + (1.0 - a2) * nl * "
    "nl))));";

std::string literal(const char* type, std::span<const float> numbers) {
  std::ostringstream text;
  text << std::setprecision(9) << type;
  for (char before = '('; const float number : numbers)
    text << std::exchange(before, ',') << number;
  return text.str() + ")";
}
std::string literal(const glm::vec2& v) { return literal("vec2", {&v.x, 2}); }
std::string literal(const glm::vec3& v) { return literal("vec3", {&v.x, 3}); }
std::string literal(const glm::mat4& m) { return literal("mat4", {&m[0].x, 16}); }

Glsl whole(const std::string& vertex, const std::string& fragment, const std::string& shared = "") {
  const auto head = [&](const char* direction) {
    return say("#version 330\n#define V ", direction,
               "\nuniform mat4 mvp, model; uniform vec4 light; "
               "uniform sampler2D diffuse_map, normal_map, specular_map, emissive_map, "
               "roughness_map, occlusion_map;",
               shared);
  };
  return {say(head("out"),
              "invariant gl_Position; layout(location = 0) in vec3 position; "
              "layout(location = 1) in vec3 normal; layout(location = 2) in vec2 uv; "
              "layout(location = 3) in vec4 tangent; void main() {",
              vertex, "}"),
          say(head("in"), "out vec4 color; void main() {", fragment, "}")};
}

/// Adds each light's terms to d and s, at the point p with the unit normal n.
std::string light_sums(const Scene& scene, const Material& material, const LightPass& pass,
                       std::span<const glm::mat4> light_views) {
  std::string code =
      say("vec3 l, i, d = vec3(0), s = vec3(0), v = normalize(", literal(scene.camera.eye),
          scene.camera.height ? "" : " - p", "); vec4 q;");
  const bool is_pbr = scene.settings.shading == Shading::pbr;
  if (is_pbr) code += kPbrSurface;
  for (std::size_t k = pass.first; k < pass.end; ++k) {
    const Light& light = scene.lights[k];
    code += say("i = ", literal(light.color), "; l = ",
                light.type == LightType::directional
                    ? literal(-normalize(light.direction))
                    : say("normalize(", literal(light.position), " - p)"),
                ";");
    if (!light_views.empty()) {
      // Four filtered comparisons cover three texels by three.
      code += say("q = ", literal(light_views[k]),
                  " * vec4(p, 1); q = q / q.w * 0.5 + 0.5; i *= 0.25 * (0.0");
      for (const glm::vec2 step : {glm::vec2(-1, -1), {1, -1}, {-1, 1}, {1, 1}}) {
        code += say(" + texture(shadow", k, ", vec3(q.xy + ",
                    literal(step * 0.5f / to_real(scene.settings.maps.size)), ", min(q.z, 1.0)))");
      }
      code += ");";
    }
    code += is_pbr ? kPbrLight : "d += i * max(dot(n, l), 0.0);";
    if (is_pbr || material.specular == glm::vec3(0)) continue;
    code += say("s += i * (dot(n, l) > 0.0 ? pow(max(dot(reflect(-l, n), v), 0.0), float(",
                material.shininess, ")) : 0.0);");
  }
  return code;
}

}  // namespace

std::array<const TextureMap*, kMapNames.size()> peer_maps(const Material& material) {
  return {&material.diffuse_map,  &material.normal_map,    &material.specular_map,
          &material.emissive_map, &material.roughness_map, &material.occlusion_map};
}

Glsl surface_glsl(const Scene& scene, const Material& material, const LightPass& pass,
                  std::span<const glm::mat4> light_views) {
  const Shading shading = scene.settings.shading;
  const auto mapped = [](const glm::vec3& color, const TextureMap& map, const char* name) {
    return literal(color) + (map ? say(" * texture(", name, ", t).rgb") : "");
  };
  const glm::vec3 ambient = shading == Shading::unlit ? glm::vec3(1) : scene.ambient;
  const bool is_lit = shading != Shading::unlit && pass.first < pass.end;
  std::string color =
      say(mapped(material.diffuse, material.diffuse_map, "diffuse_map"), " * (",
          literal(pass.has_ambient ? ambient : glm::vec3(0)),
          material.occlusion_map ? " * texture(occlusion_map, t).r" : "", is_lit ? " + d)" : ")");
  if (is_lit)
    color += say(" + s * ", mapped(shading == Shading::pbr ? glm::vec3(1) : material.specular,
                                   material.specular_map, "specular_map"));
  if (pass.has_ambient)
    color += " + " + mapped(material.emissive, material.emissive_map, "emissive_map");
  const auto output = [&](const std::string& rgb) {
    return say("color = vec4(", rgb, ", ", material.opacity, ");");
  };

  std::string shared = "V vec2 t;";
  for (std::size_t k = 0; k < light_views.size(); ++k)
    shared += say("uniform sampler2DShadow shadow", k, ";");
  const std::string vertex = say(kPlace, "t = uv * ", literal(material.diffuse_map.scale), ";");
  if (!is_lit) return whole(vertex, output(color), shared);

  const std::string sums = light_sums(scene, material, pass, light_views);
  if (lit_at(shading) != LitAt::pixel) {
    const bool flat = shading == Shading::flat;
    return whole(say(vertex, "vec3 p = ", flat ? "vec3(model * vec4(uv.x, 0, uv.y, 1))" : kWorld,
                     ", n = normalize(mat3(model) * normal);", sums, "c = ", color, ";"),
                 output("c"), shared + (flat ? "flat V vec3 c;" : "V vec3 c;"));
  }
  const char* relief =
      "vec3 a = normalize(g.xyz - n * dot(n, g.xyz)); "
      "n = normalize(mat3(a, cross(n, a) * sign(g.w), n) * (texture(normal_map, t).xyz * 2.0 - "
      "1.0));";
  return whole(
      say(vertex, "p = ", kWorld,
          "; m = mat3(model) * normal; g = vec4(mat3(model) * tangent.xyz, tangent.w);"),
      say("vec3 n = normalize(m);", material.normal_map ? relief : "", sums, output(color)),
      shared + "V vec3 p; V vec3 m; V vec4 g;");
}

Glsl own_glsl() {
  return whole(
      say(kPlace, "n = normal;"),
      "color = vec4(max(dot(normalize(n), vec3(0.6, 0.8, 0)), 0.0) * vec3(1, 0.5, 0.1), 1);",
      "V vec3 n;");
}

Glsl volume_glsl() {
  return whole(
      "gl_Position = mvp * (uv.x > 0.0 ? vec4(position * light.w - light.xyz, 0) : vec4(position, "
      "1));",
      "");
}

Glsl depth_glsl() { return whole(kPlace, ""); }

}  // namespace bench
