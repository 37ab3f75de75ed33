// Where the stepper starts when nobody has named a pixel.
#include <algorithm>
#include <set>

#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/viewer/stepper/stepper.hpp>

namespace rasterizer::viewer {
namespace {

/// The reference pipeline is slow, so of a larger frame only so many triangles are looked at.
constexpr std::size_t kMostTried = 20'000;

struct Candidate {
  glm::ivec2 pixel{0};
  float score = 0;
};

struct FinishedFrame {
  const Image& picture;
  const Grid<float>& depth;

  /// The pixel at a piece's centroid, if the piece is seen there.
  Candidate rate(const SetupRecord& piece, const DepthState& state) const {
    const Rect screen{0, 0, depth.width(), depth.height()};
    const auto& [a, b, c] = piece.corners;
    const glm::ivec2 centroid =
        glm::ivec2(a.point.x + b.point.x + c.point.x, a.point.y + b.point.y + c.point.y) /
        (3 * kSubpixels);
    const glm::ivec2 pixel =
        clamp(centroid, glm::ivec2(0), glm::ivec2(screen.width, screen.height) - 1);
    const SubpixelPoint center = pixel_center(pixel.x, pixel.y);
    if (piece.culled || !covers(piece.corners, center)) return {};

    // A multisampled depth is from beside the centre, so allow for a pixel's worth of slope.
    const ScreenPlane plane = depth_plane(piece.corners, weight_planes(piece.corners), state);
    const float own = plane.at(offset_in(piece.corners, center));
    const float stored = depth(pixel.x, pixel.y);
    if (abs(own - stored) > abs(plane.per_x) + abs(plane.per_y) && !passes(state.test, own, stored))
      return {};

    // Area over the longest side of the box is a triangle's thickness, which a sliver lacks.
    const float thickness = abs(static_cast<float>(piece.signed_area)) /
                            to_real(std::max({piece.box.width, piece.box.height, 1}));
    const glm::ivec2 shown = pixel / (screen.width / picture.width());
    const float brightness = length(glm::vec3(picture.rgba8(shown.x, shown.y))) + 1;
    // One that is transparent or partly off the screen wins only if it is far larger.
    constexpr float kHandicap = 0.1f;
    const bool is_whole = intersection(piece.box, screen) == piece.box;
    return {pixel, thickness * brightness * brightness * (is_whole ? 1 : kHandicap) *
                       (state.write ? 1 : kHandicap)};
  }
};

/// A draw's primitives, or if there are more than `most`, stretches that are spread over them.
std::vector<PrimitiveRange> ranges_to_try(PrimitiveRange all, std::size_t most) {
  if (all.count <= most) return {all};
  constexpr std::size_t kStretch = 64;
  std::vector<PrimitiveRange> ranges(std::max<std::size_t>(most / kStretch, 1));
  for (std::size_t k = 0; k < ranges.size(); ++k)
    ranges[k] = {all.first + all.count / ranges.size() * k, std::min(kStretch, most)};
  return ranges;
}

/// An object with a shader of the user's own is the one to look at.
std::set<std::optional<std::size_t>> entries_with_shaders(const Scene* scene) {
  std::set<std::optional<std::size_t>> entries;
  for (std::size_t k = 0; scene != nullptr && k < scene->objects.size(); ++k) {
    const Object& object = scene->objects[k];
    if (object.material.shader && !object.material.is_post_processing())
      entries.insert(object.origin ? object.origin->entry : k);
  }
  return entries;
}

}  // namespace

std::optional<glm::ivec2> opening_pixel(Recording& recording, const Image& picture,
                                        const Grid<float>& depth) {
  const FinishedFrame frame{picture, depth};
  const std::size_t each = kMostTried / std::max<std::size_t>(recording.draw_count(), 1) + 1;
  const std::set<std::optional<std::size_t>> shaders = entries_with_shaders(recording.scene());
  Candidate best;
  recording.replay([&](std::size_t number, const Recording::Redraw& redraw) {
    const DrawState state = recording.draw(number).state;
    if (std::string_view(recording.source({number}).what) != "surface") return;
    if (!shaders.empty() && !shaders.contains(recording.source({number}).object)) return;
    for (const PrimitiveRange range : ranges_to_try(state.primitives, each)) {
      for (const Trace& trace : trace_primitives(recording.framebuffer(), redraw, state, range)) {
        for (const SetupRecord& piece : trace.pieces)
          best = std::ranges::max(best, frame.rate(piece, state.depth), {}, &Candidate::score);
      }
    }
  });
  return best.score > 0 ? std::optional(best.pixel) : std::nullopt;
}

}  // namespace rasterizer::viewer
