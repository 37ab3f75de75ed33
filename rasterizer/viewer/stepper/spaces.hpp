// A triangle and the view volume in the spaces of the vertex stage, for the panels' sketches.
#pragma once

#include <rasterizer/viewer/stepper/sketch.hpp>
#include <rasterizer/viewer/stepper/trace.hpp>

namespace rasterizer::viewer {

inline const Bounds kNdcCube{glm::vec3(-1), glm::vec3(1)};
using Points = std::array<glm::vec4, 3>;

inline Points moved(const glm::mat4& matrix, const Points& points) {
  return {matrix * points[0], matrix * points[1], matrix * points[2]};
}

inline std::array<glm::vec3, 3> divided(const Points& p) {
  return {xyz(p[0]) / p[0].w, xyz(p[1]) / p[1].w, xyz(p[2]) / p[2].w};
}

inline Points clip_positions(const Trace& trace) {
  return {trace.vertices[0].clip_position, trace.vertices[1].clip_position,
          trace.vertices[2].clip_position};
}

/// From the cube of normalized device coordinates (NDC) to eye space, with the far plane brought
/// close behind the triangle.
inline glm::mat4 short_frustum(const Scene& scene, const Points& in_eye) {
  Camera camera = scene.camera;
  float reach = 1.5f * camera.near_plane;
  for (const glm::vec3& vertex : divided(in_eye))
    reach = std::isfinite(vertex.z) ? max(-vertex.z, reach) : reach;
  camera.far_plane = min(1.15f * reach + 1e-3f, camera.far_plane);
  return inverse(camera.projection(scene.aspect()));
}

/// Four numbers cannot be drawn. With perspective, x, y and -w show the view volume as a pyramid.
/// Without it w is 1, and x, y and -z show a cube.
class ClipSpace {
 public:
  explicit ClipSpace(const Points& triangle)
      : is_parallel_(triangle[0].w == 1 && triangle[1].w == 1 && triangle[2].w == 1),
        reach_(1.15f * max(max(triangle[0].w, triangle[1].w), max(triangle[2].w, 1e-3f))) {}

  glm::vec3 place(const glm::vec4& clip) const {
    return {clip.x, clip.y, is_parallel_ ? -clip.z : -clip.w};
  }

  void add_view_volume(Sketch& sketch, ImU32 color) const {
    if (is_parallel_) return sketch.box(kNdcCube, glm::mat4(1), color);
    const auto corner = [&](int k) { return reach_ * kNdcCube.corner(k); };
    for (int k = 0; k < 4; ++k) sketch.line({0, 0, 0}, corner(k), color);
    sketch.polygon({corner(0), corner(1), corner(3), corner(2)}, color, 0);
  }

 private:
  bool is_parallel_;
  float reach_;
};

}  // namespace rasterizer::viewer
