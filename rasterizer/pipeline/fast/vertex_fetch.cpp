#include <algorithm>

#include <rasterizer/geometry/meshlets.hpp>
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>

namespace rasterizer::detail {
namespace {

template <glm::length_t N>
RASTERIZER_INLINE glm::vec<N, Lanes> deinterleave(const glm::vec<N, float>* values) {
  if constexpr (N == 2) {
    FloatRegister x;
    FloatRegister y;
    LoadInterleaved2(kF32, reinterpret_cast<const float*>(values), x, y);
    return {Lanes(x), Lanes(y)};
  } else if constexpr (N == 3) {
    return load_vec3s(values);
  } else {
    return load_vec4s(values);
  }
}

}  // namespace

template <glm::length_t N>
glm::vec<N, Lanes> load_attribute(const std::vector<glm::vec<N, float>>& values,
                                  const Meshlet& meshlet, std::size_t first) noexcept {
  const bool is_whole = first + kLanes <= meshlet.vertex_count;
  if (is_whole && meshlet.listed.empty())
    return deinterleave(&values[meshlet.first_vertex + first]);

  PerLane<glm::vec<N, float>> gathered;
  if (is_whole) {
    const std::uint32_t* listed = &meshlet.listed[first];
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < gathered.size(); ++lane)
      gathered[lane] = values[listed[lane]];
  } else {
    // Spare lanes in the last packet repeat the last vertex.
    for (std::size_t lane = 0; lane < gathered.size(); ++lane)
      gathered[lane] = values[meshlet.vertex(std::min(first + lane, meshlet.vertex_count - 1))];
  }
  return deinterleave(gathered.data());
}

Lanes load_numbers(const Meshlet& meshlet, std::size_t first) noexcept {
  PerLane<float> numbers;
  for (std::size_t lane = 0; lane < numbers.size(); ++lane)
    numbers[lane] =
        static_cast<float>(meshlet.vertex(std::min(first + lane, meshlet.vertex_count - 1)));
  return Lanes::load(numbers.data());
}

template Vec2<Lanes> load_attribute(const std::vector<glm::vec2>&, const Meshlet&,
                                    std::size_t) noexcept;
template Vec3<Lanes> load_attribute(const std::vector<glm::vec3>&, const Meshlet&,
                                    std::size_t) noexcept;
template Vec4<Lanes> load_attribute(const std::vector<glm::vec4>&, const Meshlet&,
                                    std::size_t) noexcept;

}  // namespace rasterizer::detail
