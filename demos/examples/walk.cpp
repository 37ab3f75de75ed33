// Walk with W, A, S and D, and drag to look around. Space drops a cube where you stand.
#include <rasterizer/viewer.hpp>

using namespace rasterizer;

int main() {
  Viewer viewer;
  viewer.camera = {.eye = {0, 1.5f, 5}, .target = {0, 1, 0}};
  viewer.first_person(3);
  std::vector<glm::vec3> cubes{{0, 0.3f, 0}};
  viewer.update([&](const Input& input) {
    if (input.was_pressed("space"))
      cubes.emplace_back(viewer.camera.eye.x, 0.3f, viewer.camera.eye.z);
    viewer.text = "Cubes: " + std::to_string(cubes.size());
  });
  const Mesh cube = shapes::cube();
  const Mesh floor = shapes::plane();
  const Lighting lighting(glm::vec3(0.1f), std::vector<Light>{{.position = {2, 6, 4}}});
  viewer.add("walk", [&](Framebuffer& frame) {
    const ShadingContext context{viewer.camera.view_projection(frame.aspect()),
                                 viewer.camera.viewpoint(), lighting};
    draw_shaded(frame, floor, Placement{.scale = glm::vec3(10)}.matrix(), {}, context);
    for (const glm::vec3& place : cubes) {
      draw_shaded(frame, cube, Placement{.scale = glm::vec3(0.3f), .translate = place}.matrix(),
                  {.diffuse = {0.9f, 0.4f, 0.1f}}, context);
    }
  });
  viewer.run();
}
