#include <rasterizer/glsl.hpp>
#include <rasterizer/io/image_file.hpp>

using namespace rasterizer;

constexpr const char* kVertex = R"(#version 330 core
in vec3 position, normal;
uniform mat4 mvp;
out vec3 n;
void main() {
  n = normal;
  gl_Position = mvp * vec4(position, 1);
})";

constexpr const char* kFragment = R"(#version 330 core
in vec3 n;
uniform vec3 to_light;
out vec4 color;
void main() {
  color = vec4(max(dot(normalize(n), to_light), 0) * vec3(1, 0.7, 0.3), 1);
})";

int main() {
  Framebuffer frame(640, 480);
  GlslShader shader(kVertex, kFragment);
  shader.set("mvp", Camera{.eye = {0, 2.5f, 3}}.view_projection(frame.aspect()));
  shader.set("to_light", glm::vec3(0.6f, 0.8f, 0));
  frame.draw(shapes::torus(), shader);
  save_png("glsl.png", frame.color());
}
