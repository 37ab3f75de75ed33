// The illumination equation, for a batch of points: pixels, vertices or faces.
//
// Lighting one point is a long chain of steps that each wait for the last. Here one light at a time
// goes through a few short loops, so that the processor can overlap the points, and a loop that
// would add nothing is left out.
#pragma once

#include <rasterizer/shading/shader/carried_values.hpp>
#include <rasterizer/shading/shader/surfaces.hpp>

namespace rasterizer::detail {

template <class Real>
class Illuminator {
 public:
  explicit Illuminator(const Surfaces<Real>& surfaces)
      : here(surfaces), shader(surfaces.shader), count(surfaces.count) {}

  /// Sets `colors` to the ambient light and emission, plus each light's diffuse term. The specular
  /// terms are added to `highlights`, which may be the same array. At pixels that are lit by an
  /// earlier stage, this takes the lights from `store_lights`, and finds only their shadows.
  void illuminate(Vec4<Real>* colors, Vec4<Real>* highlights);

  /// Evaluates each light sample at vertices or faces, into varyings of its own.
  void store_lights(Rows<Real> varyings);

  // What follows is for a reflection model. Point i reflects this much of the light in hand:
  //
  //   strength * shadow_tint * (Id * diffuse + Is * specular * specular_tint)

  void take_light(std::size_t number);
  const LightSample& light() const { return *light_; }

  /// V for each point, or V mirrored in N. A batch works out only one of the two, and only once.
  const PerElement<Vec3<Real>>& to_viewer();
  const PerElement<Vec3<Real>>& mirrored_to_viewer();

  /// Sets `diffuse` to Lambert's max(N.L, 0), and `strength`. On the way it calls `also(i,
  /// incidence)`. False if the light reaches no point.
  RASTERIZER_INLINE bool arrive(auto also) {
    const Beam beam = light();
    Mask<Real> is_reached = false;
    const auto for_each = [&, points = here.positions, normals = here.normal.data(),
                           n = count](bool has_profile) {
#pragma GCC unroll 2
      for (std::size_t i = 0; i < n; ++i) {
        Incidence<Real> arriving = incidence(beam, points.template get<3>(i, 0));
        if (has_profile) arriving.strength *= profile_at(light(), arriving.to_light());
        const Real lambert = diffuse[i] = max(arriving.cosine_with(normals[i]), 0.0f);
        strength[i] = only_where(exceeds(lambert, Real(0.0f)), arriving.strength);
        also(i, arriving);
        is_reached = is_reached || exceeds(strength[i], Real(0.0f));
      }
    };
    // The compiler drops from each copy of the loop what its condition rules out.
    // NOLINTBEGIN(bugprone-branch-clone)
    if (!light().profile.empty()) {
      for_each(true);
    } else if (beam.type == LightType::directional) {
      for_each(false);
    } else if (beam.type == LightType::spot) {
      if (!may_be_in_cone()) return false;
      for_each(false);
    } else if (beam.fades) {
      beam.inverse_range_squared == 0 ? for_each(false) : for_each(false);
    } else {
      for_each(false);
    }
    // NOLINTEND(bugprone-branch-clone)
    return any(is_reached) && (!has_shadows_ || cast_shadows());
  }

  bool shines(std::size_t i) const { return (shining >> i & 1) != 0; }

  const Surfaces<Real>& here;
  const Uniforms& shader;
  const std::size_t count;

  PerElement<Real> strength;  ///< What distance, cone, profile and shadow leave; 0 where N.L <= 0.
  PerElement<Real> diffuse;
  PerElement<Real> specular;
  unsigned shining = 0;  ///< Bit i is set if `specular[i]` counts.
  Values<Vec3<Real>> specular_tint{Vec3<Real>(1.0f)};
  Values<Vec3<Real>> shadow_tint{Vec3<Real>(1.0f)};

 private:
  bool evaluate_light(std::size_t number);
  bool may_be_in_cone();
  void let_light_through();
  bool cast_shadows();

  void look_up_shadow_map();
  LightSums<Real> reflected(std::size_t i) const;
  bool load_light(std::size_t number, const CarriedValues<Real>& stored);
  void start_colors(auto diffuse_light);
  void add_diffuse();
  void add_highlights(Vec4<Real>* highlights);
  void note_light() const;

  const LightSample* light_ = nullptr;
  bool has_shadows_ = false;
  int stencil_bit_ = 0;  ///< It is set where the light in hand is shadowed.
  std::optional<Bounds> bounds_;
  bool has_views_ = false;
  PerElement<Vec3<Real>> views_;
  Vec4<Real>* colors_ = nullptr;
  bool has_colors_ = false;  ///< The first light's loop sets those, which saves one of their own.
};

extern template class Illuminator<float>;
extern template class Illuminator<Lanes>;

}  // namespace rasterizer::detail
