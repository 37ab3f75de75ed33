// What a fragment read from textures and shadow maps, in words.
#pragma once

#include <rasterizer/inspect/words/describe.hpp>

namespace rasterizer {

/// What a sample's mip level comes from. Lengths are in texels of level 0.
struct TexelDerivatives {
  explicit TexelDerivatives(const SampleNote& sample);

  glm::vec2 across;  ///< du/dx and dv/dx
  glm::vec2 down;    ///< du/dy and dv/dy
  float rho;         ///< The longer of the two.
  float lambda;      ///< log2(rho)
};

std::string describe_sample(const SampleNote& sample);
Sentences describe_derivatives(const SampleNote& sample);
Sentences describe_texels(const SampleNote& sample);

/// The number of the light that a comparison was for. A shader that reads a map itself, and not
/// through a Lighting, gets 0.
std::size_t light_of(const ShadowMapNote& comparison, const Working& working);

Sentences describe_comparison(const ShadowMapNote& comparison, std::size_t light);

}  // namespace rasterizer
