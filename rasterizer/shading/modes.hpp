// A shading mode says where light is evaluated, and by which model.
#pragma once

#include <array>
#include <string_view>

#include <rasterizer/math/lanes.hpp>

namespace rasterizer {

enum class Shading {
  phong,    ///< The illumination equation at every pixel.
  gouraud,  ///< At every vertex; the results are interpolated.
  flat,     ///< Once for each triangle.
  lambert,  ///< Flat, with no highlight.
  unlit,    ///< Ie + base * kd
  normals,  ///< The world normal / 2 + 0.5, as a colour.
  gooch,    ///< From a cool colour to a warm one, by the first light.
  toon,     ///< Phong shading in a few bands. A Scene also gets black silhouettes.
  pbr,      ///< Microfacets, by `metallic` and `roughness`. An environment lights it too.
};

/// Where the lights are evaluated.
enum class LitAt { pixel, vertex, face, nowhere };

namespace detail {

template <class Real>
class Illuminator;

/// One function template, as compiled for each pipeline.
template <class Result>
struct ForBothPipelines {
  Result (*reference)(Illuminator<float>&);
  Result (*fast)(Illuminator<Lanes>&);

  Result operator()(Illuminator<float>& batch) const { return reference(batch); }
  Result operator()(Illuminator<Lanes>& batch) const { return fast(batch); }
};

/// Finds how much of one light a batch of points reflects. False if the light reaches none of them.
using ReflectionModel = ForBothPipelines<bool>;

/// Sets a batch of pixels' colours, in place of the illumination equation.
using Coloring = ForBothPipelines<void>;

// Each has a file in the folder `modes`.
extern const ReflectionModel kPhongReflection, kToonReflection, kMicrofacetReflection;
extern const Coloring kGoochColors, kNormalColors;

struct ShadingMode {
  std::string_view name;
  LitAt lit_at;
  const ReflectionModel* reflection = nullptr;
  bool has_highlight = false;  ///< Phong's or Blinn's.
  const Coloring* coloring = nullptr;
};

/// In the order of `Shading`.
inline constexpr auto kShadingModes = std::to_array<ShadingMode>({
    {"phong", LitAt::pixel, &kPhongReflection, true},
    {"gouraud", LitAt::vertex, &kPhongReflection, true},
    {"flat", LitAt::face, &kPhongReflection, true},
    {"lambert", LitAt::face, &kPhongReflection},
    {"unlit", LitAt::nowhere},
    {.name = "normals", .lit_at = LitAt::nowhere, .coloring = &kNormalColors},
    {.name = "gooch", .lit_at = LitAt::pixel, .coloring = &kGoochColors},
    {"toon", LitAt::pixel, &kToonReflection, true},
    {"pbr", LitAt::pixel, &kMicrofacetReflection},
});

constexpr const ShadingMode& mode_of(Shading shading) {
  return kShadingModes.at(static_cast<std::size_t>(shading));
}

}  // namespace detail

constexpr LitAt lit_at(Shading shading) { return detail::mode_of(shading).lit_at; }

}  // namespace rasterizer
