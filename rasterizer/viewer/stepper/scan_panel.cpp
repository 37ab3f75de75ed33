#include <algorithm>

#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/scan.hpp>
#include <rasterizer/viewer/stepper/figures.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {
namespace {

void draw_lattice(const Placed& grid, const Rect& window, glm::ivec2 every, ImU32 color,
                  float width) {
  for (int x = 0; x <= window.width; ++x) {
    if ((window.x + x) % every.x == 0)
      canvas().AddLine(round(grid.to_window({x, 0})), round(grid.to_window({x, window.height})),
                       color, width);
  }
  for (int y = 0; y <= window.height; ++y) {
    if ((window.y + y) % every.y == 0)
      canvas().AddLine(round(grid.to_window({0, y})), round(grid.to_window({window.width, y})),
                       color, width);
  }
}

/// A column for each vertex: the edge opposite it, and the barycentric coordinate that gives.
void show_barycentrics(const Trace::Visit& visit, const Stepper::View& now) {
  const SetupRecord& piece = now.trace.pieces[visit.piece];
  const VertexNames name(now.trace.cuts);
  const std::array order = name.listed_order(piece);
  const auto name_at = [&](std::size_t k) { return name(piece.sources[k % 3]); };
  Table table = headed_by({{name_at(order[0]), name_at(order[1]), name_at(order[2])}});
  const auto add_row = [&](const std::string& label, const auto& cell) {
    table.rows.push_back({label});
    for (const std::size_t k : order) table.rows.back().push_back(cell(k));
  };
  add_row("opposite edge, pixels²", [&](std::size_t k) {
    return say("E_", name_at(k + 1).text(), name_at(k + 2).text(),
               "(P) = ", signed_figure(in_square_pixels(visit.coverage.edge_values[k])));
  });
  add_row("a tie here is", [&](std::size_t k) {
    return is_top_left(piece.corners[(k + 1) % 3].point, piece.corners[(k + 2) % 3].point)
               ? "in (top or left)"
               : "out";
  });
  if (!now.fragment || !visit.coverage.covered) return table.show();

  const FragmentRecord& f = now.fragment->record;
  const glm::vec3 inverse_w(piece.corners[0].inverse_w, piece.corners[1].inverse_w,
                            piece.corners[2].inverse_w);
  const auto add_figures = [&](const std::string& label, glm::vec3 values) {
    add_row(label, [&](std::size_t k) { return figure(values[static_cast<int>(k)]); });
  };
  // Coverage is decided at each sample, but varyings are interpolated at the pixel's centre.
  const std::string sum = figure(in_square_pixels(std::abs(piece.signed_area)));
  add_figures(
      f.samples > 1 ? "screen barycentric, at the centre" : "screen barycentric = E / " + sum,
      f.screen_barycentrics);
  add_figures("w", 1.0f / inverse_w);
  if (now.fragment->state.perspective_correct) {
    add_figures("screen barycentric / w", f.screen_barycentrics * inverse_w);
    add_figures(say("perspective-correct = that / ", figure(dot(f.screen_barycentrics, inverse_w))),
                f.perspective_barycentrics);
  } else {
    add_figures("used, with no correction", f.perspective_barycentrics);
  }
  table.show();
}

void show_verdict(const Trace::Visit& visit, const Stepper::View& now) {
  const glm::vec2 point =
      glm::vec2(visit.coverage.point.x, visit.coverage.point.y) / to_real(kSubpixels);
  const bool is_tie = std::ranges::min(visit.coverage.edge_values) == 0;
  paragraph(
      say(now.trace.samples > 1 ? say("Sample ", visit.coverage.sample, " of pixel ") : "Pixel ",
          visit.coverage.pixel, " has P = (", figure(point.x, 3), ", ", figure(point.y, 3),
          "), which is ", is_tie ? "exactly on an edge. The fill rule says: " : "",
          visit.coverage.covered ? "inside." : "outside."),
      visit.coverage.covered ? kGood : kBad);
}

}  // namespace

std::optional<glm::ivec2> StagePanel::show_scan() const {
  const Rect window = stepper.window();
  const glm::ivec2 first(window.x, window.y);
  const glm::vec2 size(window.width, window.height);
  const Placed grid{reserve_all_but(em(11.6f), em(8)).fitted(size), size};
  const float side = grid.area.size().x / size.x;
  const auto top_left_of = [&](glm::ivec2 pixel) { return grid.to_window(pixel - first); };
  const auto place_of = [&](SubpixelPoint point) {
    return grid.to_window(glm::vec2(point.x, point.y) / to_real(kSubpixels) - glm::vec2(first));
  };
  const glm::ivec2 here = stepper.pixel();

  canvas().AddRectFilled(grid.area.low, grid.area.high, kBackdrop);
  const Trace::Visit* current = nullptr;
  for (const Trace::Visit& visit : now.trace.visits) {
    const glm::ivec2 pixel = visit.coverage.pixel;
    const bool is_done = pixel.y < here.y || (pixel.y == here.y && pixel.x < here.x);
    if (visit.coverage.covered)
      canvas().AddRectFilled(
          top_left_of(pixel), top_left_of(pixel + 1),
          faded(kAccent, (is_done ? 95U : 35U) / static_cast<unsigned>(now.trace.samples)));
    const bool is_shown = now.fragment && visit.coverage.sample == now.fragment->record.sample;
    if (pixel == here && (current == nullptr || (visit.coverage.covered && is_shown)))
      current = &visit;
  }
  draw_lattice(grid, window, {1, 1}, faded(kRule, 130), 1);
  if (choices.packets) {
    draw_lattice(grid, window, {detail::kPacketWidth, detail::kPacketHeight}, kFaint, 2);
    draw_lattice(grid, window, glm::ivec2(detail::kTileSize), kInk, 4);
  }
  canvas().PushClipRect(grid.area.low, grid.area.high, true);
  // An edge has the colour of the vertex opposite it.
  const VertexNames name(now.trace.cuts);
  for (const SetupRecord& piece : now.trace.pieces) {
    for (std::size_t k = 0; k < 3; ++k)
      canvas().AddLine(place_of(piece.corners[(k + 1) % 3].point),
                       place_of(piece.corners[(k + 2) % 3].point), name(piece.sources[k]).color(),
                       em(0.12f));
  }
  mark_vertices(now.trace, grid.area, place_of);
  for (const Trace::Visit& visit : now.trace.visits) {
    const CoverageRecord& c = visit.coverage;
    canvas().AddCircleFilled(place_of(c.point), side * (c.covered ? 0.1f : 0.06f),
                             c.covered ? kInk : kFaint);
    if (std::ranges::min(c.edge_values) == 0)
      canvas().AddCircle(place_of(c.point), 0.28f * side, kInk, 0, 1.5f);
  }
  canvas().PopClipRect();
  imgui::add_thick_rectangle(canvas(), top_left_of(here), top_left_of(here + 1), kInk, em(0.15f));

  const glm::vec2 below = ImGui::GetCursorScreenPos();
  sense_mouse("grid", grid.area);
  const std::optional<glm::ivec2> clicked =
      was_clicked() ? std::optional(first + grid.under_mouse()) : std::nullopt;
  ImGui::SetCursorScreenPos(below);
  check_box(say("Packets of ", kLanes, " pixels, and tiles"), choices.packets);
  ImGui::SameLine(0, em(2));
  paragraph("Rings are ties. Click any pixel.", kFaint);
  if (current != nullptr) {
    show_barycentrics(*current, now);
    show_verdict(*current, now);
  } else {
    paragraph(stepper.pixel_count() == 0
                  ? "This triangle gives no fragment: it is culled, off the screen, or between the "
                    "pixel centres."
                  : "This pixel is outside the bounding box, so it is not even tried.");
  }
  return clicked;
}

}  // namespace rasterizer::viewer
