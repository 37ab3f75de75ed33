// A shader's working, gathered from the notes that the library's rules leave.
#pragma once

#include <optional>
#include <vector>

#include <rasterizer/shading/illumination.hpp>
#include <rasterizer/shading/microfacets.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {

/// What one call of a shader worked out.
struct Working {
  std::vector<SampleNote> samples{};
  std::vector<LightNote> lights{};
  std::vector<ShadowNote> shadows{};
  std::vector<TermNote> extras{};
  std::optional<Surface<float>> surface{};
  std::vector<MicrofacetNote> microfacets{};
};

/// The parts of a fragment's colour, in linear light. They sum to it.
struct Terms {
  glm::vec3 emissive{0};
  glm::vec3 ambient{0};
  std::vector<LightSums<float>> lights{};  ///< By the light's number.
  glm::vec3 other{0};                      ///< What is left, such as a reflection.
};

/// Splits a colour by the working that gave it. Nothing if the illumination equation had no part.
std::optional<Terms> terms_of(const Working& working, const glm::vec3& color);

namespace detail {

/// Listens for every kind of note that a shader leaves on this thread.
class WorkingNotebook {
 public:
  /// The working since the last call.
  Working take();

 private:
  Notebook<SampleNote> samples_;
  Notebook<LightNote> lights_;
  Notebook<ShadowNote> shadows_;
  Notebook<TermNote> extras_;
  Notebook<SurfaceNote> surfaces_;
  Notebook<MicrofacetNote> microfacets_;
};

}  // namespace detail

}  // namespace rasterizer
