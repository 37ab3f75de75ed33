#include <algorithm>
#include <iostream>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/inspect/mistakes.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/say.hpp>

namespace rasterlab {
namespace {

void print_diagnosis(const Diagnosis& diagnosis, const Difference& apart) {
  const auto mistake = std::ranges::find(classic_mistakes(), diagnosis.verdict, &Mistake::name);
  if (mistake != classic_mistakes().end()) {
    std::cout << say(mistake->name, "\n  Symptom: ", mistake->symptom, "\n  Cure: ", mistake->cure,
                     "\n");
  } else if (diagnosis.verdict == "correct") {
    std::cout << "correct\n";
    std::string hidden;
    for (const Candidate& candidate : diagnosis.candidates)
      hidden += candidate.shows ? "" : say(hidden.empty() ? "" : ", ", candidate.mistake);
    if (!hidden.empty()) std::cout << "  This scene cannot show: " << hidden << ".\n";
  } else {
    const Candidate& best = diagnosis.candidates[0];
    std::cout << "unknown\n  The picture is wrong, but no one classic mistake explains it.\n";
    if (best.score > 0.3)
      std::cout << say("  ", best.mistake, " would explain ", with_digits(100 * best.score, 0),
                       "% of the error.\n");
  }
  std::cout << say("  ", with_commas(apart.pixels),
                   " pixels differ from the correct picture by more than 2 levels; the most is ",
                   apart.largest, ".\n");
}

}  // namespace

void run_diagnose(const Options& options) {
  if (!options.mistake.empty()) throw UsageError("--mistake: diagnose tries every mistake itself");
  Scene scene = open_input(options).build();
  const Image picture = load_image(as_path(options.picture));
  check_outputs(options);
  if (const glm::ivec2 size(picture.width(), picture.height()); size != scene.size) {
    const std::string problem = say("the picture is ", size.x, "x", size.y, " but the scene is ",
                                    scene.size.x, "x", scene.size.y);
    if (!options.size.empty()) detail::fail(as_path(options.picture), problem);
    load_options().warn(say(detail::name_of(as_path(options.picture)), ": ", problem,
                            "; drawing the scene at the picture's size"));
    scene.size = size;
  }
  const Diagnosis diagnosis = diagnose(scene, picture, options.threads);
  if (!options.output.empty())
    save_image(as_path(options.output), difference_image(picture, diagnosis.correct));
  if (!options.json) return print_diagnosis(diagnosis, difference(picture, diagnosis.correct, 2));
  Json json{{"verdict", diagnosis.verdict}};
  for (const Candidate& candidate : diagnosis.candidates)
    json["candidates"].push_back(
        {{"mistake", candidate.mistake}, {"score", candidate.score}, {"shows", candidate.shows}});
  std::cout << detail::format_json(json) << '\n';
}

}  // namespace rasterlab
