// The classic mistakes of a first renderer. Each replaces one rule of the reference pipeline.
#pragma once

#include <span>
#include <string_view>

#include <rasterizer/scene/rules.hpp>

namespace rasterizer {

struct Mistake {
  std::string_view name;
  std::string_view symptom;
  std::string_view cure;
  void (*make)(Rules& rules);  ///< Puts the mistake into a set of rules.
};

std::span<const Mistake> classic_mistakes();

/// Rules with one mistake, for `RenderOptions::rules`. Throws for an unknown name.
std::shared_ptr<const Rules> rules_with_mistake(std::string_view name);

}  // namespace rasterizer
