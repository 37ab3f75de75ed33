// Mistakes in deciding which pixels a triangle covers.
#include <algorithm>
#include <cmath>

#include <rasterizer/inspect/catalogue/catalogue.hpp>

namespace rasterizer::detail {
namespace {

void no_fill_rule(Rules& rules) {
  rules.stages.covers = [](const ScreenTriangle& triangle, SubpixelPoint point) {
    return std::ranges::min(edge_values(triangle, point)) >= 0;
  };
}

void edges_left_out(Rules& rules) {
  rules.stages.covers = [](const ScreenTriangle& triangle, SubpixelPoint point) {
    return std::ranges::min(edge_values(triangle, point)) > 0;
  };
}

/// A pixel's own coordinates name its top left corner, or its bottom left if y runs up.
template <bool YRunsUp>
void corner_sampling(Rules& rules) {
  rules.stages.pixel_center = [](int x, int y) {
    return SubpixelPoint{x * kSubpixels, (YRunsUp ? y + 1 : y) * kSubpixels};
  };
}

template <bool YRunsUp>
void integer_vertices(Rules& rules) {
  rules.stages.to_screen = [right = rules.stages.to_screen](glm::vec4 p, const Rect& viewport) {
    const auto truncated = [&](float clip, int pixels) {
      const float half = to_real(pixels) / 2;
      return (std::trunc((clip / p.w + 1) * half) / half - 1) * p.w;
    };
    p.x = truncated(p.x, viewport.width);
    p.y = YRunsUp ? truncated(p.y, viewport.height) : -truncated(-p.y, viewport.height);
    return right(p, viewport);
  };
}

/// The last two shift the picture in opposite directions, so neither shows by itself.
template <bool YRunsUp>
void integer_pixels(Rules& rules) {
  no_fill_rule(rules);
  corner_sampling<YRunsUp>(rules);
  integer_vertices<YRunsUp>(rules);
}

void box_off_by_one(Rules& rules) {
  rules.stages.covers = [right = rules.stages.covers](const ScreenTriangle& t, SubpixelPoint p) {
    const int last_column = std::max({t[0].point.x, t[1].point.x, t[2].point.x}) >> kSubpixelBits;
    const int last_row = std::max({t[0].point.y, t[1].point.y, t[2].point.y}) >> kSubpixelBits;
    return (p.x >> kSubpixelBits) < last_column && (p.y >> kSubpixelBits) < last_row && right(t, p);
  };
}

constexpr auto kCoverageMistakes = std::to_array<Mistake>({
    {"no_fill_rule", no_fill_rule,
     "Pixels on a shared edge are drawn twice, which shows as seams in blending and in stencil "
     "counts.",
     "Give a pixel centre on an edge only to the triangle for which that is a top or left edge."},
    {"edges_left_out", edges_left_out,
     "The background shows through where a shared edge runs through pixel centres.",
     "Where an edge function is 0, the pixel is inside if that is a top or left edge."},
    {"corner_sampling", corner_sampling<false>,
     "The picture is shifted half a pixel right and down.",
     "Sample pixel (x, y) at (x + 0.5, y + 0.5)."},
    {"corner_sampling_y_up", corner_sampling<true>,
     "The picture is shifted half a pixel right and up.",
     "Sample pixel (x, y) at (x + 0.5, y + 0.5), also when rows are counted from the bottom."},
    {"integer_vertices", integer_vertices<false>,
     "Edges wobble, and the picture is shifted up to a pixel left and up.",
     "Keep the fractions of screen coordinates. Round only the bounding box."},
    {"integer_vertices_y_up", integer_vertices<true>,
     "Edges wobble, and the picture is shifted up to a pixel left and down.",
     "Keep the fractions of screen coordinates. Round only the bounding box."},
    {"integer_pixels", integer_pixels<false>, "Edges wobble, and shapes are a little too large.",
     "Keep the fractions of screen coordinates, and sample each pixel at its centre."},
    {"integer_pixels_y_up", integer_pixels<true>,
     "Edges wobble, and shapes are a little too large. Rows were counted from the bottom.",
     "Keep the fractions of screen coordinates, and sample each pixel at its centre."},
    {"box_off_by_one", box_off_by_one,
     "Triangles lack their last row and column, which leaves cracks.",
     "Loop up to and including the pixel that holds the largest x and y."},
});

}  // namespace

std::span<const Mistake> coverage_mistakes() { return kCoverageMistakes; }

}  // namespace rasterizer::detail
