#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

struct Candidate {
  std::string_view mistake;
  double score;  ///< The share of the picture's error that the mistake would explain, from 0 to 1.
  bool shows;    ///< Whether it would change this scene's picture at all.
};

struct Diagnosis {
  std::string_view verdict;           ///< "correct", "unknown" or a mistake's name.
  std::vector<Candidate> candidates;  ///< Best first.
  Image correct;                      ///< The picture that was expected.
};

/// Holds another renderer's picture of a scene against ours, drawn rightly and with each classic
/// mistake. It allows for JPEG's losses and for another renderer's rounding and filtering. Throws
/// unless the picture has the scene's size.
Diagnosis diagnose(const Scene& scene, const Image& picture, int threads = 0);

}  // namespace rasterizer
