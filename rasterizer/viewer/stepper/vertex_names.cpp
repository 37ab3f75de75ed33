#include <algorithm>
#include <map>

#include <rasterizer/viewer/stepper/vertex_names.hpp>

namespace rasterizer::viewer {

VertexNames::VertexNames(std::span<const ClipNote> cuts) {
  for (const ClipNote& cut : cuts) {
    for (const ClipVertex& vertex : cut.polygon) {
      if ((*this)(vertex).number == 3 + made_.size()) made_.push_back(vertex);
    }
  }
}

// A vertex that has no name yet gets the next one.
VertexName VertexNames::operator()(const ClipVertex& vertex) const {
  for (int k = 0; k < 3; ++k) {
    if (vertex.weights == glm::mat3(1)[k]) return {static_cast<std::size_t>(k)};
  }
  const auto found = std::ranges::find(made_, vertex.weights, &ClipVertex::weights);
  return {3 + static_cast<std::size_t>(found - made_.begin())};
}

std::array<std::size_t, 3> VertexNames::listed_order(const SetupRecord& piece) const {
  std::array<std::size_t, 3> order{0, 1, 2};
  if (piece.signed_area <= 0) std::swap(order[1], order[2]);
  const auto number = [&](std::size_t place) { return (*this)(piece.sources[place]).number; };
  std::ranges::rotate(order, std::ranges::min_element(order, {}, number));
  return order;
}

void mark_vertices(const Trace& trace, const Area& area,
                   const std::function<glm::vec2(SubpixelPoint)>& place) {
  const VertexNames name(trace.cuts);
  std::map<std::size_t, glm::vec2> points;  // The pieces have vertices in common.
  for (const SetupRecord& piece : trace.pieces) {
    for (std::size_t k = 0; k < 3; ++k)
      points[name(piece.sources[k]).number] = place(piece.corners[k].point);
  }
  glm::vec2 middle(0);
  for (const auto& [number, point] : points) middle += point / static_cast<float>(points.size());

  const SmallText small;
  for (const auto& [number, point] : points) {
    if (point != clamp(point, area.low, area.high)) continue;
    const VertexName own{number};
    canvas().AddCircleFilled(point, em(0.25f), own.color());
    const glm::vec2 outwards = point == middle ? glm::vec2(0, -1) : normalize(point - middle);
    badge(clamp(point + em(1.2f) * outwards, area.low + em(0.7f), area.high - em(0.7f)), own.text(),
          own.color(), {0.5f, 0.5f});
  }
}

Table headed_by(std::span<const VertexName> names) {
  Table table{{{""}}};
  for (const VertexName& name : names) {
    table.rows[0].push_back(name.text());
    table.heading_colors.push_back(name.color());
  }
  return table;
}

}  // namespace rasterizer::viewer
