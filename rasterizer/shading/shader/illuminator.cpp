#include <algorithm>
#include <bit>

#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
void add_to(Vec4<Real>& color, const Vec3<Real>& light) {
  color.x += light.x;
  color.y += light.y;
  color.z += light.z;
}

template <class Real>
constexpr auto kNoLight = [](std::size_t /*i*/) { return Vec3<Real>(0.0f); };

Bounds bounds_of_live_points(const Surfaces<Lanes>& here) {
  Vec3<Lanes> low(kInfinity);
  Vec3<Lanes> high = -low;
  for (std::size_t i = 0; i < here.count; ++i) {
    const LaneMask is_live = here.pixels->is_live(i);
    low = each([&](Lanes x, Lanes least) { return select(is_live, min(x, least), least); },
               here.position(i), low);
    high = each([&](Lanes x, Lanes most) { return select(is_live, max(x, most), most); },
                here.position(i), high);
  }
  return {{smallest(low.x), smallest(low.y), smallest(low.z)},
          {largest(high.x), largest(high.y), largest(high.z)}};
}

}  // namespace

template <class Real>
RASTERIZER_FLATTEN void Illuminator<Real>::illuminate(Vec4<Real>* colors, Vec4<Real>* highlights) {
  colors_ = colors;
  has_colors_ = false;
  std::optional<CarriedValues<Real>> stored;
  if (here.pixels != nullptr && shader.places.light) stored.emplace(*here.pixels, shader.places);
  const std::size_t lights =
      shader.mode->reflection != nullptr ? light_samples_of(shader.lighting).size() : 0;
  for (std::size_t number = 0; number < lights; ++number) {
    if (!(stored ? load_light(number, *stored) : evaluate_light(number))) continue;
    add_diffuse();
    add_highlights(highlights);
  }
  if (!has_colors_) start_colors(kNoLight<Real>);
}

/// Emission and ambient light, and the base colour times `diffuse_light(i)`.
template <class Real>
void Illuminator<Real>::start_colors(auto diffuse_light) {
  has_colors_ = true;
  const auto set = [&, colors = colors_](std::size_t i, const Surface<Real>& surface) {
    colors[i] = {unlit_color(surface) + surface.base * diffuse_light(i), surface.alpha};
  };
  if (here.varies()) return here.for_each(set, count);
  const Surface<Real> white{Vec3<Real>(1.0f),    here.ambient[0],  here.diffuse,
                            here.specular[0],    here.emissive[0], here.shininess[0],
                            shader.surface.alpha};
  for (std::size_t i = 0, n = count; i < n; ++i) set(i, white);
}

/// base * kd * Id * N.L, as far as the light arrives.
template <class Real>
void Illuminator<Real>::add_diffuse() {
  Vec4<Real>* const colors = colors_;
  const std::size_t n = count;
  const glm::vec3 color = here.diffuse * light().diffuse;
  const auto term = [&](std::size_t i) { return color * (strength[i] * diffuse[i]); };
  if (!has_colors_ && !shadow_tint.varies()) return start_colors(term);
  if (!has_colors_) start_colors(kNoLight<Real>);
  if (shadow_tint.varies()) {
    for (std::size_t i = 0; i < n; ++i)
      add_to(colors[i], xyz(here.base[i]) * shadow_tint[i] * term(i));
  } else if (here.base.varies()) {
    const Vec4<Real>* base = &here.base[0];
    for (std::size_t i = 0; i < n; ++i) add_to(colors[i], xyz(base[i]) * term(i));
  } else {
    for (std::size_t i = 0; i < n; ++i) add_to(colors[i], term(i));
  }
}

/// ks * Is * (R.V)^n, or what the model has in its place.
template <class Real>
void Illuminator<Real>::add_highlights(Vec4<Real>* highlights) {
  const bool is_tinted = here.specular.varies() || shadow_tint.varies() || specular_tint.varies();
  const Vec3<Real> color = here.specular[0] * light().specular;
  for (unsigned left = shining; left != 0; left &= left - 1) {
    const auto i = static_cast<std::size_t>(std::countr_zero(left));
    add_to(highlights[i], is_tinted ? here.specular[i] * reflected(i).specular
                                    : color * (strength[i] * specular[i]));
  }
}

template <class Real>
bool Illuminator<Real>::evaluate_light(std::size_t number) {
  take_light(number);
  const bool is_reached = (*shader.mode->reflection)(*this);
  const bool is_translucent = shader.material().translucency != 0;
  if (is_translucent) let_light_through();
  note_light();
  return is_reached || is_translucent;
}

template <class Real>
void Illuminator<Real>::take_light(std::size_t number) {
  light_ = &light_samples_of(shader.lighting)[number];
  const bool at_pixels = here.pixels != nullptr;
  stencil_bit_ = at_pixels && shader.places.traits.reads_stencil ? 1 << number : 0;
  has_shadows_ =
      stencil_bit_ != 0 ||
      (light_->shadow && (at_pixels || shader.places.carried != CarriedLight::each_light));
  shining = 0;
  if (specular_tint.varies()) specular_tint.set(Vec3<Real>(1.0f));
  if (shadow_tint.varies()) shadow_tint.set(Vec3<Real>(1.0f));
}

template <class Real>
RASTERIZER_FLATTEN const PerElement<Vec3<Real>>& Illuminator<Real>::to_viewer() {
  const glm::vec4 viewpoint = shader.viewpoint;
  const Rows<Real> points = here.positions;
  for (std::size_t i = 0, n = std::exchange(has_views_, true) ? 0 : count; i < n; ++i)
    views_[i] = direction_to(viewpoint, points.template get<3>(i, 0));
  return views_;
}

template <class Real>
RASTERIZER_FLATTEN const PerElement<Vec3<Real>>& Illuminator<Real>::mirrored_to_viewer() {
  const glm::vec4 viewpoint = shader.viewpoint;
  const Rows<Real> points = here.positions;
  const Vec3<Real>* normals = here.normal.data();
  const std::size_t n = std::exchange(has_views_, true) ? 0 : count;
  const auto for_each = [&](float w) {
#pragma GCC unroll 2
    for (std::size_t i = 0; i < n; ++i) {
      // Mirroring keeps a vector's length, so it need not wait for the normalisation.
      const Vec3<Real> offset = xyz(viewpoint) - points.template get<3>(i, 0) * w;
      views_[i] =
          mirror_direction<Real>({normals[i], offset, {}}) * inverse_sqrt(dot(offset, offset));
    }
  };
  viewpoint.w == 1 ? for_each(1) : for_each(viewpoint.w);
  return views_;
}

/// The test of `incidence`, squared so that it needs no root, and a little wider for rounding.
template <class Real>
RASTERIZER_FLATTEN bool Illuminator<Real>::may_be_in_cone() {
  constexpr float kSlack = 1e-4f;
  const Beam spot = light();
  const float cosine = spot.cos_cutoff - kSlack;
  Mask<Real> is_inside = cosine <= 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3<Real> offset = spot.position - here.position(i);
    const Real along_axis = dot(offset, spot.backwards);
    is_inside = is_inside || along_axis * abs(along_axis) >= cosine * cosine * dot(offset, offset);
  }
  if (any(is_inside)) return true;
  std::fill_n(strength.begin(), count, Real(0.0f));
  std::fill_n(diffuse.begin(), count, Real(0.0f));
  return false;
}

/// A light behind the surface glows through it. The surface's own shadow map does not stop that.
template <class Real>
[[gnu::noinline]] RASTERIZER_FLATTEN void Illuminator<Real>::let_light_through() {
  for (std::size_t i = 0; i < count; ++i) {
    const Incidence<Real> arriving = incidence(light(), here.position(i));
    const Real cosine = arriving.cosine_with(here.normal[i]);
    Mask<Real> is_behind = cosine < 0.0f;
    if (stencil_bit_ != 0) is_behind = is_behind && (here.pixels->stencils[i] & stencil_bit_) == 0;
    diffuse[i] = select(is_behind, -cosine * here.translucency[i], diffuse[i]);
    strength[i] = select(is_behind, arriving.strength * profile_at(light(), arriving.to_light()),
                         strength[i]);
    if (shines(i)) specular[i] = only_where(!is_behind, specular[i]);
    if (shadow_tint.varies())
      shadow_tint.each(count)[i] = select(is_behind, Vec3<Real>(1.0f), shadow_tint[i]);
  }
}

/// False if all the points are in shadow.
template <class Real>
[[gnu::noinline]] RASTERIZER_FLATTEN bool Illuminator<Real>::cast_shadows() {
  if (light().shadow) look_up_shadow_map();
  Mask<Real> is_reached = false;
  const int bit = stencil_bit_;
  const Int<Real>* stencils = bit != 0 ? here.pixels->stencils : nullptr;
  for (std::size_t i = 0, n = count; i < n; ++i) {
    if (bit != 0) strength[i] = only_where((stencils[i] & bit) == 0, strength[i]);
    is_reached = is_reached || strength[i] > 0.0f;
  }
  return any(is_reached);
}

template <class Real>
[[gnu::noinline]] RASTERIZER_FLATTEN void Illuminator<Real>::look_up_shadow_map() {
  const bool at_pixels = here.pixels != nullptr;
  const Rows<Real> face_normals =
      at_pixels ? here.pixels->varyings.from(shader.places.face_normal.value_or(0)) : Rows<Real>();
  if constexpr (std::same_as<Real, Lanes>) {
    if (at_pixels && !bounds_) bounds_ = bounds_of_live_points(here);
    if (at_pixels &&
        light().shadow->dim({count, here.positions, face_normals, *bounds_}, strength.data()))
      return;
  }
  shadow_tint.update(count, [&](std::size_t i, const Vec3<Real>& white) {
    if (!any(strength[i] > 0.0f)) return white;
    return visibility(light(), here.position(i),
                      at_pixels ? face_normals.template get<3>(i, 0) : here.normal[i]);
  });
}

template <class Real>
LightSums<Real> Illuminator<Real>::reflected(std::size_t i) const {
  const Vec3<Real> arriving = shadow_tint[i] * strength[i];
  return {
      arriving * light().diffuse * diffuse[i],
      shines(i) ? arriving * light().specular * specular_tint[i] * specular[i] : Vec3<Real>(0.0f)};
}

template <class Real>
RASTERIZER_FLATTEN void Illuminator<Real>::store_lights(Rows<Real> varyings) {
  const std::size_t width = shader.places.per_light;
  for (std::size_t number = 0; number < light_samples_of(shader.lighting).size(); ++number) {
    evaluate_light(number);
    const Rows<Real> own = varyings.from(number * width);
    for (std::size_t i = 0; i < count; ++i) {
      const Real highlight = shines(i) ? strength[i] * specular[i] : Real(0.0f);
      own.set(i, 0, strength[i] * diffuse[i]);
      if (width == 2) own.set(i, 1, highlight);
      if (width == 4) own.set(i, 1, specular_tint[i] * highlight);
    }
  }
}

/// False if the light reaches none of the pixels.
template <class Real>
bool Illuminator<Real>::load_light(std::size_t number, const CarriedValues<Real>& stored) {
  take_light(number);
  const std::size_t width = shader.places.per_light;
  const CarriedValues<Real> own = stored;
  const std::size_t first = number * width;
  unsigned bits = 0;
  for (std::size_t i = 0, n = count; i < n; ++i) {
    diffuse[i] = own.get(i, first);
    // No shadow is looked up where no light arrives, unless `explain` may ask for it.
    strength[i] =
        only_where(abs(diffuse[i]) > 0.0f || Mask<Real>(std::same_as<Real, float>), Real(1.0f));
    if (width == 1) continue;
    specular[i] = width == 2 ? own.get(i, first + 1) : Real(1.0f);
    bits |= (any(specular[i] > 0.0f) ? 1U : 0U) << i;
  }
  shining = bits;
  if (width == 4)
    specular_tint.update(
        count, [&](std::size_t i, const Vec3<Real>& /*white*/) { return own.color(i, first + 1); });
  return cast_shadows();
}

/// The working that `explain` and the stepper show.
template <class Real>
void Illuminator<Real>::note_light() const {
  if constexpr (std::same_as<Real, float>) {
    if (!Notebook<LightNote>::is_open()) return;
    const glm::vec3 position = here.position(0);
    const Incidence<float> arriving = incidence(light(), position);
    const Directions<float> d{here.normal[0], arriving.to_light(),
                              direction_to(shader.viewpoint, position)};
    note(LightNote{
        light().number, position, d, arriving.strength, shader.highlight, here.shininess[0],
        shader.parts.reflect_light(d, shader.highlight, here.shininess[0]), reflected(0)});
  }
}

template class Illuminator<float>;
template class Illuminator<Lanes>;

}  // namespace rasterizer::detail
