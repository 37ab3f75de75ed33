// Lambert's diffuse reflection, with Phong's or Blinn's highlight.
#include <rasterizer/shading/fresnel.hpp>
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

/// Lets the light arrive, and sets `specular` to cosine^n, except where that is too faint to see.
template <class Real>
bool arrive_with_highlight(Illuminator<Real>& batch, auto cosine_at) {
  constexpr float kFaintest = -24;  // As a power of 2.
  const Values<Real>& shininess = batch.here.shininess;
  const float n = batch.shader.surface.shininess;
  const bool is_uniform = !shininess.varies() && n >= 1;
  const Real least = is_uniform ? exp2(Real(kFaintest / n)) : Real(-2.0f);
  const auto whole = static_cast<unsigned>(is_uniform && n <= 1024 && n == floor(n) ? n : 0);

  unsigned shining = 0;
  const bool is_reached = batch.arrive([&](std::size_t i, const Incidence<Real>& arriving) {
    const Real cosine = batch.specular[i] = cosine_at(i, arriving);
    shining |= (any(cosine > least) ? 1U : 0U) << i;
  });
  if (!is_reached) return false;
  for (batch.shining = shining; shining != 0; shining &= shining - 1) {
    const auto i = static_cast<std::size_t>(std::countr_zero(shining));
    const Real cosine = only_where(batch.specular[i] > max(least, 0.0f), batch.specular[i]);
    batch.specular[i] = whole != 0 ? whole_power(cosine, whole) : real_power(cosine, shininess[i]);
  }
  return true;
}

/// For an exercise or a classic mistake, which replaces `reflect_light`.
bool reflect_by_replaced_rule(Illuminator<float>& batch) {
  const glm::vec3 to_viewer = batch.to_viewer()[0];
  batch.shining = 1;
  return batch.arrive([&](std::size_t i, const Incidence<float>& arriving) {
    const Directions<float> d{batch.here.normal[i], arriving.to_light(), to_viewer};
    const auto [diffuse, specular] =
        batch.shader.parts.reflect_light(d, batch.shader.highlight, batch.here.shininess[i]);
    batch.diffuse[i] = diffuse;
    batch.specular[i] = specular;
    batch.strength[i] = diffuse != 0 || specular != 0 ? arriving.strength : 0;
  });
}

template <class Real>
bool reflect_with_highlight(Illuminator<Real>& batch) {
  if constexpr (std::same_as<Real, float>) {
    if (batch.shader.parts.are_replaced()) return reflect_by_replaced_rule(batch);
  }
  const Highlight highlight = batch.shader.highlight;
  if (highlight == Highlight::none) return batch.arrive([](auto...) {});

  if (highlight == Highlight::phong) {
    // R.V is also L times the mirror image of V, which serves all the lights.
    const Vec3<Real>* mirrored = batch.mirrored_to_viewer().data();
    return arrive_with_highlight(batch, [=](std::size_t i, const Incidence<Real>& arriving) {
      return arriving.cosine_with(mirrored[i]);
    });
  }
  const Vec3<Real>* to_viewer = batch.to_viewer().data();
  return arrive_with_highlight(batch, [&](std::size_t i, const Incidence<Real>& arriving) {
    const Vec3<Real>& normal = batch.here.normal[i];
    return dot(normal, halfway_vector<Real>({normal, arriving.to_light(), to_viewer[i]}));
  });
}

template <class Real>
RASTERIZER_FLATTEN bool phong_reflection(Illuminator<Real>& batch) {
  if (!reflect_with_highlight(batch)) return false;
  if (const std::optional<glm::vec3>& index = batch.shader.material().fresnel;
      index && batch.shining != 0) {
    batch.specular_tint.update(batch.count, [&](std::size_t i, const Vec3<Real>& white) {
      return batch.shines(i) ? fresnel(batch.diffuse[i], *index) : white;
    });
  }
  return true;
}

}  // namespace

const ReflectionModel kPhongReflection{phong_reflection<float>, phong_reflection<Lanes>};

}  // namespace rasterizer::detail
