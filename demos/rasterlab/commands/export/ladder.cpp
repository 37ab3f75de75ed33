#include <algorithm>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/export/ladder.hpp>
#include <rasterlab/model/diagnosis.hpp>

namespace rasterlab {

std::vector<Submission> read_submissions(const std::filesystem::path& folder,
                                         const std::optional<Scene>& scene) {
  std::error_code error;
  std::vector<std::filesystem::path> pictures;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (is_picture(entry.path())) pictures.push_back(entry.path());
  }
  if (error) fail(folder, "cannot read this folder: " + error.message());
  std::ranges::sort(pictures);

  std::vector<Probe> wanted = probes();
  if (scene) wanted.push_back({"scene", {}, {}, *scene});
  std::vector<Submission> submissions;
  for (const Probe& probe : wanted) {
    Submission& submission = submissions.emplace_back(Submission{probe, std::nullopt});
    for (const std::filesystem::path& file : pictures) {
      const std::string stem = name_of(file.stem());
      if (stem != probe.name && stem != probe.name.substr(probe.name.find('-') + 1)) continue;
      if (submission.picture)
        fail(file, say("this is a second picture of ", probe.name, ": remove one"));
      submission.picture = load_image(file);
    }
  }
  if (std::ranges::none_of(submissions,
                           [](const Submission& s) { return s.picture.has_value(); })) {
    fail(folder,
         say("there is no picture here with a probe's name, such as ", wanted[0].name, ".png"));
  }
  return submissions;
}

Judgement judge(const Submission& submission, int threads) {
  const Probe& probe = submission.probe;
  if (!submission.picture) return {say(probe.name), probe.stage, std::nullopt};
  Diagnosis diagnosis = diagnose(probe.scene, *submission.picture, threads, BlindSpots::skip);
  // Every probe also needs the viewport and the output of colours, which have none of their own.
  const bool is_first = probe.stage == "coverage";
  const bool is_elsewhere = (diagnosis.stage == "color" && probe.stage != "lighting") ||
                            (diagnosis.stage == "transform" && is_first);
  if (diagnosis.verdict == "unknown" && !probe.stage.empty() && !is_elsewhere &&
      diagnosis.stage != probe.stage) {
    diagnosis.stage = probe.stage;
    diagnosis.evidence = "The stage is the one that this probe adds.";
  }
  return {say(probe.name), diagnosis.stage, std::move(diagnosis)};
}

}  // namespace rasterlab
