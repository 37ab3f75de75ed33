// A vertex keeps one name and one colour through all the stages, however they reorder it.
#pragma once

#include <rasterizer/viewer/gui/table.hpp>
#include <rasterizer/viewer/stepper/trace.hpp>

namespace rasterizer::viewer {

struct VertexName {
  /// 0 to 2 for the triangle's own vertices, and from 3 on for those that clipping made.
  std::size_t number;

  std::string text() const { return {static_cast<char>('A' + number)}; }
  ImU32 color() const { return number < 3 ? kSeries[number] : kViolet; }
};

inline constexpr std::array<VertexName, 3> kOwnVertices{{{0}, {1}, {2}}};

/// The triangle's vertices are A, B and C. New ones are D, E and so on, as the cuts made them.
class VertexNames {
 public:
  explicit VertexNames(std::span<const ClipNote> cuts);

  VertexName operator()(const ClipVertex& vertex) const;

  /// The places of a piece's vertices, in the winding that it had before set-up, from the first
  /// name on.
  std::array<std::size_t, 3> listed_order(const SetupRecord& piece) const;

 private:
  std::vector<ClipVertex> made_;
};

/// Marks and names the vertices that reached the screen, if `place` puts them in the area.
void mark_vertices(const Trace& trace, const Area& area,
                   const std::function<glm::vec2(SubpixelPoint)>& place);

/// A table's heading: an empty cell, and then the names in their colours.
Table headed_by(std::span<const VertexName> names);

}  // namespace rasterizer::viewer
