#include <algorithm>

#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/inspect/mistakes.hpp>
#include <rasterlab/model/diagnosis.hpp>
#include <rasterlab/model/say.hpp>

namespace rasterlab {

std::string describe_diagnosis(const Diagnosis& diagnosis, const Image& picture) {
  const Difference apart = difference(picture, diagnosis.correct, 2);
  std::string text;
  const auto mistake = std::ranges::find(classic_mistakes(), diagnosis.verdict, &Mistake::name);
  if (mistake != classic_mistakes().end()) {
    text +=
        say(mistake->name, "\n  Symptom: ", mistake->symptom, "\n  Cure: ", mistake->cure, "\n");
  } else if (diagnosis.verdict == "correct") {
    text += "correct\n";
    std::string hidden;
    for (const Candidate& candidate : diagnosis.candidates)
      hidden += candidate.shows ? "" : say(hidden.empty() ? "" : ", ", candidate.mistake);
    if (!hidden.empty()) text += say("  This scene cannot show: ", hidden, ".\n");
  } else {
    const Candidate& best = diagnosis.candidates[0];
    text += "unknown\n  The picture is wrong, but no one classic mistake explains it.\n";
    if (best.score > 0.3)
      text += say("  ", best.mistake, " would explain ", with_digits(100 * best.score, 0),
                  "% of the error.\n");
  }
  return text + say("  ", with_commas(apart.pixels),
                    " pixels differ from the correct picture by more than 2 levels; the most is ",
                    apart.largest, ".\n");
}

bool is_picture(const std::filesystem::path& path) {
  constexpr auto kEndings = std::to_array<std::string_view>(
      {".png", ".jpg", ".jpeg", ".ppm", ".pgm", ".pnm", ".bmp", ".tga", ".webp", ".hdr"});
  return std::ranges::find(kEndings, detail::extension_of(path)) != kEndings.end();
}

}  // namespace rasterlab
