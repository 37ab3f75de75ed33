// Physically based shading: every pixel is lit as in Phong shading, but by the microfacet model.
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

MicrofacetNote microfacet_note(std::size_t light, const Directions<float>& d,
                               const PbrSurface<float>& surface) {
  const glm::vec3 halfway = normalize_or_zero<float>(d.to_light + d.to_viewer);
  const float alpha2 = alpha_squared(surface.roughness);
  const auto unhidden = [&](const glm::vec3& from) {
    const float cosine = abs(dot(d.normal, from));
    return 2 * cosine / smith_denominator(cosine, alpha2);
  };
  return {
      light, surface, ggx_distribution(d.normal, halfway, alpha2),
      unhidden(d.to_light) * unhidden(d.to_viewer),
      mix(head_on_reflectance(surface), glm::vec3(1), schlick_weight(dot(d.to_viewer, halfway)))};
}

template <class Real>
RASTERIZER_FLATTEN bool microfacet_reflection(Illuminator<Real>& batch) {
  const Surfaces<Real>& here = batch.here;
  PerElement<Vec3<Real>> to_light;
  const PerElement<Vec3<Real>>& to_viewer = batch.to_viewer();
  const bool is_reached = batch.arrive([&](std::size_t i, const Incidence<Real>& arriving) {
    to_light[i] = arriving.to_light();
    if constexpr (std::same_as<Real, float>)
      note(microfacet_note(batch.light().number, {here.normal[i], to_light[i], to_viewer[i]},
                           here.for_pbr(i)));
  });
  if (!is_reached) return false;

  batch.specular_tint.update(batch.count, [&](std::size_t i, const Vec3<Real>& white) {
    if (!any(batch.strength[i] > 0.0f)) return white;
    const LightSums<Real> factors =
        reflect_microfacets<Real>({here.normal[i], to_light[i], to_viewer[i]}, here.for_pbr(i));
    batch.diffuse[i] = factors.diffuse.x;
    batch.specular[i] = 1.0f;
    batch.shining |= 1U << i;
    return factors.specular;
  });
  return true;
}

}  // namespace

const ReflectionModel kMicrofacetReflection{microfacet_reflection<float>,
                                            microfacet_reflection<Lanes>};

}  // namespace rasterizer::detail
