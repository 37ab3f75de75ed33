// The techniques of a material. Each is a short loop over a batch, which the processor can overlap
// better than one long one, and a material that does not use a technique skips its loop.
#include <functional>

#include <rasterizer/shading/fresnel.hpp>
#include <rasterizer/shading/relief.hpp>
#include <rasterizer/shading/shader/surfaces.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
struct Techniques {
  Surfaces<Real>& here;
  const Uniforms& shader = here.shader;
  const Details& details = *shader.details;
  const Material& material = details.material;
  const VaryingPlaces& places = shader.places;
  const FragmentBatch<Real>& pixels = *here.pixels;
  const std::size_t count = here.count;
  MaterialMaps::Texels<Real> texels;

  explicit Techniques(Surfaces<Real>& surfaces) : here(surfaces) {}

  [[gnu::noinline]] RASTERIZER_FLATTEN void apply_all() {
    details.maps.sample(shader, pixels, texels);
    if (material.normal_map) apply_normal_map();
    if (material.bump_map) apply_bump_map();
    turn_back_faces(here);
    find_base();
    if (details.tint_mip_levels && material.diffuse_map) tint_by_level();

    Values<Vec3<Real>> gloss(Vec3<Real>(1.0f));
    apply_maps(gloss);
    if (details.image_light) add_image_light();
    if (details.mirrors_environment()) add_environment(gloss);
    if (material.light_map) add_light_map();
  }

  static void turn_back_faces(Surfaces<Real>& surfaces) {
    if (!surfaces.shader.places.normal || !surfaces.pixels->traits.reads_facing) return;
    const Rows<Real> sides = surfaces.pixels->varyings.from(surfaces.pixels->traits.side_at());
    for (std::size_t i = 0, n = surfaces.count; i < n; ++i)
      surfaces.normal[i] = facing(surfaces.normal[i], sides.get(i, 0));
  }

  template <glm::length_t N>
  glm::vec<N, Real> varying(std::size_t i, VaryingPlaces::Place place, std::size_t skip = 0) const {
    return pixels.varyings.template get<N>(i, *place + skip);
  }
  Vec3<Real> to_viewer(std::size_t i) const {
    return direction_to(shader.viewpoint, here.position(i));
  }

  /// If the material has the map, replaces each value with `change(value, texel)`.
  template <class T>
  void apply(const TextureMap& map, Values<T>& values, auto change) const {
    if (!map) return;
    const PerElement<Vec4<Real>>& own = texels[details.maps.place_of(material, map)];
    values.update(count, [&](std::size_t i, const T& value) { return change(value, own[i]); });
  }

  /// The same for a map of one number.
  template <class T>
  void apply_number(const TextureMap& map, Values<T>& values, auto change) const {
    apply(map, values, [&, channel = map.channel & 3](const T& value, const Vec4<Real>& texel) {
      return change(value, (&texel.x)[channel]);
    });
  }

  /// Adds light that comes from no light source. `explain` lists it by this name.
  void add(const char* name, std::size_t i, const Vec3<Real>& light) const {
    here.emissive.each(count)[i] += light;
    if constexpr (std::same_as<Real, float>) note(TermNote{name, light});
  }

  void apply_normal_map() const {
    const PerElement<Vec4<Real>>& stored =
        texels[details.maps.place_of(material, material.normal_map)];
    const glm::vec3 scale(material.normal_scale, material.normal_scale, 1);
    for (std::size_t i = 0; i < count; ++i) {
      const Vec3<Real> decoded = decode_normal(xyz(stored[i]));
      here.normal[i] = material.normal_space == NormalSpace::object
                           ? transform(shader.normal_matrix, decoded)
                           : from_tangent_space<Real>(decoded * scale, here.normal[i],
                                                      varying<4>(i, places.tangent));
    }
    for (std::size_t i = 0; i < count; ++i) here.normal[i] = normalize(here.normal[i]);
  }

  /// dh/du for axis 0 and dh/dv for axis 1, from heights a texel or a pixel to each side.
  PerElement<Real> height_slopes(int axis, const BatchUvs<Real>& middle) const {
    const TextureMap& map = material.bump_map;
    const float one_texel = 1 / (to_real(map.texture.size()[axis]) * abs(map.scale[axis]));
    const std::size_t uv = *places.uvs[map.uv_set == 1 ? 1 : 0] + static_cast<std::size_t>(axis);
    PerElement<Real> step;
    for (std::size_t i = 0; i < count; ++i)
      step[i] = max(max(abs(pixels.ddx(uv).get(i, 0)), abs(pixels.ddy(uv).get(i, 0))), one_texel);

    const glm::vec2 along = step_in(map, glm::vec2(1 - axis, axis));
    std::array<PerElement<Vec4<Real>>, 2> heights;
    BatchUvs<Real> uvs = middle;
    for (float sign = 1; PerElement<Vec4<Real>> & height : heights) {
      for (std::size_t i = 0; i < count; ++i) uvs.at[i] = middle.at[i] + (sign * along) * step[i];
      pixels.sample(std::array{&map.texture}, details.sampler_for(map), uvs, &height);
      sign = -1;
    }
    PerElement<Real> slopes;
    for (std::size_t i = 0; i < count; ++i) {
      slopes[i] = (heights[0][i][map.channel & 3] - heights[1][i][map.channel & 3]) /
                  (2.0f * step[i]) * (material.bump_height * details.height_scale);
    }
    return slopes;
  }

  [[gnu::noinline]] RASTERIZER_FLATTEN void apply_bump_map() const {
    BatchUvs<Real> uvs;
    find_uvs(material.bump_map, shader, pixels, uvs);
    const PerElement<Real> per_u = height_slopes(0, uvs);
    const PerElement<Real> per_v = height_slopes(1, uvs);
    for (std::size_t i = 0; i < count; ++i) {
      here.normal[i] = bumped_normal<Real>(
          here.normal[i], {varying<3>(i, places.slopes), varying<3>(i, places.slopes, 3)},
          {per_u[i], per_v[i]});
    }
  }

  void find_base() const {
    apply(material.diffuse_map, here.base, std::multiplies());
    apply_number(material.alpha_map, here.base, [](const Vec4<Real>& base, Real alpha) {
      return Vec4<Real>(xyz(base), base.w * alpha);
    });
    if (!material.solid) return;
    here.base.update(count, [&](std::size_t i, const Vec4<Real>& base) {
      return Vec4<Real>(xyz(base) * xyz(material.solid->at(varying<3>(i, places.object_position))),
                        base.w);
    });
  }

  [[gnu::noinline]] void tint_by_level() const {
    const TextureMap& map = material.diffuse_map;
    BatchUvs<Real> uvs;
    find_uvs(map, shader, pixels, uvs);
    here.base.update(count, [&](std::size_t i, const Vec4<Real>& base) {
      const auto level = mip_level<Real>(map.texture.size(), uvs.ddx[i], uvs.ddy[i]);
      const Vec3<Real> tint =
          mip_level_color(clamp(level, 0.0f, to_real(map.texture.levels() - 1)));
      return Vec4<Real>((xyz(base) * 0.5f + 0.5f) * tint, base.w);
    });
  }

  /// `gloss` becomes the colour that the surface gives to what it mirrors.
  void apply_maps(Values<Vec3<Real>>& gloss) const {
    const auto tinted = [](const Vec3<Real>& color, const Vec4<Real>& texel) {
      return color * xyz(texel);
    };
    apply(material.emissive_map, here.emissive, tinted);
    apply_occlusion(here.ambient);
    apply_number(material.thickness_map, here.translucency,
                 [](Real amount, Real thickness) { return amount * (1.0f - thickness); });
    apply_number(material.metallic_map, here.metallic, std::multiplies());
    if (shader.is_pbr)
      return apply_number(material.roughness_map, here.roughness, std::multiplies());

    apply_number(material.shininess_map, here.shininess, std::multiplies());
    apply_number(material.roughness_map, here.shininess, [&](Real /*shininess*/, Real roughness) {
      return shininess_of<Real>(material.roughness.value_or(1) * roughness);
    });
    apply(material.specular_map, gloss, tinted);
    if (material.metallic != 0) {
      gloss.update(count, [&](std::size_t i, const Vec3<Real>& own) {
        return own *
               mix(Vec3<Real>(1.0f), xyz(here.base[i]) * shader.surface.diffuse, here.metallic[i]);
      });
    }
    if (gloss.varies())
      here.specular.update(count,
                           [&](std::size_t i, const Vec3<Real>& ks) { return ks * gloss[i]; });
  }

  template <class T>
  void apply_occlusion(Values<T>& light) const {
    apply_number(material.occlusion_map, light, [&](const T& all, Real open) {
      return all * mix(1.0f, open, material.occlusion_strength);
    });
  }

  [[gnu::noinline]] RASTERIZER_FLATTEN void add_image_light() const {
    Values<Real> open(1.0f);
    apply_occlusion(open);
    for (std::size_t i = 0; i < count; ++i) {
      const LightSums<Real> light =
          details.image_light.reflect<Real>(here.normal[i], to_viewer(i), here.for_pbr(i));
      add("environment, scattered", i, light.diffuse * open[i]);
      add("environment, mirrored", i, light.specular * open[i]);
    }
  }

  [[gnu::noinline]] RASTERIZER_FLATTEN void add_environment(const Values<Vec3<Real>>& gloss) const {
    for (std::size_t i = 0; i < count; ++i) {
      const Vec3<Real>& normal = here.normal[i];
      const Vec3<Real> v = to_viewer(i);
      const Vec3<Real> mirrored = details.environment.sample(reflect(-v, normal));
      if (material.reflection != glm::vec3(0))
        add("reflection", i, mirrored * gloss[i] * material.reflection);
      if (!material.refraction) continue;
      const Real reflected = fresnel(dot(normal, v), *material.refraction);
      const Vec3<Real> behind =
          details.environment.sample(refracted_direction(v, normal, *material.refraction));
      add("reflection", i, mirrored * reflected);
      add("refraction", i, behind * (1.0f - reflected));
    }
  }

  [[gnu::noinline]] RASTERIZER_FLATTEN void add_light_map() const {
    // With no derivatives, it is read at its first level.
    BatchUvs<Real> uvs;
    for (std::size_t i = 0; i < count; ++i) {
      uvs.at[i] = varying<2>(i, places.uvs[1]);
      uvs.ddx[i] = uvs.ddy[i] = Vec2<Real>(0.0f);
    }
    PerElement<Vec4<Real>> light;
    pixels.sample(std::array{&material.light_map.texture},
                  {Filter::bilinear, Wrap::clamp, Wrap::clamp}, uvs, &light);
    const glm::vec3 scale = shader.surface.diffuse * material.light_map.scale;
    for (std::size_t i = 0; i < count; ++i)
      add("light map", i, xyz(here.base[i]) * scale * xyz(light[i]));
  }
};

}  // namespace

template <class Real>
RASTERIZER_FLATTEN Surfaces<Real>::Surfaces(const Uniforms& uniforms,
                                            const FragmentBatch<Real>& batch)
    : shader(uniforms),
      count(batch.count),
      positions(batch.varyings.from(uniforms.places.position.value_or(0))),
      pixels(&batch) {
  const VaryingPlaces& places = shader.places;
  if (places.normal) {
    const Rows<Real> normals = batch.varyings.from(*places.normal);
#pragma GCC unroll 2
    for (std::size_t i = 0, n = count; i < n; ++i)
      normal[i] = shader.parts.renormalize(normals.template get<3>(i, 0));
  }
  if (places.color) {
    const Rows<Real> colors = batch.varyings.from(*places.color);
    base.update(count, [&](std::size_t i, const Vec4<Real>& /*white*/) {
      return colors.template get<4>(i, 0);
    });
  }
  shader.has_details ? Techniques<Real>(*this).apply_all()
                     : Techniques<Real>::turn_back_faces(*this);
}

template Surfaces<float>::Surfaces(const Uniforms&, const FragmentBatch<float>&);
template Surfaces<Lanes>::Surfaces(const Uniforms&, const FragmentBatch<Lanes>&);

}  // namespace rasterizer::detail
