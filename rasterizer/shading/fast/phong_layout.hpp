// What the tuned Phong shader carries from the vertices to the pixels. It is chosen for each draw,
// so a material pays only for what it uses.
#pragma once

#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

/// Where each thing starts among a fragment's values, or 0 if it is left out.
struct PhongLayout {
  PhongLayout(const ShadedDraw& draw, bool with_lights);

  static constexpr std::size_t kPosition = 0;
  static constexpr std::size_t kNormal = 3;

  bool is_lit;

  // These come from the vertices,
  std::array<std::uint8_t, 2> uvs{};
  std::uint8_t color = 0;
  std::uint8_t tangent = 0;
  std::uint8_t object_position = 0;
  std::uint8_t varyings = 6;

  // these from the quad: du/dx, dv/dx, du/dy and dv/dy,
  std::array<std::uint8_t, 2> uv_steps{};

  // and these from the triangle.
  std::uint8_t first_flat = 0;
  std::uint8_t face_normal = 0;
  std::uint8_t slopes = 0;  ///< ds/du and ds/dv.
  std::uint8_t side = 0;    ///< 1 or -1. Without it, a back face's normal is already turned.
  std::uint8_t end_of_flat = 0;

  std::uint8_t width = 0;  ///< With the depth, if there may be holes.
};

/// The values of up to `kPacketsAtOnce` packets.
class QueuedFragments {
 public:
  QueuedFragments(const QueueTask& task, const PhongLayout& values)
      : layout(values), count(task.packets.size()), values_(task.values), width_(values.width) {}

  /// `N` values of packet `i`, from `first` on.
  template <glm::length_t N>
  RASTERIZER_INLINE glm::vec<N, Lanes> get(std::size_t i, std::size_t first) const {
    const Lanes* at = values_ + i * width_ + first;
    if constexpr (N == 1) return glm::vec<1, Lanes>(at[0]);
    if constexpr (N == 2) return {at[0], at[1]};
    if constexpr (N == 3) return {at[0], at[1], at[2]};
    if constexpr (N == 4) return {at[0], at[1], at[2], at[3]};
  }

  RASTERIZER_INLINE Vec3<Lanes> position(std::size_t i) const {
    return get<3>(i, PhongLayout::kPosition);
  }

  const PhongLayout& layout;
  const std::size_t count;

 private:
  const Lanes* values_;
  std::size_t width_;
};

}  // namespace rasterizer::detail
