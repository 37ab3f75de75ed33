// Slips in a shader that would compile and then draw garbage. Each stops the compilation with one
// line that says what to write.
#pragma once

#include <rasterizer/pipeline/shader.hpp>

namespace rasterizer::detail {

template <class T>
struct NumberIn {
  using Type = T;
};
template <glm::length_t N, class T>
struct NumberIn<glm::vec<N, T>> : NumberIn<T> {};
template <glm::length_t C, glm::length_t R, class T>
struct NumberIn<glm::mat<C, R, T>> : NumberIn<T> {};

/// Initialises any member but a struct or an array, into which the compiler then descends. Unless
/// `Real` is void, it refuses numbers of other types.
template <class Real>
struct MemberProbe {
  template <class T, class Number = typename NumberIn<T>::Type>
    requires(!std::is_aggregate_v<T> || std::is_empty_v<T>) &&
            (std::is_void_v<Real> || std::same_as<Number, Real> || std::is_class_v<Number>)
  operator T() const {
    return {};
  }
};

/// How many members, after those that `Before` stands for, hold other numbers than `Real`.
template <class Struct, class Real, class... Before>
constexpr int count_foreign_members() {
  if constexpr (sizeof...(Before) <= 64 && std::is_aggregate_v<Struct> &&
                requires { Struct{Before{}..., MemberProbe<void>{}}; }) {
    return count_foreign_members<Struct, Real, Before..., MemberProbe<void>>() +
           (requires { Struct{Before{}..., MemberProbe<Real>{}}; } ? 0 : 1);
  } else {
    return 0;
  }
}

/// A shader of plain floats may keep anything in `flat`, which is only copied.
template <class Shader>
constexpr bool has_only_real_varyings() {
  using Varyings = VaryingsOf<Shader, WidestReal<Shader>>;
  constexpr int kForeign = count_foreign_members<Varyings, WidestReal<Shader>>();
  if constexpr (!TemplatedShader<Shader> && requires { &Varyings::flat; }) {
    struct Flat {
      decltype(Varyings::flat) flat;
    };
    return kForeign == count_foreign_members<Flat, float>();
  } else {
    return kForeign == 0;
  }
}

template <class Shader, class Real = WidestReal<Shader>, class Varyings = VaryingsOf<Shader, Real>>
concept CopiesItsVaryings =
    !std::is_empty_v<Varyings> && requires(const Shader shader, const Vertex<Real> in) {
      shader.vertex(in, Varyings{});
    } && !requires(const Shader shader, const Vertex<Real> in, volatile Varyings& out) {
      shader.vertex(in, out);
    };

template <class Shader, class Real = WidestReal<Shader>>
concept HasIgnoredTriangle =
    !HasTriangle<Shader> &&
    (requires(Shader shader, std::array<VaryingsOf<Shader, Real>, 3> all, Mask<Real> front) { shader.triangle(all, front); } ||
     requires(Shader shader, std::array<VaryingsOf<Shader, Real>, 3> all) { shader.triangle(all); });

template <class Shader>
concept HasIgnoredTexture = !HasTexture<Shader> && requires(Shader shader) {
  { shader.texture() } -> std::same_as<BoundTexture>;
};

template <class Shader>
constexpr void check_for_slips() {
  static_assert(
      has_only_real_varyings<Shader>(),
      "Varyings may hold only Real and its vectors: write Real in place of float or int.");
  static_assert(!CopiesItsVaryings<Shader>,
                "vertex must take its varyings by reference: write Varyings<Real>& out.");
  static_assert(!HasIgnoredTexture<Shader>, "Write const after it: BoundTexture texture() const.");
  static_assert(!HasIgnoredTriangle<Shader>,
                "Write: triangle(const std::array<Varyings<Real>, 3>&, Mask<Real>) const.");
}

}  // namespace rasterizer::detail
