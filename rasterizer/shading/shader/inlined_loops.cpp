// Each `Varyings` here lists what VaryingPlaces holds for such a draw.
#include <variant>

#include <rasterizer/shading/shader/built_in_shader.hpp>

namespace rasterizer::detail {
namespace {

struct InterpolatedColor {
  template <class Real>
  struct Varyings {
    Vec3<Real> color;
  };
  const Uniforms& shader;
  float alpha = shader.surface.alpha;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return {in.color, Real(alpha)};
  }
};

struct FaceColor {
  template <class Real>
  struct Varyings {
    struct {
      Vec3<Real> unread_position, color;
    } flat;
  };
  const Uniforms& shader;
  float alpha = shader.surface.alpha;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return {in.flat.color, Real(alpha)};
  }
};

template <bool kHasMap, bool kHasColors>
struct Unlit {
  static constexpr std::size_t kCount = (kHasMap ? 2 : 0) + (kHasColors ? 4 : 0);
  template <class Real>
  struct Varyings {
    [[no_unique_address]] std::conditional_t<kCount == 0, std::monostate, std::array<Real, kCount>>
        numbers;
  };
  const Uniforms& shader;
  Surface<float> surface = shader.surface;
  bool blends = shader.alpha == AlphaMode::blend;

  BoundTexture texture() const
    requires kHasMap
  {
    const TextureMap& map = shader.material().diffuse_map;
    return {map.texture, shader.details->sampler_for(map)};
  }
  template <class Real>
  static Vec2<Real> uv(const Varyings<Real>& in) {
    return {in.numbers[0], in.numbers[1]};
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const {
    Vec4<Real> base = pixel.texel;
    if constexpr (kHasColors)
      base *= vector_of<4, Real>([&](std::size_t k) { return in.numbers[kCount - 4 + k]; });
    return {unlit_color<Real>(
                {.base = xyz(base), .ambient = surface.ambient, .emissive = surface.emissive}),
            blends ? surface.alpha * base.w : Real(surface.alpha)};
  }
};

template <class Shader>
void run_loop(const Uniforms& shader, const FragmentTask& task) {
  run_inlined(Shader{shader}, task);
}

}  // namespace

InlinedLoop inlined_loop_for(const Uniforms& shader) {
  const VaryingPlaces& places = shader.places;
  if (places.carried == CarriedLight::color && !places.carries_back && !places.face_normal)
    return shader.mode->lit_at == LitAt::face ? run_loop<FaceColor> : run_loop<InterpolatedColor>;

  const bool is_unlit = shader.mode->lit_at == LitAt::nowhere && shader.mode->coloring == nullptr;
  if (!is_unlit || places.traits.may_discard ||
      (shader.has_details && !shader.details->is_only_diffuse_map))
    return nullptr;
  if (places.uvs[0])
    return places.color ? run_loop<Unlit<true, true>> : run_loop<Unlit<true, false>>;
  return places.color ? run_loop<Unlit<false, true>> : run_loop<Unlit<false, false>>;
}

}  // namespace rasterizer::detail
