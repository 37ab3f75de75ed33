// One triangle with a colour at each corner. Its shader is plain C++: no templates.
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/rasterizer.hpp>

using namespace rasterizer;

struct Colors {
  struct Varyings {
    glm::vec4 color;
  };

  // The positions are already in clip space, where the screen runs from -1 to 1.
  static glm::vec4 vertex(const Vertex<float>& in, Varyings& out) {
    out.color = in.color;
    return {in.position, 1};
  }

  static glm::vec4 fragment(const Varyings& in) { return in.color; }
};

int main() {
  const Mesh triangle({.positions = {{-0.8f, -0.8f, 0}, {0.8f, -0.8f, 0}, {0, 0.8f, 0}},
                       .colors = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}},
                       .triangles = {{0, 1, 2}}});
  Framebuffer frame(640, 480);
  frame.draw(triangle, Colors{});
  save_png("triangle.png", frame.color());
}
