#include <algorithm>
#include <cmath>

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/texture/anisotropic.hpp>
#include <rasterizer/texture/filter_names.hpp>

namespace rasterizer {
using namespace detail;

namespace {

/// Acne is a matter of thousandths, so these depths get five decimals.
std::string light_depth(float depth) { return std::isinf(depth) ? "empty" : with_digits(depth, 5); }

/// The square of stored depths, a row to a line. A large one is only summed up.
Sentences describe_stored(const ShadowMapNote& comparison) {
  constexpr int kMostListed = 6;
  const std::string title = say("  stored depths of ", comparison.side, " × ", comparison.side,
                                " texels from ", comparison.first, ":");
  if (comparison.side > kMostListed) {
    const auto [least, most] = std::ranges::minmax(comparison.stored);
    return {say(title, " ", light_depth(least), " to ", light_depth(most))};
  }
  Sentences lines{title};
  for (int k = 0; const float depth : comparison.stored) {
    if (k++ % comparison.side == 0) lines.emplace_back("  ");
    lines.back() += "  " + light_depth(depth);
  }
  return lines;
}

}  // namespace

TexelDerivatives::TexelDerivatives(const SampleNote& sample)
    : across(sample.ddx * glm::vec2(sample.size)),
      down(sample.ddy * glm::vec2(sample.size)),
      rho(std::max(glm::length(across), glm::length(down))),
      lambda(std::log2(rho)) {}

std::string describe_sample(const SampleNote& sample) {
  return say("texture at uv ", sample.uv, ": mip level ", sample.level, ", ",
             name_in(kFilterNames, sample.sampler.filter), ", gives ", xyz(sample.color));
}

Sentences describe_derivatives(const SampleNote& sample) {
  if (!sample.texture) return {"an image has one level, so no derivatives are needed"};
  const TexelDerivatives d(sample);
  Sentences lines{say("du/dx = ", d.across.x, ", dv/dx = ", d.across.y, ": length ",
                      glm::length(d.across), " texels"),
                  say("du/dy = ", d.down.x, ", dv/dy = ", d.down.y, ": length ",
                      glm::length(d.down), " texels"),
                  say("ρ = the longer = ", d.rho, ", λ = log2(ρ) = ", d.lambda,
                      d.lambda > 0 ? ": minification" : ": magnification")};
  if (sample.sampler.filter != Filter::anisotropic) return lines;
  const Taps<float> taps =
      plan_taps<float>(sample.size, sample.sampler.max_taps, sample.ddx, sample.ddy);
  lines.push_back(say("taps = ", taps.count, ", each at level log2(ρ / taps) = ", taps.level));
  return lines;
}

Sentences describe_texels(const SampleNote& sample) {
  Sentences lines;
  for (const TexelNote& texel : sample.texels)
    lines.push_back(say("level ", texel.level, ", texel ", texel.texel, ": ", texel.weight, " × ",
                        xyz(texel.color)));
  return lines;
}

std::size_t light_of(const ShadowMapNote& comparison, const Working& working) {
  return comparison.shadow < working.shadows.size() ? working.shadows[comparison.shadow].light : 0;
}

Sentences describe_comparison(const ShadowMapNote& comparison, std::size_t light) {
  const float depth = comparison.place.z;
  const char* verdict = comparison.lit == 0  ? "in shadow"
                        : comparison.lit < 1 ? "partly lit"
                                             : "lit";
  Sentences lines{
      say("shadow map of light ", light, ", at texel ", glm::vec2(comparison.place),
          ": depth from the light ", light_depth(comparison.unbiased_depth)),
      say("  bias ", comparison.options.bias, " lifts the point ", with_digits(comparison.lift, 5),
          " along its normal, to depth ", light_depth(depth))};
  if (comparison.side == 1) {
    lines.push_back(say("  depth ", light_depth(depth),
                        depth <= comparison.stored[0] ? " <=" : " >", " stored ",
                        light_depth(comparison.stored[0]), ": ", verdict));
    return lines;
  }
  std::ranges::move(describe_stored(comparison), std::back_inserter(lines));
  const auto passing =
      std::ranges::count_if(comparison.stored, [&](float stored) { return depth <= stored; });
  lines.push_back(say("  depth <= stored in ", passing, " texels, whose weights sum to ",
                      comparison.lit, ": ", verdict));
  return lines;
}

}  // namespace rasterizer
