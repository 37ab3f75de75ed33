// A plain scene as files that need no library to read.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/commands/export/files.hpp>

namespace rasterlab {
namespace {

/// Each of these starts with a space. A float has the fewest digits that read back as it.
std::string spelt(float number) {
  std::array<char, 32> text{};
  for (int digits = 6; digits <= 9; ++digits) {
    std::snprintf(text.data(), text.size(), " %.*g", digits, number == 0 ? 0.0 : double{number});
    if (std::strtof(text.data(), nullptr) == number) break;
  }
  return text.data();
}

std::string spelt(int number) { return say(" ", number); }
std::string spelt(std::string_view word) { return say(" ", word); }

template <glm::length_t N, class T>
std::string spelt(const glm::vec<N, T>& vector) {
  std::string text;
  for (int k = 0; k < N; ++k) text += spelt(vector[k]);
  return text;
}

/// Row by row.
template <glm::length_t N>
std::string spelt(const glm::mat<N, N, float>& matrix) {
  std::string text;
  for (int row = 0; row < N; ++row) text += " " + spelt(transpose(matrix)[row]);
  return text;
}

std::string line_of(const char* key, const auto&... values) {
  return key + (spelt(values) + ...) + "\n";
}

template <class Enum>
std::string_view word_for(Enum value, std::initializer_list<std::string_view> words) {
  return name_in(words, value);
}

std::string view_lines(const Scene& scene) {
  const Settings& settings = scene.settings;
  const Camera& camera = scene.camera;
  const glm::vec4 viewer = settings.distant_viewer || camera.height
                               ? glm::vec4(normalize(camera.eye - camera.target), 0)
                               : camera.viewpoint();
  return say("rasterlab_export 1\n", line_of("size", scene.size),
             line_of("background", scene.background), line_of("ambient", scene.ambient),
             line_of("srgb", int{settings.srgb}),
             line_of("shading", word_for(settings.shading, {"phong", "gouraud", "flat"})),
             line_of("highlight", word_for(settings.specular, {"phong", "blinn", "none"})),
             line_of("filter", word_for(settings.filter, {"nearest", "bilinear", "", "trilinear"})),
             line_of("shadows", int{settings.shadows != Shadows::none}), "\n",
             line_of("eye", camera.eye), line_of("target", camera.target), line_of("up", camera.up),
             camera.height ? line_of("height", *camera.height) : line_of("fov", camera.fov),
             line_of("near", camera.near_plane), line_of("far", camera.far_plane),
             line_of("view", camera.view()),
             line_of("projection", camera.projection(scene.aspect())), line_of("viewer", viewer));
}

std::string light_lines(const Light& light) {
  std::string text =
      "\n" + line_of("light", word_for(light.type, {"directional", "point", "spot"}));
  if (light.type != LightType::directional)
    text += line_of("position", light.position) + line_of("attenuation", light.attenuation);
  if (light.type != LightType::point) text += line_of("direction", light.direction);
  if (light.type == LightType::spot)
    text += line_of("cutoff", light.cutoff) + line_of("exponent", light.exponent);
  return text + line_of("diffuse", light.diffuse.value_or(light.color)) +
         line_of("specular", light.specular.value_or(light.color));
}

/// As MTL has them.
std::string color_lines(const Material& m) {
  return say(line_of("Ka", m.ambient.value_or(m.diffuse)), line_of("Kd", m.diffuse),
             line_of("Ks", m.specular), line_of("Ke", m.emissive), line_of("Ns", m.shininess),
             line_of("d", m.opacity));
}

std::string object_lines(const Object& object, const std::string& mesh,
                         const std::string& texture) {
  const Material& m = object.material;
  const auto wrap = [](Wrap mode) { return word_for(mode, {"repeat", "clamp", "mirror"}); };
  return say("\n", line_of("object", mesh), line_of("model", object.transform),
             line_of("normal_matrix", normal_matrix(object.transform)),
             line_of("front_face", is_mirroring(object.transform) ? "cw" : "ccw"),
             line_of("two_sided", int{m.two_sided}), line_of("unlit", int{m.unlit}),
             line_of("casts_shadow", int{object.casts_shadow}), color_lines(m),
             texture.empty()
                 ? ""
                 : line_of("texture", texture) +
                       line_of("wrap", wrap(m.diffuse_map.wrap_u), wrap(m.diffuse_map.wrap_v)));
}

std::string obj_text(const MeshData& mesh, const std::string& material, bool srgb) {
  std::string text = "mtllib scene.mtl\n";
  for (std::size_t v = 0; v < mesh.positions.size(); ++v) {
    if (mesh.colors.empty()) {
      text += line_of("v", mesh.positions[v]);
      continue;
    }
    glm::vec3 color(mesh.colors[v]);
    for (int c = 0; c < 3 && srgb; ++c) color[c] = color[c] == 1 ? 1 : encode_srgb(color[c]);
    text += line_of("v", mesh.positions[v], color);
  }
  for (const glm::vec2& uv : mesh.uvs) text += line_of("vt", uv);
  for (const glm::vec3& normal : mesh.normals) text += line_of("vn", normal);
  text += line_of("usemtl", material);
  for (const Triangle& triangle : mesh.triangles) {
    text += "f";
    for (const std::uint32_t v : triangle) text += say(" ", v + 1, "/", v + 1, "/", v + 1);
    text += "\n";
  }
  return text;
}

}  // namespace

void add_image(ExportFiles& files, const std::string& name, Image image) {
  const SharedImage shared = std::make_shared<const Image>(std::move(image));
  for (const char* ending : {".png", ".ppm"}) files.emplace_back(name + ending, shared);
}

ExportFiles scene_files(const Scene& plain, int threads) {
  ExportFiles files;
  std::string text = view_lines(plain);
  for (const Light& light : plain.lights) text += light_lines(light);

  // What several objects share is written once.
  std::vector<Texture> textures;
  std::map<std::string, std::string> materials;
  std::map<std::pair<const MeshData*, std::string>, std::string> meshes;
  std::string library;
  for (std::size_t number = 0; const Object& object : plain.objects) {
    std::string texture;
    if (const Texture& own = object.material.diffuse_map.texture) {
      const auto place = std::ranges::find(textures, own);
      texture = say("texture", place - textures.begin());
      if (place == textures.end()) {
        textures.push_back(own);
        add_image(files, texture, image_of(own, plain.settings.srgb));
      }
    }
    const std::string values =
        color_lines(object.material) + (texture.empty() ? "" : line_of("map_Kd", texture + ".png"));
    const auto [material, is_new] = materials.emplace(values, say("material", materials.size()));
    if (is_new) library += line_of("newmtl", material->second) + values + "illum 2\n\n";
    const auto [mesh, is_first] = meshes.emplace(std::pair(&object.mesh.data(), material->second),
                                                 say("object", number++, ".obj"));
    if (is_first) {
      files.emplace_back(mesh->second,
                         obj_text(object.mesh.data(), material->second, plain.settings.srgb));
    }
    text += object_lines(object, mesh->second, texture);
  }
  files.emplace(files.begin(), "scene.txt", text);  // First, since it marks a folder as an export.
  files.emplace_back("scene.mtl", library);
  add_image(files, "expected", render(plain, {.threads = threads}));
  return files;
}

}  // namespace rasterlab
