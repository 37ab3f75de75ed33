#include <iostream>

#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/commands/export/ladder.hpp>
#include <rasterlab/commands/export/plain_scene.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/diagnosis.hpp>
#include <rasterlab/model/junit.hpp>

namespace rasterlab {
namespace {

Json json_of(const Judgement& judgement) {
  if (!judgement.diagnosis) return {{"verdict", "missing"}, {"stage", judgement.stage}};
  const Diagnosis& diagnosis = *judgement.diagnosis;
  Json json{{"verdict", diagnosis.verdict},
            {"mistakes", diagnosis.mistakes},
            {"allowances", diagnosis.allowances}};
  if (!judgement.passed()) {
    const Rect& region = diagnosis.region;
    json["stage"] = diagnosis.stage;
    json["region"] = {region.x, region.y, region.width, region.height};
  }
  if (!diagnosis.evidence.empty()) json["evidence"] = diagnosis.evidence;
  return json;
}

std::string text_of(const Judgement& judgement) {
  if (judgement.diagnosis) return describe_diagnosis(*judgement.diagnosis);
  return say("missing\n  There is no picture named ", judgement.name, ".\n");
}

std::string junit_of(const std::vector<Judgement>& judgements) {
  std::vector<TestCase> cases;
  cases.reserve(judgements.size());
  for (const Judgement& own : judgements)
    cases.push_back(
        {say(own.name), own.passed() ? "" : text_of(own), say(own.verdict()), say(own.stage)});
  return junit_xml("diagnose", cases);
}

Scene expected_scene(const Options& options) {
  const Scene scene = open_input(options).build();
  return options.diagnose.exported ? plain_scene(scene).scene : scene;
}

void save_results(const Options& options, const std::vector<Judgement>& all,
                  const Judgement& shown) {
  if (!options.diagnose.junit.empty()) write_file(as_path(options.diagnose.junit), junit_of(all));
  if (options.output.empty()) return;
  if (!shown.diagnosis) {
    load_options().warn(say("there is no picture of ", shown.name, ", so no difference is saved"));
    return;
  }
  save_image(as_path(options.output),
             difference_image(shown.diagnosis->judged, shown.diagnosis->correct));
}

void diagnose_picture(const Options& options) {
  const Scene scene = expected_scene(options);
  const Image picture = load_image(as_path(options.diagnose.picture));
  check_outputs(options);
  const Diagnosis diagnosis =
      diagnose(scene, picture, options.drawing.threads,
               options.json || options.diagnose.blind_spots ? BlindSpots::find : BlindSpots::skip);
  if (std::ranges::count(diagnosis.allowances, "size") > 0) {
    const std::string problem =
        say("the picture is ", diagnosis.judged.width(), "x", diagnosis.judged.height(),
            " but the scene is ", scene.size.x, "x", scene.size.y);
    if (!options.scene.size.empty()) fail(as_path(options.diagnose.picture), problem);
    load_options().warn(say(name_of(as_path(options.diagnose.picture)), ": ", problem,
                            "; drawing the scene at the picture's size"));
  }
  const Judgement judgement{"scene", diagnosis.stage, diagnosis};
  save_results(options, {judgement}, judgement);
  if (!options.json) {
    std::cout << text_of(judgement);
    return;
  }
  Json json = json_of(judgement);
  for (const Candidate& candidate : diagnosis.candidates)
    json["candidates"].push_back(
        {{"mistake", candidate.mistake}, {"score", candidate.score}, {"shows", candidate.shows}});
  std::cout << format_json(json) << '\n';
}

void diagnose_folder(const Options& options) {
  const std::optional<Scene> scene =
      options.input.empty() ? std::nullopt : std::optional(expected_scene(options));
  const std::vector<Submission> submissions =
      read_submissions(as_path(options.diagnose.picture), scene);
  check_outputs(options);
  std::vector<Judgement> all;
  all.reserve(submissions.size());
  for (const Submission& each : submissions) all.push_back(judge(each, options.drawing.threads));
  const auto failure = std::ranges::find(all, false, &Judgement::passed);
  const Judgement& shown = failure == all.end() ? all.back() : *failure;
  save_results(options, all, shown);

  Json json = json_of(shown);
  if (!shown.passed()) json["probe"] = shown.name;
  std::string text;
  for (const Judgement& each : all) {
    json["probes"].push_back({{"name", each.name}});
    json["probes"].back().update(json_of(each));
    text +=
        say(each.passed() ? "  ok    " : "  FAIL  ", padded(each.name, 18), each.verdict(), "\n");
  }
  text += shown.passed() ? "\nEvery picture is correct.\n"
                         : say("\nThe first to go wrong is ", shown.name, ": ", text_of(shown));
  std::cout << (options.json ? format_json(json) + "\n" : text);
}

bool is_folder(const std::string& name) {
  std::error_code error;
  return !name.empty() && is_directory(as_path(name), error);
}

}  // namespace

void run_diagnose(const Options& options) {
  if (!options.drawing.mistake.empty())
    throw UsageError("--mistake: diagnose tries every mistake itself");
  refuse_pipeline(options, "reference", "diagnose chooses one for each mistake");
  Options own = options;
  if (own.diagnose.picture.empty() && is_folder(own.input)) {
    std::swap(own.input, own.diagnose.picture);
    const char* flag = own.diagnose.exported     ? "--exported"
                       : !own.scene.size.empty() ? "--size"
                                                 : flag_for_input(own);
    if (flag != nullptr) throw UsageError(say(flag, " changes an INPUT, and the probes are fixed"));
  }
  if (own.diagnose.picture.empty())
    throw UsageError("PICTURE is required, or else a folder; see rasterlab diagnose --help");
  is_folder(own.diagnose.picture) ? diagnose_folder(own) : diagnose_picture(own);
}

}  // namespace rasterlab
