#include <algorithm>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterizer/inspect/diagnosis/framing.hpp>
#include <rasterizer/inspect/diagnosis/search.hpp>
#include <rasterizer/inspect/diagnosis/stage.hpp>

namespace rasterizer {
namespace {

using detail::Choices, detail::Comparison, detail::Search;

/// Another filter is harmless, until the lack of mip levels spoils a fiftieth of the picture.
bool aliases_without_mipmaps(Search& search) {
  const Image correct = search.draw({}).picture;
  const Image aliased = search.draw(search.choices_named({"no_mipmaps"})).picture;
  const auto pixels = correct.bytes().values();
  std::size_t spoilt = 0;
  for (std::size_t i = 0; i < pixels.size(); ++i)
    spoilt += detail::levels_apart(pixels[i], aliased.bytes().values()[i]) > 32 ? 1U : 0U;
  return 50 * spoilt > pixels.size();
}

/// The same picture can be called a mistake or a choice of filter. This decides which.
Choices with_filter_judged(Search& search, const Choices& found) {
  std::vector<std::string_view> names = search.names_of(found);
  const bool nearest = std::ranges::count(names, "nearest_filter") > 0;
  const bool bilinear = std::erase(names, "no_mipmaps") + std::erase(names, "bilinear_filter") > 0;
  if (!nearest && !bilinear) return found;
  if (aliases_without_mipmaps(search)) {
    names.emplace_back("no_mipmaps");
  } else if (!nearest) {
    names.emplace_back("bilinear_filter");
  }
  return search.choices_named(names);
}

/// Whether what some mistakes leave unexplained is too little to cast doubt on them.
bool is_nearly_explained(const detail::Mismatch& left, const detail::Mismatch& before) {
  const std::size_t pixels = left.is_wrong.values().size();
  return left.is_harmless || (20 * left.count <= before.count && 100 * left.count <= pixels);
}

}  // namespace

Diagnosis diagnose(const Scene& scene, const Image& picture, int threads, BlindSpots blind_spots) {
  detail::Framing framing = detail::find_framing(scene, picture, threads);
  const auto are_alike = [](Rgba8 a, Rgba8 b) { return detail::levels_apart(a, b) <= 1; };
  if (blind_spots == BlindSpots::skip &&
      std::ranges::equal(framing.picture.bytes().values(), framing.correct.bytes().values(),
                         are_alike)) {
    return {.verdict = "correct",
            .candidates = {},
            .correct = std::move(framing.correct),
            .allowances = framing.allowances,
            .judged = std::move(framing.picture)};
  }
  const Comparison comparison(framing.scene, framing.picture, framing.correct, threads);
  Search search(framing.scene, comparison, comparison.mismatch(framing.correct), threads);
  const detail::Findings findings = search.run();
  const Choices found = with_filter_judged(search, findings.choices);
  const Choices mistakes = search.mistakes_in(found);

  const detail::Drawing explained = search.draw(found);
  const detail::Mismatch left = comparison.mismatch(explained.picture);
  Choices allowed = search.harmless_in(found);
  detail::Drawing expected = search.draw(allowed);
  detail::Mismatch wrong = comparison.mismatch(expected.picture);
  const bool is_correct = mistakes.empty() && left.is_harmless;
  const bool is_named =
      !mistakes.empty() && !comparison.is_blank() && is_nearly_explained(left, wrong);
  if (!is_correct && !is_named) {
    allowed = search.harmless_in(search.confirmed_in(found));
    expected = search.draw(allowed);
    wrong = comparison.mismatch(expected.picture);
  }

  Diagnosis result{"correct", findings.candidates, expected.picture};
  result.judged = framing.picture;
  result.allowances = framing.allowances;
  for (const auto& more : {comparison.losses(), search.names_of(allowed)})
    result.allowances.insert(result.allowances.end(), more.begin(), more.end());
  if ((is_named ? explained : expected).has_other_background &&
      std::ranges::count(result.allowances, "background") == 0)
    result.allowances.emplace_back("background");
  if (is_correct) return result;

  result.region = wrong.region;
  if (is_named) {
    result.mistakes = search.names_of(mistakes);
    result.verdict = result.mistakes[0];
    result.stage = search.stage_of(mistakes[0]);
    return result;
  }
  result.verdict = "unknown";
  const detail::Lead lead =
      detail::find_stage(expected.scene, expected.picture, comparison, wrong, threads);
  result.stage = lead.stage;
  result.evidence = lead.evidence;
  const bool are_confirmed =
      !mistakes.empty() && search.mistakes_in(search.confirmed_in(found)) == mistakes;
  if (are_confirmed && !comparison.is_blank() && 3 * left.count <= wrong.count &&
      search.stage_of(mistakes[0]) != lead.stage) {
    result.stage = search.stage_of(mistakes[0]);
    result.evidence = "Most of the wrong pixels are as a known mistake of that stage draws them.";
  }
  return result;
}

}  // namespace rasterizer
