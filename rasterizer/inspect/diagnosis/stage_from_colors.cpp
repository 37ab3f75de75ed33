// The limits in this file are rules of thumb, not derived. They only choose which stage to suspect,
// and tests/inspect/diagnose_test.cpp holds them to pictures with known mistakes.
#include <array>
#include <cmath>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/diagnosis/stage.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

/// A prediction is rounded too, so it is wrong only at this many times the usual tolerance.
constexpr float kWrongPrediction = 1.4f;

/// How much of the error a model may leave. A table of curves is noisier than a fit of four
/// numbers.
constexpr double kLeftByFit = 0.03;
constexpr double kLeftByCurves = 0.1;

glm::vec3 light_of(const Evidence& e, Rgba8 pixel) {
  if (!e.scene.settings.srgb) return glm::vec3(pixel) / 255.0f;
  return {decode_srgb_byte(pixel.r), decode_srgb_byte(pixel.g), decode_srgb_byte(pixel.b)};
}

Rgba8 pixel_of(const Evidence& e, const glm::vec3& light) {
  const glm::vec3 stored = e.scene.settings.srgb ? encode_srgb(saturate(light)) : saturate(light);
  return {255.0f * stored + 0.5f, 255};
}

bool is_clamped(Rgba8 pixel) { return std::max({pixel.r, pixel.g, pixel.b}) == 255; }

/// The fraction of the surfaces' pixels that `predict(x, y)` gets wrong, over the fraction that is
/// wrong.
double left_by(const Evidence& e, const auto& predict) {
  const double left = e.count([&](int x, int y) {
    return e.has_surface(x, y) && e.comparison.error(x, y, predict(x, y)) > kWrongPrediction;
  });
  const double wrong = e.count([&](int x, int y) {
    return e.has_surface(x, y) && e.comparison.error(x, y, e.expected(x, y)) > kWrongPrediction;
  });
  return (left + 1) / (wrong + 1);
}

/// Least squares for four unknowns. Those that the data leave open stay near `prior`.
class LinearFit {
 public:
  void add(const glm::dvec4& terms, double value) {
    matrix_ += outerProduct(terms, terms);
    sums_ += terms * value;
  }
  glm::vec4 solve(const glm::dvec4& prior) const {
    constexpr double kRidge = 1e-4;
    return inverse(matrix_ + glm::dmat4(kRidge)) * (sums_ + kRidge * prior);
  }

 private:
  glm::dmat4 matrix_{0};
  glm::dvec4 sums_{0};
};

/// Whether the picture has the right ambient, diffuse and specular terms, in the wrong proportions.
bool has_terms_out_of_proportion(const Evidence& e) {
  const auto terms = [&](int x, int y, int c) {
    return glm::vec4(e.terms.ambient(x, y)[c], e.terms.diffuse(x, y)[c], e.terms.specular(x, y)[c],
                     1);
  };
  LinearFit fit;
  for_each_pixel(e.wrong, [&](int x, int y) {
    if (!e.has_surface(x, y) || is_clamped(e.picture(x, y))) return;
    const glm::vec3 light = light_of(e, e.picture(x, y));
    for (int c = 0; c < 3; ++c) fit.add(terms(x, y, c), light[c]);
  });
  const glm::vec4 gains = fit.solve({1, 1, 1, 0});
  // If all the terms change by one factor, the fault is in the colours and not in the lighting.
  const bool are_alike = std::abs(gains.x - gains.y) < 0.25f * gains.y && std::abs(gains.w) < 0.02f;
  if (are_alike && std::abs(gains.y - 1) > 0.05f) return false;
  return left_by(e, [&](int x, int y) {
           return pixel_of(e, {dot(gains, terms(x, y, 0)), dot(gains, terms(x, y, 1)),
                               dot(gains, terms(x, y, 2))});
         }) < kLeftByFit;
}

/// Whether each channel of the picture is a function of that channel of the right colour. The
/// function is a table of medians, which says nothing if there are few levels.
bool follows_curves(const Evidence& e) {
  Grid<int> counts(256, 3 * 256);
  for_each_pixel(e.wrong, [&](int x, int y) {
    for (int c = 0; c < 3 && e.has_surface(x, y); ++c)
      ++counts(e.picture(x, y)[c], 256 * c + e.expected(x, y)[c]);
  });
  Grid<std::uint8_t> curves(256, 3);
  int levels = 0;
  for (int row = 0; row < counts.height(); ++row) {
    int total = 0;
    for (int level = 0; level < 256; ++level) total += counts(level, row);
    int median = 0;
    for (int below = counts(0, row); 2 * below < total;) below += counts(++median, row);
    curves(row % 256, row / 256) = static_cast<std::uint8_t>(median);
    levels += total > 0 ? 1 : 0;
  }
  constexpr int kFewestLevels = 3 * 16;
  if (levels < kFewestLevels && !e.scene.lights.empty()) return false;
  return left_by(e, [&](int x, int y) {
           const Rgba8 p = e.expected(x, y);
           return Rgba8(curves(p.r, 0), curves(p.g, 1), curves(p.b, 2), 255);
         }) < kLeftByCurves;
}

/// Whether each channel is a weighted sum of the right ones, as after exchanging them.
bool follows_matrix(const Evidence& e) {
  const auto terms = [&](int x, int y) { return glm::vec4(glm::vec3(e.expected(x, y)), 1); };
  std::array<LinearFit, 3> fits;
  for_each_pixel(e.wrong, [&](int x, int y) {
    for (int c = 0; c < 3 && e.has_surface(x, y); ++c)
      fits[static_cast<std::size_t>(c)].add(terms(x, y), e.picture(x, y)[c]);
  });
  const glm::mat3x4 matrix(fits[0].solve({1, 0, 0, 0}), fits[1].solve({0, 1, 0, 0}),
                           fits[2].solve({0, 0, 1, 0}));
  constexpr float kUnmixed = 0.8f;  // A channel that keeps so much of itself was not exchanged.
  const bool mixes = matrix[0].x < kUnmixed || matrix[1].y < kUnmixed || matrix[2].z < kUnmixed;
  return mixes && left_by(e, [&](int x, int y) {
                    return Rgba8(glm::clamp(terms(x, y) * matrix + 0.5f, 0.0f, 255.0f), 255);
                  }) < kLeftByFit;
}

bool has_pattern(const Evidence& e, int x, int y) {
  return distance(glm::vec3(e.terms.base(x, y)), glm::vec3(1)) > 1e-3f;
}

/// Whether some amounts of light would give a pixel its colour: of matte and white light on a shiny
/// surface, and of ambient and diffuse light on any other.
bool keeps_hue(const Evidence& e, int x, int y) {
  const glm::vec3 seen = light_of(e, e.picture(x, y));
  const glm::vec3 matte = e.terms.ambient(x, y) + e.terms.diffuse(x, y);
  const glm::vec3 other =
      e.terms.is_shiny(x, y) != 0 ? glm::vec3(1) : glm::vec3(e.terms.ambient(x, y));
  LinearFit fit;
  for (int c = 0; c < 3; ++c) fit.add({100 * matte[c], 100 * other[c], 0, 0}, 100 * seen[c]);
  const glm::vec4 amounts = fit.solve({1, 0, 0, 0});
  const glm::vec3 nearest = amounts.x >= 0 && amounts.y >= 0
                                ? amounts.x * matte + amounts.y * other
                                : matte * (dot(seen, matte) / max(dot(matte, matte), 1e-12f));
  return e.comparison.error(x, y, pixel_of(e, nearest)) <= (e.terms.is_shiny(x, y) != 0 ? 2 : 1.2f);
}

/// Light varies slowly across a triangle. So wrong light keeps the texture's steps between nearby
/// pixels, and is as wrong where the texture is even as where it changes.
struct TextureDetail {
  /// Steps in the logarithm of the texture's brightness, so 0.03 is 3%.
  static constexpr float kEven = 0.03f;
  static constexpr float kStep = 0.07f;
  static constexpr float kUneven = 0.12f;

  /// Fractions of such a step: what the right picture must show, and what counts as gone.
  static constexpr float kShown = 0.3f;
  static constexpr float kGone = 0.08f;

  /// The texture is wrong if more of its steps are gone than this.
  static constexpr double kMostLost = 0.36;

  explicit TextureDetail(const Evidence& e) {
    const int reach = 1 + e.wrong.height() / 300;
    for_each_pixel(e.wrong, [&](int x, int y) {
      if (x + reach < e.wrong.width()) look(e, {x, y}, {x + reach, y});
      if (y + reach < e.wrong.height()) look(e, {x, y}, {x, y + reach});
    });
  }

  void look(const Evidence& e, glm::ivec2 a, glm::ivec2 b) {
    if (!e.has_surface(a.x, a.y) || !has_pattern(e, a.x, a.y)) return;
    if (e.surfaces(a.x, a.y).triangle != e.surfaces(b.x, b.y).triangle) return;
    const Rgba8 seen = e.picture(a.x, a.y);
    if (is_clamped(seen) || levels_apart(seen, Rgba8(0)) < 16) return;
    const auto log_of = [](const glm::vec3& light) {
      return std::log(light.r + light.g + light.b + 0.01f);
    };
    const auto at = [&](const Grid<Rgba8>& p, glm::ivec2 q) {
      return log_of(light_of(e, p(q.x, q.y)));
    };
    const float in_texture = log_of(e.terms.base(a.x, a.y)) - log_of(e.terms.base(b.x, b.y));
    const float error = std::abs(at(e.picture, a) - at(e.expected, a));
    if (std::abs(in_texture) < kEven) even += glm::dvec2(1, error);
    if (std::abs(in_texture) > kUneven) uneven += glm::dvec2(1, error);
    if (std::abs(in_texture) < kStep) return;
    if (!e.is_wrong(a.x, a.y) && !e.is_wrong(b.x, b.y)) return;
    const float due = at(e.expected, a) - at(e.expected, b);
    if (due / in_texture < kShown) return;  // The light hides this step.
    ++steps;
    if ((at(e.picture, a) - at(e.picture, b)) / in_texture < kGone) ++lost;
  }

  bool is_wrong() const {
    // Rules of thumb: 10 and 30 keep a few pixels from deciding, and 0.005 allows for rounding.
    return lost > kMostLost * (steps + 10) ||
           (uneven.x > 30 && uneven.y / uneven.x > 2 * even.y / (even.x + 1) + 0.005 &&
            even.x > 30);
  }

  double steps = 0;
  double lost = 0;
  glm::dvec2 even{0};  ///< A count of pixels, and the sum of their errors.
  glm::dvec2 uneven{0};
};

}  // namespace

std::optional<Lead> test_global_change(const Evidence& e) {
  if (e.share([&](int x, int y) { return e.is_missing(x, y); }) > 0.7) return std::nullopt;
  const bool has_sky = e.scene.environment && e.scene.sky;
  if (!has_sky && e.share([&](int x, int y) { return e.is_extra(x, y); }) > 0.02)
    return std::nullopt;
  if (!e.scene.lights.empty() && has_terms_out_of_proportion(e))
    return Lead{kLightingStage, "The ambient, diffuse and specular terms are out of proportion."};
  if (follows_curves(e) || follows_matrix(e))
    return Lead{kColorStage, "Each right colour becomes one wrong colour, wherever it is."};
  return std::nullopt;
}

Lead test_shading(const Evidence& e) {
  const double on_patterns = e.share([&](int x, int y) { return has_pattern(e, x, y); });
  const bool is_lit = !e.scene.lights.empty() && e.scene.settings.shading != Shading::unlit;
  const double plain =
      e.count([&](int x, int y) { return e.has_surface(x, y) && !has_pattern(e, x, y); });
  const double wrong_on_plain = e.count([&](int x, int y) {
    return e.is_wrong(x, y) && e.has_surface(x, y) && !has_pattern(e, x, y);
  });
  if (!is_lit && on_patterns < 0.5)
    return {kColorStage, "Surfaces that need neither a texture nor light have wrong colours."};
  if (is_lit && (on_patterns < 0.5 || wrong_on_plain > 20 + 0.25 * plain))
    return {kLightingStage, "The shapes are right, but surfaces without a texture are wrong."};
  if (!is_lit || TextureDetail(e).is_wrong())
    return {kTextureStage, "The shapes are right, but the patterns on them are not."};
  const double other_hues = e.share([&](int x, int y) {
    return e.has_surface(x, y) && !is_clamped(e.picture(x, y)) && !keeps_hue(e, x, y);
  });
  if (other_hues > 0.4)
    return {kTextureStage, "Textured surfaces have hues that no amount of light would give them."};
  return {kLightingStage, "The shapes and their patterns are right, but their brightness is not."};
}

}  // namespace rasterizer::detail
