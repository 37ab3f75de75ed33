// GLSL, which llvmpipe gets as the very same text.
#include <bench/workloads.hpp>
#include <rasterizer/glsl.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/shading/plain.hpp>

namespace bench {
namespace {

constexpr const char* kSurfaceVertex = R"(#version 330
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
uniform mat4 mvp, model;
out vec3 p, n;
out vec2 t;
void main() {
  p = vec3(model * vec4(position, 1)); n = mat3(model) * normal; t = uv;
  gl_Position = mvp * vec4(position, 1);
})";

std::string lit_fragment(int lights, const std::string& paint) {
  return R"(#version 330
in vec3 p, n;
in vec2 t;
uniform sampler2D diffuse_map;
uniform vec3 lamps[4] = vec3[](vec3(-3, 6, 5), vec3(4, 3, 2), vec3(0, 4, -4), vec3(1, 1, 5));
uniform vec3 seen_from = vec3(1.9, 2.7, 4.5);
uniform float shininess = 40;
out vec4 color;
void main() {
  vec3 N = normalize(n), V = normalize(seen_from - p);
  float diffuse = 0.1, specular = 0;
  for (int k = 0; k < )" +
         std::to_string(lights) + R"(; k++) {
    vec3 L = normalize(lamps[k] - p);
    if (dot(N, L) <= 0) continue;
    diffuse += 0.4 * dot(N, L);
    specular += 0.3 * pow(max(dot(reflect(-L, N), V), 0), shininess);
  }
  color = vec4()" +
         paint + " * diffuse + specular, 1);\n}";
}

/// One of demos/shaders, with what Shadertoy would put around it.
Glsl toy(const std::string& name) {
  return {
      "#version 330\nlayout(location = 0) in vec4 position; void main() { gl_Position = "
      "vec4(position.xy, 0, 1); }",
      "#version 330\nuniform vec3 iResolution = vec3(1920, 1080, 1); uniform float iTime = 1.0;\n" +
          read_file(SOURCE_FOLDER "/demos/shaders/" + name + ".frag") +
          "out vec4 result; void main() { mainImage(result, gl_FragCoord.xy); }"};
}

Scene on_screen() { return {.size = {1920, 1080}, .objects = {{screen_triangle()}}}; }

}  // namespace

void add_shader_frames(std::vector<Workload>& all) {
  const auto add = [&](const std::string& name, const Glsl& glsl,
                       const std::function<Scene()>& make) {
    const auto scene = [=] {
      Scene made = make();
      made.settings.srgb = false;
      const auto shader = std::make_shared<GlslMaterial>(GlslShader(glsl.vertex, glsl.fragment));
      for (Object& object : made.objects) {
        object.material.shader = shader;
        object.material.diffuse_map.scale = glm::vec2(1);
      }
      return made;
    };
    all.push_back({"glsl/" + name, scene, Mode::scene, false, 0, glsl});
  };
  add("model", {kSurfaceVertex, lit_fragment(1, "vec3(1, 0.8, 0.6)")},
      [] { return staged_model(Shadows::none); });
  add("four_lights", {kSurfaceVertex, lit_fragment(4, "texture(diffuse_map, t).rgb")},
      [] { return textured_shapes(Shadows::none, 1); });
  add("clouds", toy("clouds"), on_screen);
  add("blobs", toy("blobs"), on_screen);
}

}  // namespace bench
