// What the built-in shader carries from the vertices to the pixels. It is chosen for each draw, so
// a material pays only for what it uses.
#pragma once

#include <rasterizer/shading/draw_shaded.hpp>

namespace rasterizer::detail {

struct Details;
struct Uniforms;

/// What is carried of the light that flat or Gouraud shading has found.
enum class CarriedLight {
  none,
  color,       ///< The finished colour, if the material is the same everywhere.
  sums,        ///< The diffuse and the specular sum, which maps tint differently.
  each_light,  ///< Each light sample's two factors, since shadows are found at the pixels.
};

/// Whether the pixels need their normal and position.
bool needs_normals(const ShadingMode& mode, const Details& details);

/// Where each thing starts among the varyings, if it is there.
struct VaryingPlaces {
  using Place = std::optional<std::uint8_t>;

  VaryingPlaces() = default;
  VaryingPlaces(const ShadedDraw& draw, const Uniforms& shader);

  std::vector<VaryingName> names() const;

  Place position, normal;
  std::array<Place, 2> uvs;
  Place color, tangent, object_position;
  Place light;  ///< For the front, and then for the back if a vertex has one.
  Place face_normal;
  Place slopes;  ///< ds/du and ds/dv, for a bump map.

  CarriedLight carried = CarriedLight::none;
  std::uint8_t per_light = 0;  ///< Numbers for each light sample: diffuse, and 0, 1 or 3 specular.
  std::uint8_t per_side = 0;
  bool carries_back = false;

  ShaderTraits traits;

 private:
  void choose_carried_light(const Uniforms& shader, bool has_shadows, std::size_t room);
};

}  // namespace rasterizer::detail
