// Draws a scene with some entries of the catalogue, as quickly as they allow.
#pragma once

#include <span>

#include <rasterizer/inspect/diagnosis/comparison.hpp>
#include <rasterizer/pipeline/owned_pixels.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer::detail {

/// A mistake, or with no stage, a harmless choice.
struct Variation {
  std::string_view name;
  std::string_view stage;
  std::function<void(Rules&)> make;
  bool replaces_rules;  ///< Then the reference pipeline must draw.
};

struct Drawing {
  Scene scene;    ///< As it was edited.
  Image picture;  ///< With the learner's background, where their picture shows it.
  bool has_other_background = false;
};

/// Each thread needs its own.
class TrialPainter {
 public:
  TrialPainter(const Comparison& comparison, int threads);

  /// `only` has the pixels that matter, or is null for all. It must be the same when mirrored.
  Drawing draw(const Scene& given, std::span<const Variation* const> variations,
               const OwnedPixels* only);

 private:
  const Comparison& comparison_;
  std::shared_ptr<Rules> rules_ = std::make_shared<Rules>();
  Renderer fast_;
  Renderer fast_with_other_shadows_;  ///< So that the first keeps the scene's own shadow maps.
  Renderer reference_;
};

}  // namespace rasterizer::detail
