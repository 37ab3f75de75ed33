#include <cmath>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>
#include <rasterizer/inspect/diagnosis/search.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

constexpr int kMostSamples = 16'000;
constexpr std::size_t kStarts = 3;
constexpr std::size_t kMostChoices = 5;

/// No new step is begun after so much work. Counting work, and not time, keeps the answer the same
/// on every computer.
constexpr double kMostWork = 70e6;

// The next limits are rules of thumb, which tests/inspect/diagnose_test.cpp holds to pictures with
// known mistakes. Each is the fraction of the cost that a step may leave.
constexpr double kLeftWhenOnTrack = 0.3;  ///< By all the steps so far.
constexpr double kLeftByLateStep = 0.92;  ///< Once on track, small mistakes are believed too.
constexpr double kLeftByEarlyStep = 0.8;
constexpr double kLeftByCandidate = 0.93;  ///< At the pixels that it changes, as is the next.
constexpr double kLeftByNeededStep = 0.6;

/// Roughly in pixels of the reference pipeline.
double work_of(const Scene& scene, bool replaces_rules) {
  double triangles = 0;
  for (const Object& object : scene.objects)
    triangles += static_cast<double>(object.mesh.primitive_count());
  const double pixels = std::pow(scene.settings.supersample, 2) * scene.size.x * scene.size.y;
  const double passes = scene.settings.shadows == Shadows::volumes ? 6 : 1;
  constexpr double kPixelsPerTriangle = 20;
  constexpr double kOnFastPipeline = 0.25;
  return (pixels + kPixelsPerTriangle * triangles) * passes *
         (replaces_rules ? 1 : kOnFastPipeline);
}

/// The reference pipeline is slow at filling shadow volumes, so a large scene is tried with maps.
Scene scene_for_trials(Scene scene) {
  if (scene.settings.shadows == Shadows::volumes && 50 * work_of(scene, true) > kMostWork &&
      scene.lights.size() <= 8) {
    scene.settings.shadows = Shadows::maps;
    scene.settings.maps = {.size = 512, .filter = 0};
  }
  return scene;
}

/// The Cauchy loss. A pixel that is far off costs little more than one that is just wrong, so one
/// mistake shows while another is still there.
double cost_of(float error) { return std::log1p(error * error); }

Choices with(Choices choices, std::size_t added) {
  choices.insert(std::ranges::upper_bound(choices, added), added);
  return choices;
}

Choices without(Choices choices, std::size_t removed) {
  std::erase(choices, removed);
  return choices;
}

/// A slanted lattice, which meets every row and column, and the wrong pixels if they are so few
/// that it might miss them. Each sample comes with its mirror images.
Flags choose_samples(const Mismatch& mismatch) {
  const int width = mismatch.is_wrong.width();
  const int height = mismatch.is_wrong.height();
  const int spacing = 1 + (width * height - 1) / kMostSamples;
  const int slant = static_cast<int>(std::sqrt(spacing));
  const bool are_few = mismatch.count < kMostSamples / 8;
  Flags chosen(width, height);
  for_each_pixel(chosen, [&](int x, int y) {
    const bool is_in_lattice =
        2 * x < width && 2 * y < height && (x + slant * y + y / spacing) % spacing == 0;
    if (!is_in_lattice && !(are_few && mismatch.is_wrong(x, y) != 0)) return;
    chosen(x, y) = chosen(width - 1 - x, y) = 1;
    chosen(x, height - 1 - y) = chosen(width - 1 - x, height - 1 - y) = 1;
  });
  return chosen;
}

std::vector<Variation> all_variations(Rgba8 background) {
  std::vector<Variation> all;
  for (const auto entries : {classic_mistakes(), harmless_choices()}) {
    for (const Mistake& entry : entries) {
      const auto make = entry.twin != nullptr ? entry.twin : entry.make;
      Rules rules;
      make(rules);
      all.push_back({entry.name, entry.stage, make, !rules.edit_scene && !rules.edit_picture});
    }
  }
  // A TrialPainter replaces the plain background by itself. This is for what shows through objects.
  const auto clear = [color = glm::vec3(background) / 255.0f](Scene& scene) {
    scene.background = scene.settings.srgb ? decode_srgb(color) : color;
  };
  all.push_back({"background", {}, [clear](Rules& rules) { add_scene_edit(rules, clear); }, false});
  return all;
}

}  // namespace

Search::Search(const Scene& scene, const Comparison& comparison, const Mismatch& mismatch,
               int threads)
    : scene_(scene),
      tried_scene_(scene_for_trials(scene)),
      comparison_(comparison),
      variations_(all_variations(comparison.background())),
      team_(threads),
      whole_painter_(comparison, threads) {
  const Flags is_sampled = choose_samples(mismatch);
  sampled_.emplace(is_sampled, scene.settings.supersample);
  for_each_pixel(is_sampled, [&](int x, int y) {
    if (is_sampled(x, y) != 0) samples_.emplace_back(x, y);
  });
  for (int member = 0; member < team_.size(); ++member) painters_.emplace_back(comparison, 1);
}

Findings Search::run() {
  Findings findings;
  std::vector<Choices> starts = steps_from({});
  const double whole_cost = trial({}).cost + 1e-9;
  for (std::size_t k = 0; k < classic_mistakes().size(); ++k) {
    const Effect own = effect({}, {k});
    const double gain = std::max(own.cost_before - own.cost_after, 0.0);
    findings.candidates.push_back(
        {variations_[k].name, std::min(gain / whole_cost, 1.0), own.changed > 0});
  }
  std::ranges::sort(findings.candidates, {}, [](const Candidate& candidate) {
    return std::pair(-candidate.score, candidate.mistake);
  });

  // Of two explanations that are about as good, the shorter is the likelier.
  const auto rank = [&](const Choices& choices) {
    return (trial(choices).cost + 1) * std::pow(1.05, choices.size());
  };
  const auto gain = [&](const Choices& choices) { return whole_cost - trial(choices).cost; };
  starts.resize(std::min(starts.size(), kStarts));
  for (const Choices& start : starts) {
    if (gain(start) < 0.5 * gain(starts[0])) break;
    Choices choices = descend_from(start);
    choices = without_the_needless(choices);
    if (findings.choices.empty() || rank(choices) < rank(findings.choices))
      findings.choices = choices;
    if (1000 * trial(findings.choices).wrong <= samples_.size()) break;
  }
  return findings;
}

/// Adds the best choice for as long as that is a real gain, and not a chance likeness.
Choices Search::descend_from(Choices choices) {
  while (choices.size() < kMostChoices && !is_settled(choices) && work_ < kMostWork) {
    const std::vector<Choices> steps = steps_from(choices);
    const auto is_real = [&](const Choices& step) {
      const Effect e = effect(choices, step);
      const bool is_on_track = trial(choices).cost < kLeftWhenOnTrack * trial({}).cost;
      return trial(step).cost <
                 (is_on_track ? kLeftByLateStep : kLeftByEarlyStep) * trial(choices).cost ||
             e.cost_after < 0.5 * e.cost_before;
    };
    const auto step = std::ranges::find_if(steps, is_real);
    if (step == steps.end()) break;
    choices = *step;
  }
  return choices;
}

/// The choices with one more that are clearly better, the best first.
std::vector<Choices> Search::steps_from(const Choices& from) {
  std::vector<Choices> steps;
  for (std::size_t k = 0; k < variations_.size(); ++k) {
    if (from.empty() || is_worth_trying(from, k)) steps.push_back(with(from, k));
  }
  try_all(steps);
  std::vector<std::pair<double, Choices>> ranked;
  for (std::size_t k = 0; k < variations_.size(); ++k) {
    const Choices step = with(from, k);
    if (std::ranges::count(steps, step) == 0) continue;
    const Effect e = effect(from, step);
    if (e.cost_before - e.cost_after < 6 || e.cost_after > kLeftByCandidate * e.cost_before)
      continue;
    // Between mistakes that draw the same picture, rounding must not decide.
    constexpr double kDoubtOfRare = 0.004;
    constexpr double kDoubtPerPlace = 2e-5;  // Then the catalogue's order decides.
    const double doubt = is_common_mistake(variations_[k].name)
                             ? 0
                             : kDoubtOfRare + kDoubtPerPlace * static_cast<double>(k);
    ranked.emplace_back(trial(step).cost + doubt * trial(from).cost, step);
  }
  std::ranges::sort(ranked);
  steps.clear();
  for (auto& [cost, step] : ranked) steps.push_back(std::move(step));
  return steps;
}

/// Not if, by itself, it changes nothing, or mostly pixels that are right by now. While most of the
/// cost is left, what could remove little of it waits for a later step.
bool Search::is_worth_trying(const Choices& from, std::size_t added) {
  if (std::ranges::count(from, added) > 0) return false;
  const auto shows_more = [&](std::size_t k) { return variations_[k].name == "no_culling"; };
  if (stage_of(added) == kDepthStage && std::ranges::any_of(from, shows_more)) return true;
  const Trial& plain = trial({});
  const Trial& alone = trial({added});
  const Trial& now = trial(from);
  int changed = 0;
  int wanted = 0;
  double most_gain = 0;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    if (levels_apart(plain.colors[i], alone.colors[i]) < 2) continue;
    ++changed;
    most_gain += cost_of(to_real(levels_apart(plain.colors[i], alone.colors[i])) / kRounding);
    wanted += comparison_.error(samples_[i].x, samples_[i].y, now.colors[i]) > 0.5f ? 1 : 0;
  }
  if (now.cost > 0.5 * plain.cost && 3 * most_gain < now.cost) return false;
  const bool moves_pixels = stage_of(from[0]) == kTransformStage;
  return changed > 0 && (moves_pixels || stage_of(added).empty() || 4 * wanted > changed);
}

bool Search::is_settled(const Choices& choices) {
  const Trial& now = trial(choices);
  int off = 0;
  for (std::size_t i = 0; i < samples_.size(); ++i)
    off += comparison_.error(samples_[i].x, samples_[i].y, now.colors[i]) > 0.5f ? 1 : 0;
  return off < 8;
}

/// Each choice must take away most of the cost at the pixels that it changes.
Choices Search::without_the_needless(Choices choices) {
  for (const std::size_t choice : Choices(choices)) {
    const Choices rest = without(choices, choice);
    const Effect e = effect(rest, choices);
    if (e.cost_after >= kLeftByNeededStep * e.cost_before) choices = rest;
  }
  return choices;
}

Choices Search::confirmed_in(const Choices& choices) {
  Choices confirmed;
  for (const std::size_t choice : choices) {
    // Drawing the background is too easy to count.
    const Effect e = effect(without(choices, choice), choices);
    if (e.drawn >= 8 && e.right >= 0.6 * e.drawn) confirmed.push_back(choice);
  }
  return confirmed;
}

void Search::try_all(const std::vector<Choices>& list) {
  std::vector<std::pair<const Choices, Trial>*> fresh;
  for (const Choices& choices : list) {
    const auto [place, is_new] = trials_.try_emplace(choices);
    if (!is_new) continue;
    fresh.push_back(&*place);
    work_ += work_of(tried_scene_,
                     std::ranges::any_of(variations_of(choices), &Variation::replaces_rules));
  }
  team_.share(fresh.size(), [&](std::size_t member, std::size_t number) {
    auto& [choices, result] = *fresh[number];
    const Drawing drawing =
        painters_[member].draw(tried_scene_, variations_of(choices), &*sampled_);
    const Grid<Rgba8>& pixels = drawing.picture.bytes();
    result.colors.reserve(samples_.size());
    for (const glm::ivec2 at : samples_) {
      const float error =
          comparison_.error(at.x, at.y, result.colors.emplace_back(pixels(at.x, at.y)));
      if (error > 0) result.cost += cost_of(error);
      if (error > 1) ++result.wrong;
    }
  });
}

const Search::Trial& Search::trial(const Choices& choices) {
  if (!trials_.contains(choices)) try_all({choices});
  return trials_.at(choices);
}

Search::Effect Search::effect(const Choices& from, const Choices& to) {
  const Trial& before = trial(from);
  const Trial& after = trial(to);
  Effect e;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    if (levels_apart(before.colors[i], after.colors[i]) < 2) continue;
    const glm::ivec2 at = samples_[i];
    const float error_before = comparison_.error(at.x, at.y, before.colors[i]);
    const float error_after = comparison_.error(at.x, at.y, after.colors[i]);
    ++e.changed;
    e.cost_before += cost_of(error_before);
    e.cost_after += cost_of(error_after);
    if (comparison_.shows_background(at.x, at.y) || std::max(error_before, error_after) <= 1)
      continue;
    ++e.drawn;
    if (error_after <= 1) ++e.right;
  }
  return e;
}

Drawing Search::draw(const Choices& choices) {
  return whole_painter_.draw(scene_, variations_of(choices), nullptr);
}

std::vector<const Variation*> Search::variations_of(const Choices& choices) const {
  std::vector<const Variation*> chosen;
  for (const std::size_t choice : choices) chosen.push_back(&variations_[choice]);
  return chosen;
}

Choices Search::mistakes_in(Choices choices) const {
  std::erase_if(choices, [&](std::size_t choice) { return stage_of(choice).empty(); });
  return choices;
}

Choices Search::harmless_in(Choices choices) const {
  std::erase_if(choices, [&](std::size_t choice) { return !stage_of(choice).empty(); });
  return choices;
}

Choices Search::choices_named(const std::vector<std::string_view>& names) const {
  Choices choices;
  for (std::size_t k = 0; k < variations_.size(); ++k) {
    if (std::ranges::count(names, variations_[k].name) > 0) choices.push_back(k);
  }
  return choices;
}

std::vector<std::string_view> Search::names_of(const Choices& choices) const {
  std::vector<std::string_view> names;
  for (const std::size_t choice : choices) names.push_back(variations_[choice].name);
  return names;
}

}  // namespace rasterizer::detail
