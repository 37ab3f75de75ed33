// The twin of `light_at` and `combine`: the illumination equation, for many packets. It takes one
// light at a time through a few short loops, and leaves out the loops that would add nothing.
#pragma once

#include <rasterizer/shading/fast/packet_points.hpp>
#include <rasterizer/shading/fast/packet_surfaces.hpp>

namespace rasterizer::detail {

class PacketLights {
 public:
  /// `details` is null for a basic material.
  PacketLights(const Uniforms& shader, const Detailed* details, const QueueTask& task,
               const QueuedFragments& fragments, const PacketSurfaces& surfaces);

  /// Fills in the task's colours.
  void illuminate();

 private:
  void start_colors();
  void spread_color();
  void find_views();
  void find_bounds();
  bool may_be_in_cone(const LightSample& spot) const;
  template <Highlight kHighlight>
  bool find_cosines(const LightSample& light, int stencil_bit);
  void add_diffuse(const LightSample& light);
  void add_highlights(const LightSample& light);
  void add_microfacets(const LightSample& light);
  void add_refined(const LightSample& light, int stencil_bit);
  void add(std::size_t i, const Vec3<Lanes>& light);
  LaneMask is_lit(std::size_t i, int stencil_bit) const;

  const Uniforms& shader_;
  const Detailed* details_;
  const QueueTask& task_;
  const QueuedFragments& fragments_;
  const PacketSurfaces& surfaces_;
  PacketPoints points_;
  Vec4<Lanes>* const colors_;
  const std::size_t count_;
  const bool is_pbr_;
  bool shares_color_ = false;  ///< Whether the first colour still stands for all of them.

  /// V under Blinn's model. Under Phong's, V mirrored in the normal: its product with L is R.V.
  ForEachPacket<Vec3<Lanes>> views_;

  // For the light in hand.
  ForEachPacket<Lanes> strengths_;  ///< 0 where N.L is not positive.
  ForEachPacket<Lanes> lamberts_;
  ForEachPacket<Lanes> cosines_;  ///< R.V or N.H
};

}  // namespace rasterizer::detail
