#include <algorithm>

#include <rasterizer/viewer/stepper/figures.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {
namespace {

glm::vec3 on_screen(SubpixelPoint point) {
  return glm::vec3(point.x, -point.y, 0) / to_real(kSubpixels);
}

void show_facing(const SetupRecord& setup, std::span<const VertexName> names) {
  const std::string a = names[0].text();
  const std::string b = names[1].text();
  const std::string c = names[2].text();
  const double edge = in_square_pixels(setup.signed_area);
  paragraph(say("E_", a, b, "(", c, ") = ", signed_figure(edge),
                " square pixels, so the signed area is ", signed_figure(edge / 2), "."));
  paragraph(
      say(setup.signed_area == 0 ? "It has no area"
                                 : say(a, ", ", b, ", ", c, " run ",
                                       setup.signed_area < 0 ? "counter-clockwise" : "clockwise",
                                       ", so this is its ", setup.front_facing ? "front" : "back"),
          setup.culled ? ". It is culled." : ". It is kept."),
      setup.culled ? kBad : kGood);
  if (!setup.culled && setup.signed_area < 0)
    paragraph(say("The scan goes round it as ", a, ", ", c, ", ", b,
                  ", so that every edge function is positive inside."),
              kFaint);
}

}  // namespace

void StagePanel::show_setup() const {
  const std::vector<SetupRecord>& pieces = now.trace.pieces;
  if (pieces.empty()) return paragraph("The clipper left nothing of this triangle.");
  const auto holds_pixel = [&](const SetupRecord& piece) {
    return covers(piece.corners, pixel_center(stepper.pixel().x, stepper.pixel().y));
  };
  const auto found = std::ranges::find_if(pieces, holds_pixel);
  const SetupRecord& setup = found != pieces.end() ? *found : pieces[0];
  const Rect& box = setup.box;

  Sketch sketch;
  constexpr int kMostDots = 600;  // More pixel centres would run together.
  for (int k = 0; box.width * box.height < kMostDots && k < box.width * box.height; ++k) {
    const glm::ivec2 pixel(box.x + k % box.width, box.y + k / box.width);
    sketch.dot({pixel.x + 0.5, -pixel.y - 0.5, 0}, kRule);
  }
  sketch.box({{box.x, -box.bottom(), 0}, {box.right(), -box.y, 0}}, glm::mat4(1), kCool);
  const auto points_of = [](const SetupRecord& piece) {
    return std::vector{on_screen(piece.corners[0].point), on_screen(piece.corners[1].point),
                       on_screen(piece.corners[2].point)};
  };
  const ImU32 color = setup.culled ? kBad : kAccent;
  for (const SetupRecord& piece : pieces)
    sketch.polygon(points_of(piece), &piece != &setup ? kRule : color);

  const VertexNames name(now.trace.cuts);
  const std::array order = name.listed_order(setup);
  const std::vector points = points_of(setup);
  std::array<VertexName, 3> names{};
  for (std::size_t k = 0; k < 3; ++k) {
    names[k] = name(setup.sources[order[k]]);
    sketch.arrow(points[order[k]], points[order[(k + 1) % 3]], color);
  }
  for (std::size_t k = 0; k < 3; ++k)
    sketch.vertex(points[order[k]], (points[0] + points[1] + points[2]) / 3.0f, names[k]);
  sketch.draw(reserve_all_but(em(12), em(8)));

  Table table = headed_by(names);
  const auto add_row = [&](const char* label, const auto& cell) {
    table.rows.push_back({label});
    for (const std::size_t k : order) table.rows.back().push_back(cell(setup.corners[k]));
  };
  add_row("snapped to 1/256", [](ScreenVertex v) { return say(v.point.x, ", ", v.point.y); });
  add_row("in pixels", [](ScreenVertex v) {
    return say(with_digits(v.point.x / double{kSubpixels}, 3), ", ",
               with_digits(v.point.y / double{kSubpixels}, 3));
  });
  add_row("depth", [](ScreenVertex v) { return with_digits(v.depth, 6); });
  add_row("1 / w", [](ScreenVertex v) { return figure(v.inverse_w); });
  table.show();
  show_facing(setup, names);
  paragraph(say("Bounding box: ", std::max(box.width, 0), " × ", std::max(box.height, 0),
                " pixel centres from ", glm::ivec2(box.x, box.y), ".",
                pieces.size() > 1 ? say(" It is one of ", pieces.size(), " pieces.") : ""),
            kCool);
}

}  // namespace rasterizer::viewer
