#include <glm/gtc/matrix_transform.hpp>

#include <tests/support/drawing.hpp>

namespace test {

glm::mat4 pixel_space(const Framebuffer& frame) {
  return glm::ortho<float>(0, to_real(frame.width()), to_real(frame.height()), 0, 0, -1);
}

void draw(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const DrawState& state) {
  frame.draw(mesh, Colored{mvp}, state);
}

void draw_pixels(Framebuffer& frame, const Mesh& mesh, const DrawState& state) {
  draw(frame, mesh, pixel_space(frame), state);
}

Mesh triangle(vec3 a, vec3 b, vec3 c, vec4 color) {
  return Mesh({.positions = {a, b, c}, .colors = {color, color, color}, .triangles = {{0, 1, 2}}});
}

Mesh quad(vec3 a, vec3 b, vec3 c, vec3 d, vec4 color) {
  return Mesh({.positions = {a, b, c, d},
               .uvs = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
               .colors = {color, color, color, color},
               .triangles = {{0, 1, 2}, {0, 2, 3}}});
}

Mesh cover(float depth, vec4 color) {
  return triangle({0, 0, depth}, {0, 999, depth}, {999, 0, depth}, color);
}

MeshData floor_quad() {
  return {.positions = {{-100, -1, 10}, {100, -1, 10}, {100, -1, -100}, {-100, -1, -100}},
          .uvs = {{-100, -10}, {100, -10}, {100, 100}, {-100, 100}},
          .triangles = {{0, 1, 2}, {0, 2, 3}}};
}

std::string stencil_picture(const Framebuffer& frame) {
  std::string text = "\n";
  for (int y = 0; y < frame.height(); ++y) {
    for (int x = 0; x < frame.width(); ++x)
      text += ".123456789"[std::min<int>(frame.stencil()(x, y), 9)];
    text += '\n';
  }
  return text;
}

int levels_apart(Rgba8 a, Rgba8 b) {
  const glm::ivec4 apart = abs(glm::ivec4(a) - glm::ivec4(b));
  return std::max({apart.r, apart.g, apart.b, apart.a});
}

int pixels_apart(const Image& a, const Image& b, int levels) {
  int count = 0;
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x)
      count += levels_apart(a.rgba8(x, y), b.rgba8(x, y)) > levels ? 1 : 0;
  }
  return count;
}

vec3 center_color(const Image& image) { return image.get(image.width() / 2, image.height() / 2); }

std::string error_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace test
