#include <iostream>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/diagnosis.hpp>
#include <rasterlab/model/say.hpp>

namespace rasterlab {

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
  if (!options.json) {
    std::cout << describe_diagnosis(diagnosis, picture);
    return;
  }
  Json json{{"verdict", diagnosis.verdict}};
  for (const Candidate& candidate : diagnosis.candidates)
    json["candidates"].push_back(
        {{"mistake", candidate.mistake}, {"score", candidate.score}, {"shows", candidate.shows}});
  std::cout << detail::format_json(json) << '\n';
}

}  // namespace rasterlab
