#include <algorithm>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/fast/vertex_fetch.hpp>
#include <rasterizer/pipeline/varyings.hpp>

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

  if (is_whole) {
    // Four numbers are loaded for each vertex, so the array's last one cannot be among them.
    const std::uint32_t* listed = &meshlet.listed[first];
    const IntLanes indices = IntLanes::load(reinterpret_cast<const std::int32_t*>(listed));
    if (all(indices < static_cast<std::int32_t>(values.size() - 1))) {
      const auto numbers =
          gather_records([&](std::size_t lane) { return &values[listed[lane]].x; });
      return vector_of<N, Lanes>([&](std::size_t k) { return from_bits(numbers[k]); });
    }
  }
  // Spare lanes in the last packet repeat the last vertex.
  PerLane<glm::vec<N, float>> gathered;
  for (std::size_t lane = 0; lane < gathered.size(); ++lane)
    gathered[lane] = values[meshlet.vertex(std::min(first + lane, meshlet.vertex_count - 1))];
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
