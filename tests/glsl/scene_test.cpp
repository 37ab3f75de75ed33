// GLSL in scene files, against the built-in shader drawing the same.
#include <rasterizer/inspect/recording.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterlab/model/session.hpp>
#include <tests/support/files.hpp>

namespace test {
namespace {

Json inline_shader(const std::string& vertex, const std::string& fragment,
                   const Json& uniforms = Json::object()) {
  Json shader{{"fragment", {{"source", "#version 330\nout vec4 color;\n" + fragment}}},
              {"uniforms", uniforms}};
  if (!vertex.empty()) shader["vertex"] = {{"source", "#version 330\n" + vertex}};
  return {{"shader", shader}};
}

/// A red ball over a floor that mirrors it.
SceneDocument ball_and_floor() {
  return {Json::parse(R"({
    "size": [96, 72], "camera": {"eye": [0, 3, 6], "target": [0, 0.5, 0]}, "settings": {"srgb": false},
    "lights": [{"type": "directional", "direction": [-1, -3, -0.5]}],
    "objects": [
      {"mesh": {"shape": "sphere"}, "translate": [1, 1.5, 0], "material": {"unlit": true, "diffuse": [1, 0, 0]}},
      {"mesh": {"shape": "plane"}, "scale": 4, "casts_shadow": false, "material": {"mirror": 0.3}}]})"),
          "ball.json",
          {}};
}

ON_BOTH_PIPELINES(GlslScene);

TEST_P(GlslScene, ShowsAndCastsAndMirrorsTheShapeThatItsVertexShaderMakes) {
  for (const char* setting : {"shadows=volumes", "shadows=maps", "reversed_z=true", "multisample=4",
                              "srgb=true", "exposure=0.5"}) {
    SceneDocument plain = ball_and_floor();
    plain.set("shadows=volumes");
    plain.set(setting);
    SceneDocument moved = plain;
    moved.set("objects.0.translate", {-20, 1.5, 0});
    moved.set("objects.0.material",
              inline_shader("in vec3 aPos; uniform mat4 model, view, projection;"
                            "void main() { gl_Position = projection * view * model * vec4(aPos + "
                            "vec3(21, 0, 0), 1); }",
                            "void main() { color = vec4(1, 0, 0, 1); }"));
    EXPECT_LE(pixels_apart(picture(moved.build()), picture(plain.build()), 2), 6) << setting;
  }
}

TEST_P(GlslScene, ReadsTheLightsAndTheirShadowMaps) {
  SceneDocument scene = ball_and_floor();
  scene.set("shadows=maps");
  scene.set("objects.1.material", Json::object());
  const Image built_in = picture(scene.build());
  scene.set(
      "objects.1.material",
      inline_shader("in vec4 position; uniform mat4 mvp, model, to_light; out vec3 seen;"
                    "void main() { gl_Position = mvp * position; seen = (to_light * model * "
                    "position).xyz * 0.5 + 0.5; }",
                    "in vec3 seen; uniform sampler2DShadow map; uniform vec3 toward, ambient, kd;"
                    "void main() { color = vec4(kd * (ambient + normalize(toward).y * texture(map, "
                    "seen)), 1); }",
                    {{"to_light", "lights.0.shadow_matrix"},
                     {"map", "lights.0.shadow_map"},
                     {"toward", "lights.0.position"},
                     {"ambient", "ambient"},
                     {"kd", "material.diffuse"}}));
  EXPECT_LE(pixels_apart(picture(scene.build()), built_in, 40), 8);
  scene.set("shadows=none");
  EXPECT_GT(pixels_apart(picture(scene.build()), built_in, 40), 100);
}

// The ball lies across an edge of the light's cube. Rays say where its shadow is.
TEST_P(GlslScene, ReadsThePointLightsShadowMapAsOneViewAndAsACube) {
  SceneDocument scene = ball_and_floor();
  scene.set("shadows=maps");
  scene.set("map_size=256");
  scene.set("lights", Json::parse(R"([{"position": [3, 3.5, 0]}])"));
  const auto with_lit = [&](const std::string& lit) {
    scene.set(
        "objects.1.material",
        inline_shader("in vec4 position; uniform mat4 mvp, model; out vec3 p;"
                      "void main() { gl_Position = mvp * position; p = (model * position).xyz; }",
                      "in vec3 p; uniform vec3 lightPos; uniform mat4 lightSpaceMatrix;"
                      "uniform sampler2DShadow shadowMap; uniform samplerCube depthMap;"
                      "uniform float far_plane; void main() { vec3 d = p - lightPos;"
                      "vec4 seen = lightSpaceMatrix * vec4(p, 1); color = vec4(" +
                          lit + "); }"));
    return picture(scene.build());
  };
  const Image by_rays = with_lit("length(cross(vec3(1, 1.5, 0) - lightPos, normalize(d))) > 1");
  EXPECT_GT(pixels_apart(with_lit("1"), by_rays, 128), 100);
  EXPECT_LE(
      pixels_apart(with_lit("texture(shadowMap, seen.xyz / seen.w * 0.5 + 0.5)"), by_rays, 128), 8);
  EXPECT_LE(pixels_apart(with_lit("texture(depthMap, d).r * far_plane > length(d)"), by_rays, 128),
            8);

  scene.set("objects.1.casts_shadow", true);
  scene.set("objects.1.scale", 100);
  EXPECT_THAT(error_of([&] { with_lit("texture(shadowMap, seen.xyz)"); }),
              testing::HasSubstr("read its shadow_cube"));
}

TEST_P(GlslScene, PostProcessesThePicturesBeforeIt) {
  SceneDocument scene = ball_and_floor();
  scene.set("srgb=true");
  const Image plain = picture(scene.build());
  Json objects = *scene.find("objects");
  objects.insert(objects.begin(),
                 Json{{"material", inline_shader("",
                                                 "in vec2 uv; uniform sampler2D last; void main() "
                                                 "{ color = vec4(1 - texture(last, uv).rgb, 1); }",
                                                 {{"last", "picture"}})}});
  objects.push_back(
      {{"material", inline_shader("",
                                  "in vec2 uv; uniform sampler2D first, last; void main() { color "
                                  "= vec4(texture(first, uv).r, texture(last, uv).gb, 1); }",
                                  {{"first", "pictures.0"}, {"last", "picture"}})}});
  scene.set("objects", objects);
  Image expected = plain;
  for (Rgba8& pixel : expected.bytes().values())
    pixel = Rgba8(pixel.r, 255 - pixel.g, 255 - pixel.b, 255);
  EXPECT_EQ(pixels_apart(picture(scene.build()), expected, 1), 0);
}

TEST_P(GlslScene, BlendsAndFollowsTheAnimation) {
  Json material =
      inline_shader("", "uniform float u_time; void main() { color = vec4(1, 1, 1, u_time); }");
  material["alpha"] = "blend";
  const Json scene{{"size", {4, 4}}, {"objects", Json::array({{{"material", material}}})}};
  EXPECT_LE(levels_apart(picture(parse_scene(scene.dump(), "a.json", {.frame = 12})).rgba8(1, 1),
                         {102, 102, 102, 255}),
            1);
}

TEST(GlslSceneViews, ShowTheShapeThatTheShaderMakesAndNoPostProcessing) {
  const SceneDocument plain = ball_and_floor();
  SceneDocument own = plain;
  own.set("objects.1.material", Json::object());
  const Scene expected = own.build();
  own.set("objects.0.translate", {0, 1.5, 0});
  own.set("objects.0.material", inline_shader("in vec4 aPos; uniform mat4 mvp; void main() { "
                                              "gl_Position = mvp * (aPos + vec4(1, 0, 0, 0)); }",
                                              "void main() {}"));
  Json objects = *own.find("objects");
  objects.push_back(
      {{"material",
        inline_shader("", "uniform sampler2D s; void main() { color = texture(s, vec2(0)); }",
                      {{"s", "picture"}})}});
  own.set("objects", objects);
  const auto view_of = [](const Scene& scene, Recording::Buffer buffer) {
    Renderer renderer;
    Recording recording(scene, renderer);
    return recording.view(buffer, recording.end());
  };
  for (const auto buffer :
       {Recording::Buffer::wireframe, Recording::Buffer::mip_level, Recording::Buffer::overdraw})
    EXPECT_LE(pixels_apart(view_of(own.build(), buffer), view_of(expected, buffer), 8), 6)
        << static_cast<int>(buffer);
}

TEST(GlslSceneFile, TellsAMisspeltUniformOnce) {
  std::vector<std::string> warnings;
  const Json material =
      inline_shader("", "uniform float gain; void main() { color = vec4(gain); }", {{"gian", 1}});
  const SceneDocument scene(
      {{"objects", Json::array({{{"material", material}}})}}, "a.json",
      {.warn = [&](const std::string& message) { warnings.push_back(message); }});
  scene.build();
  scene.build();
  EXPECT_THAT(warnings, testing::ElementsAre(testing::ContainsRegex("gian.*did you mean.*gain")));
}

TEST(GlslWindow, ReloadsAFileAndKeepsTheLastGoodShaderAndTheUsersChanges) {
  const Folder folder;
  auto write = [&, age = 100](const std::string& green) mutable {
    const std::filesystem::path file =
        folder.write("toy.frag",
                     "precision highp float; struct Look { float red; }; uniform Look looks[1];\n"
                     "void main() { gl_FragColor = vec4(looks[0].red, " +
                         green + ", 0, 1); }");
    last_write_time(file, last_write_time(file) - std::chrono::seconds(age--));
  };
  write("0.2");
  rasterlab::Options options;
  options.input = name_of(folder / "toy.frag");
  options.scene.size = "4x4";
  rasterlab::Session session(options);
  const auto shown = [&] { return render(session.scene()).rgba8(1, 1); };
  session.set("objects.0.material.shader.uniforms.looks[0].red", 1);
  EXPECT_FALSE(session.reload_if_changed());

  write("oops");
  EXPECT_TRUE(session.reload_if_changed());
  session.set_frame(3);
  EXPECT_THAT(session.error, testing::HasSubstr("toy.frag:2: 'oops'"));
  EXPECT_EQ(shown(), Rgba8(255, 51, 0, 255));

  write("0.4");
  EXPECT_TRUE(session.reload_if_changed());
  EXPECT_EQ(session.error, "");
  EXPECT_EQ(shown(), Rgba8(255, 102, 0, 255));

  create_directory(folder / "saved");
  session.save(folder / "saved/scene.json");
  EXPECT_EQ(render(load_scene(folder / "saved/scene.json")).rgba8(1, 1), shown());
}

}  // namespace
}  // namespace test
