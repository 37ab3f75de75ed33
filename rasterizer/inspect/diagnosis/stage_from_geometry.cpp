// The limits in this file are rules of thumb, not derived. They only choose which stage to suspect,
// and tests/inspect/diagnose_test.cpp holds them to pictures with known mistakes.
#include <map>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/diagnosis/stage.hpp>

namespace rasterizer::detail {
namespace {

/// Counts of the pixels that are on the wrong side of the scene's outline.
struct Silhouette {
  explicit Silhouette(const Evidence& e) {
    const auto has_surface = [&](int x, int y) { return e.has_surface(x, y); };
    const auto is_missing = [&](int x, int y) { return e.is_missing(x, y); };
    for_each_pixel(e.wrong, [&](int x, int y) {
      const int surfaces = count_around(e.wrong, x, y, has_surface);
      if (has_surface(x, y) && surfaces < 9) ++length;
      if (e.is_extra(x, y)) ++(surfaces > 0 ? thin_extra : thick_extra);
      if (is_missing(x, y))
        ++(count_around(e.wrong, x, y, is_missing) < 9 ? thin_missing : thick_missing);
    });
  }

  /// More pixels than right renderers differ by: a few, and a small fraction of the outline.
  bool is_thick_fault(double pixels) const { return pixels > 5 + 0.05 * length; }
  bool is_thin_fault(double pixels) const { return pixels > 5 + 0.04 * length; }

  double length = 0;
  double thin_extra = 0;  ///< Next to a surface.
  double thick_extra = 0;
  double thin_missing = 0;  ///< Next to a pixel that is not missing.
  double thick_missing = 0;
};

/// On black, a surface that got no light looks like one that was not drawn.
bool is_on_black(const Evidence& e) {
  return !e.scene.lights.empty() && levels_apart(e.comparison.background(), Rgba8(0)) <= 3;
}

/// Whether triangles have spilled into their bounding boxes: up to the boxes' sides, or with most
/// of their own pixels still right, which a wrong transform would not leave.
bool fills_boxes(const Evidence& e) {
  const auto is_in_box = [&](int x, int y) { return e.surfaces(x, y).is_in_box; };
  const auto is_clear = [&](int x, int y) { return !e.has_surface(x, y) && !e.is_wrong(x, y); };
  double rim = 0;
  double on_box = 0;
  double outside = 0;
  for_each_pixel(e.wrong, [&](int x, int y) {
    if (!e.is_extra(x, y)) return;
    if (!is_in_box(x, y)) ++outside;
    if (count_around(e.wrong, x, y, is_clear) == 0) return;
    ++rim;
    // The boxes that are scanned have a pixel to spare.
    if (count_around(e.wrong, x, y,
                     [&](int u, int v) { return count_around(e.wrong, u, v, is_in_box) < 9; }) > 0)
      ++on_box;
  });
  const double surfaces = e.count([&](int x, int y) { return e.has_surface(x, y); });
  const double spoilt =
      e.count([&](int x, int y) { return e.has_surface(x, y) && e.is_wrong(x, y); });
  const double missing = e.count([&](int x, int y) { return e.is_missing(x, y); });
  const bool has_only_grown = missing < 0.02 * rim + 1 && spoilt < 0.5 * surfaces;
  return outside < 0.02 * rim + 1 && (on_box > 0.4 * rim || has_only_grown);
}

/// The fraction of the wrong pixels that lie in triangles which are wrong all over.
double share_in_whole_triangles(const Evidence& e) {
  std::map<int, glm::ivec2> counts;  // Of each triangle's pixels, and of its wrong ones.
  for_each_pixel(e.wrong, [&](int x, int y) {
    if (e.has_surface(x, y)) counts[e.surfaces(x, y).triangle] += glm::ivec2(1, e.wrong(x, y));
  });
  return e.share([&](int x, int y) {
    const glm::ivec2 count = counts[e.surfaces(x, y).triangle];
    return 10 * count.y >= 9 * count.x;
  });
}

/// The chance that a missing pixel is further away than a right one: 1 or 0 if a plane cuts them.
double chance_that_missing_is_further(const Evidence& e) {
  std::vector<float> kept;
  for_each_pixel(e.wrong, [&](int x, int y) {
    if (e.has_surface(x, y) && !e.is_wrong(x, y)) kept.push_back(e.surfaces(x, y).depth);
  });
  std::ranges::sort(kept);
  double nearer = 0;
  double pairs = 0;
  for_each_pixel(e.wrong, [&](int x, int y) {
    if (!e.is_missing(x, y)) return;
    const auto ties = std::ranges::equal_range(kept, e.surfaces(x, y).depth);
    nearer +=
        static_cast<double>(ties.begin() - kept.begin()) + 0.5 * static_cast<double>(ties.size());
    pairs += static_cast<double>(kept.size());
  });
  return pairs > 0 ? nearer / pairs : 0.5;
}

/// Whether the wrong pixels keep to the edges of triangles, far more than chance would have it.
bool keeps_to_edges(const Evidence& e) {
  const auto is_near_edge = [&](int x, int y) { return e.surfaces(x, y).is_near_edge; };
  const double chance = e.count([&](int x, int y) {
    return e.has_surface(x, y) && is_near_edge(x, y);
  }) / std::max(e.count([&](int x, int y) { return e.has_surface(x, y); }), 1.0);
  return 1 - e.share(is_near_edge) < 0.1 * (1 - chance);
}

/// For wrong pixels that show what lies behind the right surface, in its right colours.
std::optional<Lead> test_what_shows_through(const Evidence& e, const Silhouette& silhouette) {
  const auto is_missing = [&](int x, int y) { return e.is_missing(x, y); };
  const auto shows_hidden = [&](int x, int y) {
    return e.surfaces(x, y).shows_a_face || e.surfaces(x, y).shows_culled_face;
  };
  const auto is_drawn = [&](int x, int y) { return !e.comparison.shows_background(x, y); };
  const double missing = e.share(is_missing);
  double hidden = 0;
  double spoilt = 0;
  for_each_pixel(e.wrong, [&](int x, int y) {
    const int weight = e.surfaces(x, y).stands_for;
    if (weight == 0) return;
    if (shows_hidden(x, y) && !is_missing(x, y)) hidden += weight;
    if (!shows_hidden(x, y) && is_drawn(x, y)) spoilt += weight;
  });
  const double wrong = e.count([&](int x, int y) { return e.is_wrong(x, y); });
  if (missing + hidden / std::max(wrong, 1.0) < 0.75 || spoilt > 0.3 * e.count(is_drawn))
    return std::nullopt;

  const auto is_unlit = [&](int x, int y) {
    return e.terms.diffuse(x, y).g <= e.terms.ambient(x, y).g;
  };
  if (is_on_black(e) && e.share(is_unlit) > 0.9) return std::nullopt;
  if (keeps_to_edges(e) && silhouette.thick_missing < 0.1 * silhouette.thin_missing + 1)
    return Lead{kCoverageStage, "Along the edges of triangles, what lies behind shows through."};
  if (missing < 0.1)
    return Lead{kDepthStage, "The wrong pixels show surfaces that should be hidden there."};
  const double further = chance_that_missing_is_further(e);
  constexpr double kStrays = 0.02;  // A plane's cut would give exactly 0 or 1, but for its edge.
  if (further > 1 - kStrays)
    return Lead{kDepthStage, "All that lies beyond some depth is missing."};
  if (further < kStrays)
    return Lead{kTransformStage, "All that is nearer than some depth is cut away."};
  if (share_in_whole_triangles(e) > 0.8)
    return Lead{kTransformStage, "Whole triangles are missing, as if culled or never read."};
  return Lead{kCoverageStage, "Parts of triangles are missing, and the rest is right."};
}

/// The fraction of an outline at which the picture changes more than just beside it. Colours may be
/// wrong without moving those steps.
struct OutlinesInPlace {
  explicit OutlinesInPlace(const Evidence& e) {
    for_each_pixel(e.wrong, [&](int x, int y) {
      if (x >= 1 && x + 2 < e.wrong.width()) look(e, {x, y}, {1, 0});
      if (y >= 1 && y + 2 < e.wrong.height()) look(e, {x, y}, {0, 1});
    });
    glm::dvec2 sum(1);
    for (const auto& [object, count] : counts) {
      sum += count;
      if (count.x < 50) continue;
      of_worst_object = std::min(of_worst_object, count.y / count.x);
      of_best_object = std::max(of_best_object, count.y / count.x);
    }
    of_all = sum.y / sum.x;
  }

  void look(const Evidence& e, glm::ivec2 at, glm::ivec2 along) {
    const auto in = [&](const auto& grid, int k) {
      return grid(at.x + k * along.x, at.y + k * along.y);
    };
    const SurfacePixel a = in(e.surfaces, 0);
    const SurfacePixel b = in(e.surfaces, 1);
    const auto has_step = [&](const Grid<Rgba8>& p) {
      const auto step = [&](int k) { return levels_apart(in(p, k), in(p, k + 1)); };
      return step(0) > 3 && step(0) >= std::max(step(-1), step(1));
    };
    if (a.object == b.object || !has_step(e.expected)) return;
    // Too much light, or none, hides an outline without moving it.
    const auto is_all = [&](std::uint8_t level) {
      return levels_apart(in(e.picture, 0), Rgba8(level)) <= 3 &&
             levels_apart(in(e.picture, 1), Rgba8(level)) <= 3;
    };
    if (a.object != 0 && b.object != 0 && (is_all(0) || is_all(255))) return;
    counts[a.depth < b.depth ? a.object : b.object] += glm::dvec2(1, has_step(e.picture));
  }

  std::map<int, glm::dvec2> counts;  ///< Of each object's steps, and of those that are kept.
  double of_all = 1;
  double of_worst_object = 1;
  double of_best_object = 0;
};

}  // namespace

std::optional<Lead> test_geometry(const Evidence& e) {
  const Silhouette s(e);
  const bool has_sky = e.scene.environment && e.scene.sky;
  if (!has_sky && s.is_thick_fault(s.thick_extra)) {
    if (fills_boxes(e))
      return Lead{kCoverageStage, "Triangles spill over their edges, within their bounding boxes."};
    return Lead{kTransformStage, "Something is drawn where the scene has only background."};
  }
  if (const std::optional<Lead> lead = test_what_shows_through(e, s)) return lead;

  const OutlinesInPlace in_place(e);
  const double thin = s.thin_extra + (is_on_black(e) && s.thick_missing > 0 ? 0 : s.thin_missing);
  const bool has_moved = s.is_thin_fault(thin) || in_place.of_all < 0.85;
  const double within_a_pixel = e.share([&](int x, int y) {
    return e.comparison.is_like_neighbours(x, y, e.expected) ||
           (e.surfaces(x, y).is_near_edge && e.is_missing(x, y));
  });
  // Sampling in the wrong place moves every object.
  const bool moves_one = in_place.of_best_object > 0.95 && in_place.of_worst_object < 0.6;
  if ((has_moved && !moves_one && within_a_pixel > 0.75 && s.thick_missing < 0.2 * thin + 1) ||
      keeps_to_edges(e))
    return Lead{kCoverageStage, "Shapes are in their places, but their edges are a pixel off."};

  const bool has_holes = s.is_thick_fault(s.thick_missing);
  const bool has_grown = !has_sky && s.is_thin_fault(s.thin_extra);
  const double least_in_place = is_on_black(e) ? 0.2 : 0.55;
  if (has_grown || (moves_one && !is_on_black(e)) || (has_holes && !is_on_black(e)) ||
      in_place.of_worst_object < least_in_place)
    return Lead{kTransformStage, "The outlines of objects are not where they should be."};
  return std::nullopt;
}

}  // namespace rasterizer::detail
