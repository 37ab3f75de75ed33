#include <rasterizer/io/image_file.hpp>
#include <tests/support/models.hpp>

namespace test {

void Models::write_image(const std::string& name, Rgba8 left, std::optional<Rgba8> right) const {
  Image image(right ? 256 : 1, 1);
  for (int x = 0; x < image.width(); ++x)
    image.bytes()(x, 0) = round(glm::mix(vec4(left), vec4(right.value_or(left)), to_real(x) / 255));
  save_png(folder.write(name, ""), image);
}

float area_facing_z(const Model& model) {
  float area = 0;
  for (const Object& object : model.objects) {
    const auto place = [&](std::uint32_t v) {
      return glm::mat3(object.transform) * object.mesh.data().positions[v];
    };
    for (const auto [a, b, c] : object.mesh.data().triangles)
      area += cross(place(b) - place(a), place(c) - place(a)).z / 2;
  }
  return area;
}

vec4 triangle_color(const Model& model, std::size_t triangle) {
  const Mesh& mesh = model.objects.at(0).mesh;
  return mesh.vertex(mesh.data().triangles.at(triangle)[0]).color;
}

vec3 head_on(const Model& model, Shading shading, Pipeline pipeline) {
  return center_color(render({.size = {9, 9},
                              .ambient = vec3(0),
                              .camera = {.height = 0.09f},
                              .lights = {{.type = LightType::directional, .direction = {0, 0, -1}}},
                              .objects = model.objects,
                              .settings = {.shading = shading, .srgb = false}},
                             {pipeline}));
}

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part) {
  std::string result;
  for (std::size_t at = text.find(old_part); at != std::string_view::npos;
       at = text.find(old_part)) {
    result.append(text.substr(0, at)).append(new_part);
    text.remove_prefix(at + old_part.size());
  }
  return result.append(text);
}

}  // namespace test
