#include <cmath>
#include <functional>
#include <unordered_map>

#include <rasterizer/inspect/diagnosis/comparison.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer::detail {
namespace {

Grid<glm::vec3> map_pixels(const Grid<Rgba8>& picture, const auto& value_at) {
  Grid<glm::vec3> result(picture.width(), picture.height());
  for_each_pixel(picture, [&](int x, int y) { result(x, y) = value_at(x, y); });
  return result;
}

/// The largest value minus the smallest, within a radius of each pixel. It takes a row at a time,
/// as a run of floats, which the compiler turns into SIMD.
Grid<glm::vec3> local_range(const Grid<glm::vec3>& values, int radius) {
  const int count = 3 * values.width();
  const auto widen = [](float* __restrict low, float* __restrict high, const float* lower,
                        const float* higher, int n) {
    for (int i = 0; i < n; ++i) {
      low[i] = min(lower[i], low[i]);
      high[i] = max(higher[i], high[i]);
    }
  };
  Grid<glm::vec3> ranges(values.width(), values.height());
  for (int y = 0; y < values.height(); ++y) {
    std::vector<float> lows(&values(0, y).x, &values(0, y).x + count);
    std::vector<float> highs = lows;
    for (int v = std::max(y - radius, 0); v <= std::min(y + radius, values.height() - 1); ++v)
      widen(lows.data(), highs.data(), &values(0, v).x, &values(0, v).x, count);
    std::vector<float> low = lows;
    std::vector<float> high = highs;
    for (int k = 3; k <= 3 * radius && k < count; k += 3) {
      widen(low.data(), high.data(), lows.data() + k, highs.data() + k, count - k);
      widen(low.data() + k, high.data() + k, lows.data(), highs.data(), count - k);
    }
    std::ranges::transform(high, low, &ranges(0, y).x, std::minus());
  }
  return ranges;
}

Grid<glm::vec3> color_range(const Grid<Rgba8>& picture, int radius) {
  return local_range(map_pixels(picture, [&](int x, int y) { return glm::vec3(picture(x, y)); }),
                     radius);
}

/// The commonest colour among the pixels for which `counts(x, y)`, and its fraction of them.
std::pair<Rgba8, double> commonest_color(const Grid<Rgba8>& picture, const auto& counts) {
  std::unordered_map<std::uint32_t, int> histogram;
  Rgba8 commonest(0);
  int most = 0;
  int all = 0;
  for_each_pixel(picture, [&](int x, int y) {
    if (!counts(x, y)) return;
    ++all;
    const Rgba8 p = picture(x, y);
    const int count = ++histogram[p.r | std::uint32_t{p.g} << 8 | std::uint32_t{p.b} << 16];
    if (count > most) commonest = p;
    most = std::max(most, count);
  });
  return {commonest, 1.0 * most / std::max(all, 1)};
}

/// The commonest colour where the scene has its background, or if things have moved, anywhere. That
/// is no choice of the learner's if the scene's own is commoner, or if it is the colour of an
/// object, which may have spilled over.
Rgba8 find_background(const Grid<Rgba8>& picture, const Grid<Rgba8>& correct, Rgba8 own) {
  const auto is_empty = [&](int x, int y) { return levels_apart(correct(x, y), own) == 0; };
  const double drawn = count_pixels(picture, std::not_fn(is_empty));
  std::pair<Rgba8, double> found = commonest_color(picture, is_empty);
  if (found.second == 0) return own;
  if (found.second < 0.5)
    found = commonest_color(picture, [](int /*x*/, int /*y*/) { return true; });
  const Rgba8 color = found.first;
  if (levels_apart(color, own) <= 1) return color;
  const auto has = [&](Rgba8 wanted) {
    return [&picture, wanted](int x, int y) { return levels_apart(picture(x, y), wanted) <= 1; };
  };
  const double kept = count_pixels(picture, [&](int x, int y) {
    return levels_apart(correct(x, y), color) <= 1 && has(color)(x, y);
  });
  const bool is_commoner =
      count_pixels(picture, has(own)) < 0.5 * count_pixels(picture, has(color));
  return found.second > 0.1 && is_commoner && 5 * kept <= drawn ? color : own;
}

}  // namespace

Rgba8 background_of(const Scene& scene) {
  const Settings& s = scene.settings;
  const Scene empty{.size = {1, 1},
                    .background = scene.background,
                    .settings = {.tone_map = s.tone_map, .srgb = s.srgb, .exposure = s.exposure}};
  return render(empty, {.pipeline = Pipeline::reference, .threads = 1}).rgba8(0, 0);
}

Comparison::Comparison(const Scene& scene, const Image& picture, const Image& correct, int threads)
    : picture_(picture.bytes()),
      background_(find_background(picture_, correct.bytes(), background_of(scene))),
      is_blank_(std::ranges::all_of(picture_.values(),
                                    [&](Rgba8 p) { return levels_apart(p, picture_(0, 0)) == 0; })),
      is_jpeg_(has_jpeg_losses(picture_)),
      tolerance_(picture.width(), picture.height(), glm::vec2(kRounding)) {
  if (is_jpeg_) {
    losses_.emplace_back("jpeg");
    allow_for_jpeg(correct);
  } else if (share_of_soft_edges(picture_, background_) >
             share_of_soft_edges(correct.bytes(), background_of(scene)) + 0.35) {
    losses_.emplace_back("smooth_edges");
    allow(color_range(picture_, 2), 0.8f);
  }
  allow_for_techniques(scene, correct, threads);
}

void Comparison::allow(const Grid<glm::vec3>& range, float share) {
  for_each_pixel(range, [&](int x, int y) {
    const glm::vec3& r = range(x, y);
    tolerance_(x, y) += share * std::max({r.x, r.y, r.z});
  });
}

/// JPEG rings across a block of 8 pixels, and keeps chroma at half the resolution.
void Comparison::allow_for_jpeg(const Image& correct) {
  const auto split = [](const Grid<Rgba8>& p) {
    return map_pixels(p, [&](int x, int y) { return luma_and_chroma(p(x, y)); });
  };
  const Grid<glm::vec3> seen = split(picture_);
  const Grid<glm::vec3> block = local_range(seen, 7);
  const Grid<glm::vec3> around = local_range(seen, 2);
  const Grid<glm::vec3> before = local_range(split(correct.bytes()), 2);
  for_each_pixel(picture_, [&](int x, int y) {
    const glm::vec3 ringing = block(x, y);
    const glm::vec3 blur = 0.8f * glm::max(around(x, y), before(x, y)) + 0.2f * ringing;
    tolerance_(x, y) += glm::vec2(1 + 0.16f * ringing.x, 2 + std::max(blur.y, blur.z));
  });
}

/// Right renderers differ in where exactly a shadow ends, and in the mip level.
void Comparison::allow_for_techniques(const Scene& scene, const Image& correct, int threads) {
  const auto effect_of = [&](const Scene& without) {
    const Image other = render(without, {.threads = threads});
    return map_pixels(picture_, [&](int x, int y) {
      return glm::vec3(other.bytes()(x, y)) - glm::vec3(correct.bytes()(x, y));
    });
  };
  if (scene.settings.shadows != Shadows::none) {
    Scene lit = scene;
    lit.settings.shadows = Shadows::none;
    allow(local_range(effect_of(lit), 1 + picture_.height() / 200), 1);
  }
  if (scene.settings.filter != Filter::nearest && scene.settings.filter != Filter::bilinear) {
    Scene sharp = scene;
    sharp.settings.filter = Filter::bilinear;
    const Grid<glm::vec3> effect = local_range(effect_of(sharp), 1);
    Grid<glm::vec3> contrast = color_range(correct.bytes(), 1);
    for_each_pixel(contrast,
                   [&](int x, int y) { contrast(x, y) = glm::min(contrast(x, y), effect(x, y)); });
    allow(contrast, 0.25f);
  }
}

bool Comparison::is_like_neighbours(int x, int y, const Grid<Rgba8>& drawn) const {
  Rgba8 low(255);
  Rgba8 high(0);
  for (int v = std::max(y - 1, 0); v < std::min(y + 2, drawn.height()); ++v) {
    for (int u = std::max(x - 1, 0); u < std::min(x + 2, drawn.width()); ++u) {
      low = glm::min(low, drawn(u, v));
      high = glm::max(high, drawn(u, v));
    }
  }
  return error(x, y, glm::clamp(picture_(x, y), low, high)) <= 1;
}

Mismatch Comparison::mismatch(const Image& drawn) const {
  const Grid<Rgba8>& pixels = drawn.bytes();
  Mismatch result{Flags(pixels.width(), pixels.height())};
  for_each_pixel(pixels, [&](int x, int y) {
    if (error(x, y, pixels(x, y)) <= 1) return;
    result.is_wrong(x, y) = 1;
    ++result.count;
    result.region = around(result.region, {x, y, 1, 1});
  });
  const double side = std::sqrt(static_cast<double>(pixels.values().size()));
  // Right renderers differ along edges, whose length grows with the picture's side.
  constexpr double kWrongPerSide = 0.15;
  constexpr double kWrongPerSideIfLossy = 0.6;
  const double allowed = (losses_.empty() ? kWrongPerSide : kWrongPerSideIfLossy) * side;
  if (static_cast<double>(result.count) > allowed) return result;

  // Rounding makes no patches, and few colours that no neighbour has, as cracks do.
  const auto is_wrong = [&](int x, int y) { return result.is_wrong(x, y) != 0; };
  const double in_patches = count_pixels(pixels, [&](int x, int y) {
    return is_wrong(x, y) && count_around(pixels, x, y, is_wrong) >= 5;
  });
  const double strange = count_pixels(
      pixels, [&](int x, int y) { return is_wrong(x, y) && !is_like_neighbours(x, y, pixels); });
  result.is_harmless = in_patches <= allowed / 8 && strange <= allowed / 3;
  return result;
}

}  // namespace rasterizer::detail
