#include <rasterizer/io/files.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
namespace {

/// The stage that each ending stands for. A `.glsl` file may be either of ours.
constexpr auto kShaderEndings = std::to_array<std::array<std::string_view, 2>>({
    {".vert", "vertex"},
    {".vs", "vertex"},
    {".vsh", "vertex"},
    {".frag", "fragment"},
    {".fs", "fragment"},
    {".fsh", "fragment"},
    {".glsl", "fragment"},
    {".geom", "geometry"},
    {".gs", "geometry"},
    {".tesc", "tessellation"},
    {".tese", "tessellation"},
    {".comp", "compute"},
});

std::string_view stage_of(const std::filesystem::path& path) {
  const std::filesystem::path inner = path.stem();
  for (const auto& [ending, stage] : kShaderEndings) {
    if (extension_of(path) == ".glsl" && extension_of(inner) == ending) return stage;
  }
  for (const auto& [ending, stage] : kShaderEndings) {
    if (extension_of(path) == ending) return stage;
  }
  return "";
}

/// The value of a material's `shader`, in a scene that lies in this folder.
Json shader_of(std::span<const std::filesystem::path> files, const std::filesystem::path& folder) {
  Json shader;
  for (const std::filesystem::path& file : files) {
    std::string stage(stage_of(file));
    if (stage.empty()) fail(file, "this is not a shader; those end in .vert, .frag or .glsl");
    if (stage != "vertex" && stage != "fragment") fail(file, stage + " shaders are left out");
    if (files.size() == 2 && &file == files.data() && extension_of(file) == ".glsl" &&
        stage_of(files[1]) == "fragment")
      stage = "vertex";
    if (shader.contains(stage)) fail(file, "there is a " + stage + " shader already");
    shader[stage] =
        to_utf8((file.parent_path() == folder ? file.filename() : absolute(file)).generic_string());
  }
  if (!shader.contains("fragment"))
    fail(files[0], "a vertex shader needs a fragment shader beside it");
  return shader;
}

}  // namespace

bool is_shader(const std::filesystem::path& path) { return !stage_of(path).empty(); }

SceneDocument stage_shaders(std::span<const std::filesystem::path> files,
                            const LoadOptions& options) {
  const Json shader = shader_of(files, files.back().parent_path());
  Json object{{"material", {{"shader", shader}}}};
  Json scene{{"size", {800, 450}}};
  if (shader.contains("vertex")) {
    object["mesh"] = {{"shape", "torus"}};
    object["material"]["diffuse"] = {0.8, 0.35, 0.1};
    object["material"]["diffuse_map"] = {{"pattern", "checker"}};
    scene = {{"background", 0.03},
             {"camera", {{"eye", {0, 2.4, 3.4}}, {"target", {0, -0.15, 0}}}},
             {"lights", Json::array({{{"position", {2, 4, 3}}}})},
             {"environment", Json::object()},
             {"sky", false}};
  }
  scene["objects"] = Json::array({object});
  return {scene, files.back(), options};
}

void add_shaders(SceneDocument& scene, std::span<const std::filesystem::path> files) {
  const Json shader = shader_of(files, scene.name().parent_path());
  if (!shader.contains("vertex"))
    fail(files[0], "on a model, a fragment shader needs a vertex shader beside it");
  if (scene.find("objects.0") == nullptr)
    fail(scene.name(), "there is no object to put a shader on");
  scene.set("objects.0.adjust.shader", shader);
}

}  // namespace rasterizer
