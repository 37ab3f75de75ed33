#include <rasterizer/math/transform.hpp>
#include <rasterizer/viewer/stepper/sketch.hpp>

namespace rasterizer::viewer {

void draw_arrow(glm::vec2 from, glm::vec2 to, ImU32 color, float width) {
  if (from == to) return;
  const glm::vec2 along = normalize(to - from) * min(em(0.55f), distance(from, to));
  const glm::vec2 across(0.45f * along.y, -0.45f * along.x);
  canvas().AddLine(from, to - 0.8f * along, color, width);
  canvas().AddTriangleFilled(to + 0.5f, to + 0.5f - along - across, to + 0.5f - along + across,
                             color);
}

Sketch::Sketch(glm::vec2 turn)
    : view_(Placement{.rotate = {glm::degrees(turn.y), 0, 0}}.matrix() *
            Placement{.rotate = {0, glm::degrees(turn.x), 0}}.matrix()) {}

void Sketch::add(const std::vector<glm::vec3>& points, Stroke stroke) {
  for (const glm::vec3& point : points) {
    if (!(length(point) < 1e18f)) return;
    stroke.points.push_back(glm::vec2(view_ * point) * glm::vec2(1, -1));
    extent_.include(glm::vec3(stroke.points.back(), 0));
  }
  if (!points.empty()) strokes_.push_back(std::move(stroke));
}

void Sketch::line(glm::vec3 from, glm::vec3 to, ImU32 color, float width) {
  add({from, to}, {{}, color, width, 0, Tip::none, ""});
}
void Sketch::arrow(glm::vec3 from, glm::vec3 to, ImU32 color, const std::string& label) {
  add({from, to}, {{}, color, 2, 0, Tip::head, label});
}
void Sketch::polygon(const std::vector<glm::vec3>& vertices, ImU32 color, ImU32 fill) {
  add(vertices, {{}, color, 1.5f, fill, Tip::none, ""});
}
void Sketch::dot(glm::vec3 at, ImU32 color, const std::string& label) {
  add({at}, {{}, color, 0, 0, Tip::dot, label});
}
void Sketch::vertex(glm::vec3 at, glm::vec3 middle, VertexName name) {
  add({middle, at}, {{}, name.color(), 0, 0, Tip::dot, name.text()});
}

void Sketch::box(const Bounds& bounds, const glm::mat4& matrix, ImU32 color) {
  const auto corner = [&](int number) {
    const glm::vec4 p = matrix * glm::vec4(bounds.corner(number), 1);
    return xyz(p) / p.w;
  };
  for (int number = 0; number < 8; ++number) {
    for (const int axis : {1, 2, 4}) {
      if ((number & axis) == 0) line(corner(number), corner(number | axis), color);
    }
  }
}

void Sketch::triangle(const std::array<glm::vec3, 3>& vertices) {
  polygon({vertices.begin(), vertices.end()}, kAccent);
  for (std::size_t k = 0; k < 3; ++k)
    vertex(vertices[k], (vertices[0] + vertices[1] + vertices[2]) / 3.0f, {k});
}

void Sketch::draw(const Area& area) const {
  canvas().AddRectFilled(area.low, area.high, kBackdrop, em(0.25f));
  const glm::vec2 scales = area.shrunk(min(em(1.4f), 0.2f * area.size().y)).size() /
                           max(glm::vec2(extent_.high - extent_.low), 1e-20f);
  const float unit = em(1) / 16;
  canvas().PushClipRect(area.low, area.high, true);
  for (const Stroke& stroke : strokes_) {
    std::vector<ImVec2> points;
    points.reserve(stroke.points.size());
    for (const glm::vec2& point : stroke.points)
      points.emplace_back(area.center() +
                          (point - glm::vec2(extent_.center())) * min(scales.x, scales.y));
    const glm::vec2 end = points.back();
    const int count = static_cast<int>(points.size());
    if (stroke.fill > 0)
      canvas().AddConvexPolyFilled(points.data(), count, faded(stroke.color, stroke.fill));
    if (stroke.tip == Tip::dot) canvas().AddCircleFilled(end, 3 * unit, stroke.color);
    if (stroke.tip == Tip::head) draw_arrow(points[0], end, stroke.color, stroke.width * unit);
    for (std::size_t k = 0;
         count > 1 && stroke.tip == Tip::none && k < (count == 2 ? 1 : points.size()); ++k) {
      canvas().AddLine(points[k], points[(k + 1) % points.size()], stroke.color,
                       stroke.width * unit);
    }
    const glm::vec2 outwards = end - (count == 1 ? area.center() : glm::vec2(points[0])) + 1e-3f;
    if (!stroke.label.empty())
      write_at(end + em(0.7f) * normalize(outwards), stroke.label, stroke.color, {0.5f, 0.5f});
  }
  canvas().PopClipRect();
}

}  // namespace rasterizer::viewer
