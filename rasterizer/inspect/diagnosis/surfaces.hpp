// What lies at each pixel of a scene: the surface that is seen, and those that it hides.
#pragma once

#include <rasterizer/inspect/diagnosis/comparison.hpp>

namespace rasterizer::detail {

struct SurfacePixel {
  int triangle = 0;  ///< Of the nearest surface, counted through all draws from 1. 0 is none.
  int object = 0;    ///< Likewise, its draw.
  float depth = 2;
  bool is_near_edge = false;  ///< Within a pixel of a triangle's edge.
  bool is_in_box = false;     ///< In the bounding box of a triangle that is not culled.

  /// Above 0 for a sample of the wrong pixels. Only for those are the next two set.
  int stands_for = 0;

  /// Whether a wrong pixel of the learner's has the colour of some face there, or of a culled one.
  bool shows_a_face = false;
  bool shows_culled_face = false;
};

Grid<SurfacePixel> find_surfaces(Scene scene, const Comparison& comparison, const Flags& is_wrong);

/// The illumination equation's parts at each pixel, in linear light.
struct ShadingTerms {
  Grid<glm::vec4> base;  ///< The diffuse map times the vertex colour.
  Grid<glm::vec4> ambient;
  Grid<glm::vec4> diffuse;
  Grid<glm::vec4> specular;
  Flags is_shiny;  ///< Whether the material can have a highlight.
};

ShadingTerms find_shading_terms(Scene scene, int threads);

}  // namespace rasterizer::detail
