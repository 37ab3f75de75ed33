// Lambert's diffuse reflection, with Phong's or Blinn's highlight.
#include <tuple>
#include <utility>

#include <rasterizer/shading/fresnel.hpp>
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

/// Raises the values that have a bit in `which` to the power n. Each product waits for the last, so
/// four packets go together.
void raise_packets(PerElement<Lanes>& values, unsigned which, unsigned n, float least) {
  while (which != 0) {
    std::array<Lanes*, 4> four;
    for (Lanes*& place : four) {
      place = which != 0 ? &values[static_cast<std::size_t>(std::countr_zero(which))] : four[0];
      which &= which - 1;
    }
    const auto base = [&](std::size_t k) { return only_where(*four[k] > least, *four[k]); };
    const Vec4<Lanes> powers =
        repeated_squaring(Vec4<Lanes>(base(0), base(1), base(2), base(3)), n);
    std::tie(*four[0], *four[1], *four[2], *four[3]) =
        std::tie(powers.x, powers.y, powers.z, powers.w);
  }
}

/// Lets the light arrive, and sets `specular` to cosine^n, except where that is too faint to see.
template <class Real>
bool arrive_with_highlight(Illuminator<Real>& batch, auto cosine_at) {
  constexpr float kFaintest = 28;  // This leaves out what is below 2^-20 of the peak, or less.
  const Values<Real>& shininess = batch.here.shininess;
  const float n = batch.shader.surface.shininess;
  const bool is_uniform = !shininess.varies() && n >= 1;
  const float least = is_uniform ? min(rough_half_to_the(kFaintest / n), 0.999f) : 0;

  // With an exponent of 0, even a cosine of 0 gives a highlight.
  unsigned shining = is_uniform ? 0 : ~0U >> (32 - batch.count);
  const bool is_reached = batch.arrive([&](std::size_t i, const Incidence<Real>& arriving) {
    const Real cosine = batch.specular[i] = cosine_at(i, arriving);
    shining |= (any(exceeds(cosine, Real(least))) ? 1U : 0U) << i;
  });
  if (!is_reached) return false;
  batch.shining = shining;
  if constexpr (std::same_as<Real, Lanes>) {
    if (is_uniform && n <= 1024 && n == floor(n))
      raise_packets(batch.specular, std::exchange(shining, 0), static_cast<unsigned>(n), least);
  }
  for (; shining != 0; shining &= shining - 1) {
    const auto i = static_cast<std::size_t>(std::countr_zero(shining));
    batch.specular[i] =
        real_power(only_where(batch.specular[i] > least, batch.specular[i]), shininess[i]);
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
