#pragma once

#include <string_view>
#include <vector>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

struct Candidate {
  std::string_view mistake;
  double
      score;   ///< The fraction of the picture's error that the mistake would explain, from 0 to 1.
  bool shows;  ///< Whether it would change this scene's picture at all.
};

struct Diagnosis {
  std::string_view verdict;           ///< "correct", "unknown" or the first of `mistakes`.
  std::vector<Candidate> candidates;  ///< Each mistake by itself, best first.
  Image correct;                      ///< The picture that was expected, given the allowances.

  std::vector<std::string_view> mistakes{};    ///< Together they draw the picture.
  std::vector<std::string_view> allowances{};  ///< The harmless differences that were found.

  /// Unless the picture is correct: where to look, as in `Mistake::stage`, and where it differs.
  std::string_view stage{};
  Rect region{};

  std::string_view evidence{};  ///< For an unknown fault, a sentence on what points to its stage.
  Image judged{1, 1};           ///< The picture without any border or enlargement.
};

/// Finding the mistakes that a scene cannot show takes a trial of each. With `skip`, a picture that
/// is within a level of ours everywhere is correct at once, and has no `candidates`.
enum class BlindSpots { find, skip };

/// Holds another renderer's picture of a scene against ours. It allows for harmless choices, looks
/// for the classic mistakes that would draw it, and failing that, finds the stage that went wrong.
/// A picture of another size than the scene's is a screenshot, or was drawn at that size.
Diagnosis diagnose(const Scene& scene, const Image& picture, int threads = 0,
                   BlindSpots blind_spots = BlindSpots::find);

}  // namespace rasterizer
