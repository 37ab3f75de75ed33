// Judges a folder of a learner's pictures of the probes.
#pragma once

#include <optional>
#include <string>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterlab/commands/export/probes.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

struct Submission {
  Probe probe;  ///< One without a stage is the learner's own scene.
  std::optional<Image> picture;
};

/// One for each probe, and one named "scene" if a scene is given. A picture has its probe's name,
/// with or without the number. Throws if the folder has none, or two for one probe.
std::vector<Submission> read_submissions(const std::filesystem::path& folder,
                                         const std::optional<Scene>& scene);

struct Judgement {
  std::string name;
  std::string_view stage;
  std::optional<Diagnosis> diagnosis;  ///< Unless the picture is missing.

  std::string_view verdict() const { return diagnosis ? diagnosis->verdict : "missing"; }
  bool passed() const { return verdict() == "correct"; }
};

/// An unknown fault is put down to what the probe adds, as is right for the first that fails.
Judgement judge(const Submission& submission, int threads);

}  // namespace rasterlab
