#include <algorithm>
#include <bit>
#include <cstring>
#include <limits>
#include <tuple>

#include <rasterizer/shading/fast/packet_lights.hpp>

namespace rasterizer::detail {
namespace {

/// A highlight is left out where it is below 2 to this power of its peak.
constexpr float kFaintestHighlight = -24;

}  // namespace

PacketLights::PacketLights(const Uniforms& shader, const Detailed* details, const QueueTask& task,
                           const QueuedFragments& fragments, const PacketSurfaces& surfaces)
    : shader_(shader),
      details_(details),
      task_(task),
      fragments_(fragments),
      surfaces_(surfaces),
      points_{fragments, {}},
      colors_(task.colors),
      count_(fragments.count),
      is_pbr_(details != nullptr && details->shading == Shading::pbr) {}

RASTERIZER_FLATTEN void PacketLights::illuminate() {
  using enum Highlight;
  const Highlight highlight = shader_.highlight;
  start_colors();
  if (!fragments_.layout.is_lit) return spread_color();
  if (highlight != none) find_views();
  if (fragments_.layout.face_normal != 0) find_bounds();
  const bool refines =
      details_ != nullptr && (details_->shading == Shading::toon || details_->material.fresnel ||
                              details_->material.translucency != 0);

  int next_bit = has_stencil_shadows(shader_.lighting) ? 1 : 0;
  for (const LightSample& light : light_samples_of(shader_.lighting)) {
    const int bit = std::exchange(next_bit, 2 * next_bit);
    if (light.type == LightType::spot && !refines && !may_be_in_cone(light)) continue;
    if (refines || !light.profile.empty()) {
      add_refined(light, bit);
      continue;
    }
    const bool reaches = highlight == none || is_pbr_ ? find_cosines<none>(light, bit)
                         : highlight == phong         ? find_cosines<phong>(light, bit)
                                                      : find_cosines<blinn>(light, bit);
    if (!reaches) continue;
    if (light.shadow && !dim_packets(*light.shadow, points_, strengths_.data())) {
      add_refined(light, bit);
      continue;
    }
    if (is_pbr_) {
      add_microfacets(light);
      continue;
    }
    add_diffuse(light);
    if (highlight != none) add_highlights(light);
  }
  spread_color();
}

inline void PacketLights::add(std::size_t i, const Vec3<Lanes>& light) {
  Vec4<Lanes>& color = colors_[i];
  color.x += light.x;
  color.y += light.y;
  color.z += light.z;
}

inline void PacketLights::start_colors() {
  const PacketSurfaces& here = surfaces_;
  const Lanes opacity = shader_.surface.alpha;
  const bool blends = details_ != nullptr && details_->alpha == AlphaMode::blend;
  const auto fill = [&](auto emissive, auto ambient) {
    for (std::size_t i = 0; i < count_; ++i) {
      const Vec4<Lanes>& base = here.base[i];
      colors_[i] = {emissive(i) + xyz(base) * ambient(i), blends ? opacity * base.w : opacity};
    }
  };
  const auto shared = [](const Vec3<Lanes>& value) {
    return [value](std::size_t /*i*/) { return value; };
  };
  if (here.emissive.varies() || here.ambient.varies()) {
    fill([&](std::size_t i) { return here.emissive[i]; },
         [&](std::size_t i) { return here.ambient[i]; });
  } else if (here.base.varies()) {
    fill(shared(here.emissive[0]), shared(here.ambient[0]));
  } else {
    colors_[0] = {here.emissive[0] + here.ambient[0], opacity};
    shares_color_ = true;
  }
}

inline void PacketLights::spread_color() {
  if (std::exchange(shares_color_, false)) std::fill_n(colors_, count_, Vec4<Lanes>(colors_[0]));
}

inline void PacketLights::find_views() {
  const glm::vec4 viewpoint = shader_.viewpoint;
  if (shader_.highlight != Highlight::phong) {
    for (std::size_t i = 0; i < count_; ++i)
      views_[i] = direction_to(viewpoint, fragments_.position(i));
    return;
  }
  // Mirroring keeps a vector's length, so it need not wait for the normalisation.
  for (std::size_t i = 0; i < count_; ++i) {
    const Vec3<Lanes> along = xyz(viewpoint) - fragments_.position(i) * viewpoint.w;
    views_[i] =
        mirror_direction<Lanes>({surfaces_.normal[i], along, {}}) * inverse_sqrt(dot(along, along));
  }
}

inline void PacketLights::find_bounds() {
  Vec3<Lanes> low(std::numeric_limits<float>::infinity());
  Vec3<Lanes> high = -low;
  for (std::size_t i = 0; i < count_; ++i) {
    const Vec3<Lanes> p = select(task_.packets[i].mask(), fragments_.position(i),
                                 glm::vec3(std::numeric_limits<float>::quiet_NaN()));
    const auto lower = [](Lanes a, Lanes b) { return select(a < b, a, b); };
    const auto higher = [](Lanes a, Lanes b) { return select(a > b, a, b); };
    low = each(lower, p, low);
    high = each(higher, p, high);
  }
  points_.bounds = {{smallest(low.x), smallest(low.y), smallest(low.z)},
                    {largest(high.x), largest(high.y), largest(high.z)}};
}

inline LaneMask PacketLights::is_lit(std::size_t i, int stencil_bit) const {
  return (task_.tile_stencil[task_.packets[i].index] & stencil_bit) == 0;
}

/// The test of `incidence`, squared so that it needs no root, and a little wider for rounding.
inline bool PacketLights::may_be_in_cone(const LightSample& spot) const {
  constexpr float kSlack = 1e-4f;
  const float cosine = spot.cos_cutoff - kSlack;
  if (cosine <= 0) return true;
  LaneMask inside = false;
  for (std::size_t i = 0; i < count_; ++i) {
    const Vec3<Lanes> offset = spot.position - fragments_.position(i);
    const Lanes along_axis = dot(offset, spot.backwards);
    inside = inside || along_axis * abs(along_axis) >= cosine * cosine * dot(offset, offset);
  }
  return any(inside);
}

/// False if the light reaches none of the pixels.
template <Highlight kHighlight>
inline bool PacketLights::find_cosines(const LightSample& light, int stencil_bit) {
  LaneMask reached = false;
  const auto for_each = [&](auto arriving) {
    for (std::size_t i = 0; i < count_; ++i) {
      // L is `along` times `shortening`. The products need not wait for the second.
      const auto [along, shortening, strength] = arriving(fragments_.position(i));
      const Lanes facing = dot(surfaces_.normal[i], along);
      const LaneMask lit = facing > 0.0f;
      reached = reached || lit;
      strengths_[i] = only_where(lit, strength);
      lamberts_[i] = only_where(lit, facing * shortening);
      if (kHighlight == Highlight::phong) cosines_[i] = dot(views_[i], along) * shortening;
      if (kHighlight == Highlight::blinn)
        cosines_[i] = dot(surfaces_.normal[i], normalize(along * shortening + views_[i]));
    }
  };
  const auto from_point = [&](auto fade) {
    for_each([&, position = light.position](const Vec3<Lanes>& point) {
      // Adding 1e-30 keeps a point that lies on the light from dividing by 0.
      const Vec3<Lanes> offset = position - point;
      const Lanes squared = mul_add(
          offset.x, offset.x, mul_add(offset.y, offset.y, mul_add(offset.z, offset.z, 1e-30f)));
      const Lanes shortening = inverse_sqrt(squared);
      return std::tuple(offset, shortening, fade(squared * shortening, squared));
    });
  };
  if (light.type == LightType::directional) {
    for_each([l = Vec3<Lanes>(light.backwards)](const Vec3<Lanes>& /*point*/) {
      return std::tuple(l, 1.0f, 1.0f);
    });
  } else if (light.type == LightType::point && light.fades) {
    from_point(
        [&](Lanes distance, Lanes squared) { return attenuation(light, distance, squared); });
  } else {
    from_point([](Lanes /*distance*/, Lanes /*squared*/) { return 1.0f; });
  }
  const auto dim = [&](auto change) {
    if (!any(std::exchange(reached, false))) return;
    for (std::size_t i = 0; i < count_; ++i) {
      strengths_[i] = change(i, strengths_[i]);
      reached = reached || strengths_[i] != 0.0f;
    }
  };
  if (stencil_bit != 0)
    dim([&](std::size_t i, Lanes strength) {
      return only_where(is_lit(i, stencil_bit), strength);
    });
  if (light.type == LightType::spot) {
    dim([&](std::size_t i, Lanes strength) {
      return only_where(strength != 0.0f, incidence(light, fragments_.position(i)).strength);
    });
  }
  return any(reached);
}

inline void PacketLights::add_diffuse(const LightSample& light) {
  const glm::vec3 color = shader_.surface.diffuse * light.diffuse;
  if (surfaces_.base.varies()) {
    const Vec4<Lanes>* base = &surfaces_.base[0];
    for (std::size_t i = 0; i < count_; ++i)
      add(i, xyz(base[i]) * color * (strengths_[i] * lamberts_[i]));
  } else if (std::exchange(shares_color_, false)) {
    const Vec4<Lanes> start = colors_[0];
    for (std::size_t i = 0; i < count_; ++i)
      colors_[i] = {xyz(start) + color * (strengths_[i] * lamberts_[i]), start.w};
  } else {
    for (std::size_t i = 0; i < count_; ++i) add(i, color * (strengths_[i] * lamberts_[i]));
  }
}

inline void PacketLights::add_highlights(const LightSample& light) {
  const float shininess = shader_.surface.shininess;
  const bool is_uniform = !surfaces_.shininess.varies() && shininess >= 1;
  const float least = is_uniform ? GetLane(exp2(Lanes(kFaintestHighlight / shininess)).raw()) : -2;
  unsigned bits = 0;
  for (std::size_t i = 0; i < count_; ++i)
    bits |= (any(only_where(cosines_[i] > least, abs(strengths_[i])) > 0.0f) ? 1U : 0U) << i;
  if (bits == 0) return;
  ForEachPacket<std::uint8_t> bright;
  std::size_t count = 0;
  for (; bits != 0; bits &= bits - 1)
    bright[count++] = static_cast<std::uint8_t>(std::countr_zero(bits));

  ForEachPacket<Lanes> powers;
  if (is_uniform && shininess <= 1024 && shininess == floor(shininess)) {
    // Repeated squaring, from the exponent's highest bit down. Four packets at a time keep the
    // processor busy.
    const auto n = static_cast<unsigned>(shininess);
    for (std::size_t k = count; k % 4 != 0; ++k) bright[k] = bright[0];
    for (std::size_t first = 0; first < count; first += 4) {
      const auto cosine = [&](std::size_t k) {
        return only_where(cosines_[bright[first + k]] > least, cosines_[bright[first + k]]);
      };
      const Vec4<Lanes> four(cosine(0), cosine(1), cosine(2), cosine(3));
      Vec4<Lanes> power = four;
      for (unsigned bit = std::bit_floor(n) / 2; bit != 0; bit /= 2) {
        power *= power;
        if ((n & bit) != 0) power *= four;
      }
      std::memcpy(static_cast<void*>(&powers[first]), &power, sizeof power);
    }
  } else {
    for (std::size_t k = 0; k < count; ++k)
      powers[k] = real_power(max(cosines_[bright[k]], 0.0f), surfaces_.shininess[bright[k]]);
  }
  if (surfaces_.specular.varies()) {
    for (std::size_t k = 0; k < count; ++k)
      add(bright[k],
          surfaces_.specular[bright[k]] * light.specular * (strengths_[bright[k]] * powers[k]));
  } else {
    const glm::vec3 color = shader_.surface.specular * light.specular;
    for (std::size_t k = 0; k < count; ++k)
      add(bright[k], color * (strengths_[bright[k]] * powers[k]));
  }
}

[[gnu::noinline]] RASTERIZER_FLATTEN void PacketLights::add_microfacets(const LightSample& light) {
  spread_color();
  const glm::vec4 source = light.type == LightType::directional ? glm::vec4(light.backwards, 0)
                                                                : glm::vec4(light.position, 1);
  ForEachPacket<Vec3<Lanes>> to_light;
  for (std::size_t i = 0; i < count_; ++i)
    to_light[i] = normalize_or_zero<Lanes>(xyz(source) - fragments_.position(i) * source.w);
  for (std::size_t i = 0; i < count_; ++i) {
    if (!any(strengths_[i] != 0.0f)) continue;
    const PbrSurface<Lanes> here = surfaces_.for_pbr(i, shader_.surface.diffuse);
    const LightSums<Lanes> factors =
        reflect_microfacets<Lanes>({surfaces_.normal[i], to_light[i], views_[i]}, here);
    add(i, (here.base_color * light.diffuse * factors.diffuse + light.specular * factors.specular) *
               strengths_[i]);
  }
}

/// The rarer techniques follow the plain rules, a packet at a time.
[[gnu::noinline]] RASTERIZER_FLATTEN void PacketLights::add_refined(const LightSample& light,
                                                                    int stencil_bit) {
  spread_color();
  for (std::size_t i = 0; i < count_; ++i) {
    const Vec3<Lanes> position = fragments_.position(i);
    const auto [to_light, strength] = incidence(light, position);
    const Directions<Lanes> d{surfaces_.normal[i], to_light,
                              direction_to(shader_.viewpoint, position)};
    const LightSums<Lanes> factors =
        is_pbr_
            ? details_->with_shadow_and_profile(
                  light, d, reflect_microfacets(d, surfaces_.for_pbr(i, shader_.surface.diffuse)),
                  position, points_.normal(i), surfaces_.translucency[i])
            : details_->refine(light, d,
                               reflect_light(d, shader_.highlight, surfaces_.shininess[i]),
                               position, points_.normal(i), surfaces_.translucency[i]);
    const Lanes arriving =
        stencil_bit == 0 ? strength : only_where(is_lit(i, stencil_bit), strength);
    add(i, (xyz(surfaces_.base[i]) * (shader_.surface.diffuse * light.diffuse) * factors.diffuse +
            surfaces_.specular[i] * light.specular * factors.specular) *
               arriving);
  }
}

}  // namespace rasterizer::detail
