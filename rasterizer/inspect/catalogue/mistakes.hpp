// The classic mistakes of a first renderer. Each edits the scene or the picture, or replaces a rule
// of the reference pipeline. This folder has them, in one file for each stage.
#pragma once

#include <span>
#include <string_view>

#include <rasterizer/scene/rules.hpp>

namespace rasterizer {

struct Mistake {
  std::string_view name;

  /// Puts the mistake into a set of rules, on top of any that are there. Make several in the order
  /// of `classic_mistakes`. It either adds edits, which the fast pipeline can draw, or replaces
  /// rules, but never both.
  void (*make)(Rules& rules);

  std::string_view symptom{};
  std::string_view cure{};

  /// Edits that give the picture of a replaced rule in a fraction of the time, if there are any.
  void (*twin)(Rules& rules) = nullptr;

  /// "transform", "coverage", "depth", "texture", "lighting" or "color".
  std::string_view stage{};
};

/// In the order of their stages.
std::span<const Mistake> classic_mistakes();

}  // namespace rasterizer
