// Reading a uniform array in a shader, where each lane may want another element.
#pragma once

#include <algorithm>
#include <ranges>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// The most elements that `fetch` reaches, and the most instances of a draw. A float counts exactly
/// up to here.
inline constexpr std::size_t kMaxInstances = 1 << 24;

namespace detail {

inline Lanes gather_element(const float* table, IntLanes at) { return gather(table, at); }

template <glm::length_t N>
glm::vec<N, Lanes> gather_element(const glm::vec<N, float>* table, IntLanes at) {
  glm::vec<N, Lanes> v;
  for (glm::length_t k = 0; k < N; ++k) v[k] = gather(&table->x + k, at * N);
  return v;
}

template <glm::length_t C, glm::length_t R>
glm::mat<C, R, Lanes> gather_element(const glm::mat<C, R, float>* table, IntLanes at) {
  glm::mat<C, R, Lanes> m;
  for (glm::length_t k = 0; k < C; ++k) m[k] = gather_element(&(*table)[k], at * C);
  return m;
}

}  // namespace detail

/// `table[index]`, for an array of floats, vectors or matrices. The index is rounded and kept
/// within the table, and an empty table gives 0, so wrong data never reads outside it.
template <std::ranges::contiguous_range Table, class Real>
auto fetch(const Table& table, Real index) {
  using Element = std::ranges::range_value_t<Table>;
  static const Element zero(0.0f);
  const std::size_t size = std::min<std::size_t>(std::ranges::size(table), kMaxInstances);
  const Element* first = size > 0 ? std::ranges::data(table) : &zero;
  const auto last = static_cast<float>(std::max<std::size_t>(size, 1) - 1);
  if constexpr (std::same_as<Real, Lanes>) {
    const IntLanes at = round_to_int(clamp(select(index > 0.0f, index, 0.0f), 0.0f, last));
    using Wide = decltype(detail::gather_element(first, at));
    const std::int32_t shared = GetLane(at.raw());
    return all(at == shared) ? Wide(first[shared]) : detail::gather_element(first, at);
  } else {
    return first[round_to_int(clamp(static_cast<float>(index), 0.0f, last))];
  }
}

}  // namespace rasterizer
