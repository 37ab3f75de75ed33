#include <algorithm>

#include <rasterizer/inspect/catalogue/mistakes.hpp>
#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterlab/model/diagnosis.hpp>

namespace rasterlab {
namespace {

std::string listed(const std::vector<std::string_view>& names) {
  std::string text;
  for (const std::string_view name : names) text += say(text.empty() ? "" : ", ", name);
  return text;
}

/// A correct picture proves little about a mistake that would not have changed it.
std::string describe_blind_spots(const Diagnosis& diagnosis) {
  constexpr std::size_t kMostNamed = 6;
  std::vector<std::string_view> hidden;
  for (const Candidate& candidate : diagnosis.candidates) {
    if (!candidate.shows) hidden.push_back(candidate.mistake);
  }
  if (hidden.empty()) return "";
  const std::size_t more = hidden.size() - std::min(hidden.size(), kMostNamed);
  hidden.resize(hidden.size() - more);
  return say("  This scene cannot show: ", listed(hidden),
             more > 0 ? say(" and ", more, " more") : "", ".\n");
}

std::string describe_mistakes(const Diagnosis& diagnosis) {
  std::string text;
  for (const std::string_view name : diagnosis.mistakes) {
    const Mistake& mistake = *std::ranges::find(classic_mistakes(), name, &Mistake::name);
    text += say(name, "\n  Symptom: ", mistake.symptom, "\n  Cure: ", mistake.cure, "\n");
  }
  if (diagnosis.mistakes.size() > 1) return text;
  const auto named =
      std::ranges::find(diagnosis.candidates, diagnosis.verdict, &Candidate::mistake);
  std::vector<std::string_view> alike;
  for (const Candidate& other : diagnosis.candidates) {
    if (other.mistake != named->mistake && named->score > 0.9 && other.score > named->score - 0.002)
      alike.push_back(other.mistake);
  }
  return alike.empty() ? text
                       : say(text, "  In this scene it looks the same as: ", listed(alike), ".\n");
}

}  // namespace

std::string describe_diagnosis(const Diagnosis& diagnosis) {
  std::string text;
  if (diagnosis.verdict == "correct") {
    text = "correct\n" + describe_blind_spots(diagnosis);
  } else {
    text = diagnosis.mistakes.empty()
               ? say("unknown\n  No known mistake draws this picture. ", diagnosis.evidence, "\n")
               : describe_mistakes(diagnosis);
    const Difference apart = difference(diagnosis.judged, diagnosis.correct, 3);
    const Rect& region = diagnosis.region;
    text += say("  Stage: ", diagnosis.stage, "\n  Where: ", with_commas(apart.pixels),
                " pixels are over 3 levels off, by up to ", apart.largest, ".");
    if (!region.empty()) {
      text += say(" The fault lies between (", region.x, ", ", region.y, ") and (",
                  region.right() - 1, ", ", region.bottom() - 1, ").");
    }
    text += "\n";
  }
  if (diagnosis.allowances.empty()) return text;
  return say(text, "  Allowed for: ", listed(diagnosis.allowances), ".\n");
}

bool is_picture(const std::filesystem::path& path) {
  constexpr auto kEndings = std::to_array<std::string_view>(
      {".png", ".jpg", ".jpeg", ".ppm", ".pgm", ".pnm", ".bmp", ".tga", ".webp", ".hdr", ".exr"});
  return std::ranges::find(kEndings, extension_of(path)) != kEndings.end();
}

}  // namespace rasterlab
