#pragma once

#include <rasterizer/math/bounds.hpp>
#include <rasterizer/viewer/stepper/vertex_names.hpp>

namespace rasterizer::viewer {

/// A line drawing of things in space, seen from aside and scaled to fill its area.
class Sketch {
 public:
  /// Turned about y and then tipped, in radians. With no turn, x runs right and y up.
  explicit Sketch(glm::vec2 turn = {0, 0});

  void line(glm::vec3 from, glm::vec3 to, ImU32 color, float width = 1);
  void arrow(glm::vec3 from, glm::vec3 to, ImU32 color, const std::string& label = "");
  void polygon(const std::vector<glm::vec3>& vertices, ImU32 color, ImU32 fill = 60);
  void dot(glm::vec3 at, ImU32 color, const std::string& label = "");

  /// A dot in its colour, with its name on the side away from `middle`.
  void vertex(glm::vec3 at, glm::vec3 middle, VertexName name);

  /// A box after a matrix and the division by w: a frustum, for an inverse projection.
  void box(const Bounds& bounds, const glm::mat4& matrix, ImU32 color = kRule);

  /// With its vertices named A, B and C.
  void triangle(const std::array<glm::vec3, 3>& vertices);

  void draw(const Area& area) const;

 private:
  /// What a stroke has at its last point.
  enum class Tip { none, head, dot };

  struct Stroke {
    std::vector<glm::vec2> points;
    ImU32 color;
    float width;
    ImU32 fill;
    Tip tip;
    std::string label;
  };

  void add(const std::vector<glm::vec3>& points, Stroke stroke);

  glm::mat3 view_;
  Bounds extent_;
  std::vector<Stroke> strokes_;
};

void draw_arrow(glm::vec2 from, glm::vec2 to, ImU32 color, float width);

}  // namespace rasterizer::viewer
