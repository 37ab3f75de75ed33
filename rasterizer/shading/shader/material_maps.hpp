#pragma once

#include <rasterizer/math/small_vector.hpp>
#include <rasterizer/pipeline/shader_batches.hpp>
#include <rasterizer/shading/material.hpp>

namespace rasterizer::detail {

struct Uniforms;

/// Where a batch of pixels reads a map.
template <class Real>
void find_uvs(const TextureMap& map, const Uniforms& shader, const FragmentBatch<Real>& pixels,
              BatchUvs<Real>& uvs);

/// Samples a material's maps for a batch of pixels. Maps of the same size and placement share their
/// addresses, and a texture that serves twice is read once.
class MaterialMaps {
 public:
  static constexpr std::size_t kCount =
      std::tuple_size_v<decltype(maps_of(std::declval<Material&>()))>;

  template <class Real>
  using Texels = std::array<PerElement<Vec4<Real>>, kCount>;

  MaterialMaps() = default;
  explicit MaterialMaps(const Material& material);

  /// Whether any map uses the first set of UVs, and the second.
  std::array<bool, 2> uses_uvs() const { return uses_uvs_; }

  /// It leaves out the bump map, which is read at several places.
  template <class Real>
  void sample(const Uniforms& shader, const FragmentBatch<Real>& pixels,
              Texels<Real>& texels) const;

  /// Which of those texels belong to one of the material's maps.
  std::size_t place_of(const Material& material, const TextureMap& map) const;

 private:
  /// For each distinct texture, the number in `maps_of` of its first map. Those that share their
  /// addresses follow each other.
  SmallVector<std::uint8_t, kCount> sampled_;
  std::array<bool, kCount> starts_group_{};
  std::array<std::optional<std::uint8_t>, kCount> places_{};
  std::array<bool, 2> uses_uvs_{};
};

}  // namespace rasterizer::detail
