// The twin of `surface_at` and `Detailed::describe`: a material at the pixels of many packets.
#pragma once

#include <rasterizer/shading/fast/packet_maps.hpp>

namespace rasterizer::detail {

/// A value for each packet. While they are all the same, only one is kept.
template <class T>
class PacketValues {
 public:
  explicit PacketValues(const T& shared) { set(shared); }

  void set(const T& shared) {
    values_[0] = shared;
    index_mask_ = 0;
  }

  bool varies() const { return index_mask_ != 0; }
  RASTERIZER_INLINE const T& operator[](std::size_t i) const { return values_[i & index_mask_]; }

  /// Replaces each value with `change(i, value)`.
  RASTERIZER_INLINE void update(std::size_t count, auto change) {
    const std::size_t old_mask = std::exchange(index_mask_, ~std::size_t{0});
    for (std::size_t i = count; i-- > 0;) values_[i] = change(i, values_[i & old_mask]);
  }

 private:
  ForEachPacket<T> values_;
  std::size_t index_mask_ = 0;
};

struct PacketSurfaces {
  /// With the material's own colours and the interpolated normals.
  PacketSurfaces(const Uniforms& shader, const QueuedFragments& fragments);

  void apply_details(const Detailed& shader, const PacketMaps& maps,
                     const QueuedFragments& fragments);

  RASTERIZER_INLINE PbrSurface<Lanes> for_pbr(std::size_t i, const glm::vec3& diffuse) const {
    return {xyz(base[i]) * diffuse, metallic[i], roughness[i]};
  }

  ForEachPacket<Vec3<Lanes>> normal;
  PacketValues<Vec4<Lanes>> base;
  PacketValues<Vec3<Lanes>> ambient;
  PacketValues<Vec3<Lanes>> specular;
  PacketValues<Vec3<Lanes>> emissive;
  PacketValues<Lanes> shininess;
  PacketValues<Lanes> translucency;
  PacketValues<Lanes> metallic;
  PacketValues<Lanes> roughness;
};

}  // namespace rasterizer::detail
