// Looks for the few entries of the catalogue that together draw the learner's picture. It is a
// greedy search from several starts, on a sample of the pixels.
#pragma once

#include <map>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterizer/inspect/diagnosis/trial_painter.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>

namespace rasterizer::detail {

/// The numbers of some variations, in rising order: mistakes by stage, and then harmless choices.
using Choices = std::vector<std::size_t>;

struct Findings {
  Choices choices;  ///< The best that were found. They may leave much unexplained.
  std::vector<Candidate> candidates;
};

class Search {
 public:
  /// The first two must outlive it. `mismatch` is that of the correct picture.
  Search(const Scene& scene, const Comparison& comparison, const Mismatch& mismatch, int threads);

  Findings run();

  /// With every pixel.
  Drawing draw(const Choices& choices);

  /// Those that get most of the pixels right that they change.
  Choices confirmed_in(const Choices& choices);

  Choices mistakes_in(Choices choices) const;
  Choices harmless_in(Choices choices) const;
  Choices choices_named(const std::vector<std::string_view>& names) const;
  std::vector<std::string_view> names_of(const Choices& choices) const;
  std::string_view stage_of(std::size_t choice) const { return variations_[choice].stage; }

 private:
  /// What some choices draw at the samples.
  struct Trial {
    std::vector<Rgba8> colors;
    double cost = 0;
    std::size_t wrong = 0;
  };

  /// What going from one trial to another does at the samples that it changes.
  struct Effect {
    double changed = 0;
    double cost_before = 0;
    double cost_after = 0;
    double drawn = 0;  ///< Those where the learner's picture shows an object,
    double right = 0;  ///< and of them, those that become right.
  };

  void try_all(const std::vector<Choices>& list);
  const Trial& trial(const Choices& choices);
  Effect effect(const Choices& from, const Choices& to);
  bool is_settled(const Choices& choices);
  bool is_worth_trying(const Choices& from, std::size_t added);
  std::vector<Choices> steps_from(const Choices& from);
  Choices descend_from(Choices choices);
  Choices without_the_needless(Choices choices);
  std::vector<const Variation*> variations_of(const Choices& choices) const;

  const Scene& scene_;
  Scene tried_scene_;
  const Comparison& comparison_;
  std::vector<Variation> variations_;
  std::vector<glm::ivec2> samples_;
  std::optional<OwnedPixels> sampled_;
  ThreadTeam team_;
  std::vector<TrialPainter> painters_;  ///< One for each member of the team.
  TrialPainter whole_painter_;
  std::map<Choices, Trial> trials_;
  double work_ = 0;
};

}  // namespace rasterizer::detail
