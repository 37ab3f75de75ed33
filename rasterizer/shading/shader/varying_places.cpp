#include <algorithm>

#include <rasterizer/shading/shader/uniforms.hpp>

namespace rasterizer::detail {
bool needs_normals(const ShadingMode& mode, const Details& details) {
  return mode.lit_at == LitAt::pixel || mode.coloring != nullptr || details.image_light ||
         details.mirrors_environment();
}

VaryingPlaces::VaryingPlaces(const ShadedDraw& draw, const Uniforms& shader) {
  const Material& material = shader.material();
  const LitAt lit_at = shader.mode->lit_at;
  const auto lights = light_samples_of(shader.lighting);
  const bool has_maps =
      lit_at != LitAt::nowhere &&
      std::ranges::any_of(lights, [](const auto& own) { return own.shadow != nullptr; });
  const bool has_stencil = lit_at != LitAt::nowhere && has_stencil_shadows(shader.lighting);
  const bool has_normals = needs_normals(*shader.mode, *shader.details);
  const bool shows_backs = draw.state.cull != Cull::back;

  std::size_t& count = traits.layout.count;
  const auto take = [&](bool is_needed, std::size_t numbers) {
    return is_needed ? Place(static_cast<std::uint8_t>(std::exchange(count, count + numbers)))
                     : Place();
  };
  position = take(has_normals || has_maps || lit_at == LitAt::face, 3);
  normal = take(has_normals, 3);
  traits.differentiated.first = count;
  const std::array uses_uvs = shader.details->maps.uses_uvs();
  uvs = {take(uses_uvs[0], 2), take(uses_uvs[1] || material.light_map, 2)};
  traits.differentiated.count = uses_uvs[1]   ? count - traits.differentiated.first
                                : uses_uvs[0] ? 2
                                              : 0;
  color = take(!draw.mesh.data().colors.empty(), 4);
  tangent = take(material.normal_map && material.normal_space == NormalSpace::tangent, 4);
  object_position = take(material.solid.has_value(), 3);
  const std::size_t for_triangle = (has_maps ? 3U : 0U) + (material.bump_map ? 6U : 0U);
  carries_back = lit_at == LitAt::vertex && shows_backs;
  if (lit_at == LitAt::vertex || lit_at == LitAt::face)
    choose_carried_light(shader, has_maps || has_stencil, kMaxVaryings - count - for_triangle);
  light = take(lit_at == LitAt::vertex, std::size_t{per_side} * (carries_back ? 2 : 1));

  const std::size_t first_flat = count;
  if (lit_at == LitAt::face) light = take(true, per_side);
  face_normal = take(has_maps, 3);
  slopes = take(static_cast<bool>(material.bump_map), 6);
  traits.layout.flat = {first_flat, count - first_flat};

  traits.has_triangle_function = count > first_flat;
  traits.may_discard = shader.alpha == AlphaMode::mask && (shader.has_details || color);
  traits.reads_facing = shows_backs && (has_normals || carries_back);
  traits.reads_stencil = has_stencil;
  traits.self_contained = true;
}

/// Lights for which there is no room have their shadows looked up where they are evaluated.
void VaryingPlaces::choose_carried_light(const Uniforms& shader, bool has_shadows,
                                         std::size_t room) {
  per_light = shader.highlight == Highlight::none ? 1 : shader.material().fresnel ? 4 : 2;
  const std::size_t for_all_lights = per_light * light_samples_of(shader.lighting).size();
  if (has_shadows && for_all_lights * (carries_back ? 2 : 1) <= room) {
    carried = CarriedLight::each_light;
    per_side = static_cast<std::uint8_t>(for_all_lights);
  } else {
    carried = shader.has_details || color ? CarriedLight::sums : CarriedLight::color;
    per_side = carried == CarriedLight::sums ? 6 : 3;
  }
}

std::vector<VaryingName> VaryingPlaces::names() const {
  std::vector<VaryingName> list;
  const auto add = [&](const char* name, Place place, std::size_t count) {
    if (place) list.push_back({name, {*place, count}});
  };
  add("position", position, 3);
  add("normal", normal, 3);
  add("uv", uvs[0], 2);
  add("second uv", uvs[1], 2);
  add("vertex colour", color, 4);
  add("tangent", tangent, 4);
  add("object position", object_position, 3);
  add("light", light, std::size_t{per_side} * (carries_back ? 2 : 1));
  add("face normal", face_normal, 3);
  add("ds/du and ds/dv", slopes, 6);
  return list;
}

}  // namespace rasterizer::detail
