// Stage 1, the vertex shader, and stage 7, the fragment shader, are yours. A shader is a struct:
//
//   struct Mine {
//     glm::mat4 mvp;  // Any members: the uniforms.
//
//     // What goes from the vertices to the pixels: numbers and vectors of `Real`, nothing else.
//     // They are interpolated with perspective correction, except for a member named
//     // `screen_linear`, and one named `flat`, which comes from the provoking vertex: the
//     // first. Either may be a struct.
//     template <class Real> struct Varyings { Vec2<Real> uv; };
//
//     // Returns the position in clip space.
//     template <class Real> Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const;
//
//     // Returns linear light and alpha, or a Discardable. For several colour targets it returns
//     // a std::array of colours, and to write depth, Outputs. The second parameter is optional.
//     template <class Real>
//     Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const;
//
//     // Optional: sees a whole triangle, and returns the value of `flat` for it.
//     template <class Real>
//     auto triangle(const std::array<Varyings<Real>, 3>& vertices, Mask<Real> front_facing) const;
//
//     // Optional: a texture to be sampled at `uv(in)`, into `pixel.texel`. That is what calling
//     // `sample` would give, but about twice as fast, because many pixels are done together.
//     BoundTexture texture() const;
//     template <class Real> Vec2<Real> uv(const Varyings<Real>& in) const;
//
//     // Optional: false promises that `fragment` keeps every pixel, so that tests can come first.
//     bool may_discard() const;
//
//     // Optional: promises that a copy holds all that it reads. See Framebuffer::draw.
//     static constexpr bool kSelfContained = true;
//
//     // Optional: what the stepper and a pixel's history call the varyings, in their order.
//     static constexpr auto kVaryingNames = "vec2 uv";
//   };
//
// Without the `template` lines, with `float`, `glm::vec3` and `if`, it runs a lane at a time.
// The functions are called from several threads at once. `watch("name", value)` shows a value in
// the stepper.
#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <type_traits>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/shader_trace.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {
namespace detail {

template <class Varyings>
struct RealOf {
  using Type = float;
};
template <template <class> class Varyings>
struct RealOf<Varyings<Lanes>> {
  using Type = Lanes;
};

}  // namespace detail

/// What a fragment shader can know besides its varyings.
template <class Varyings>
struct Fragment {
  using Real = typename detail::RealOf<Varyings>::Type;

  /// How much each varying changes per pixel to the right, and per pixel down. They are taken at
  /// the top left of the pixel's 2x2 quad.
  Varyings ddx;
  Varyings ddy;

  Vec2<Real> position;  ///< The pixel's centre: (0.5, 0.5) at the top left.
  Real depth;
  Mask<Real> front_facing;

  /// For a shader with a `texture` function: that texture's colour over this pixel. Otherwise
  /// white.
  Vec4<Real> texel{1.0f};
};

/// What a shader's `texture` function returns.
struct BoundTexture {
  const Texture& texture;
  Sampler sampler{};
};

/// A fragment shader's result, if it may leave a pixel's colour, depth and stencil untouched.
template <class Real>
struct Discardable {
  Vec4<Real> color;
  Mask<Real> discard = false;
};

/// The most colour targets of a framebuffer.
inline constexpr std::size_t kMaxTargets = 4;

/// A fragment shader's result, if it may set the depth. The tests then wait for the shader.
template <class Real, std::size_t kTargets = 1>
struct Outputs {
  std::array<Vec4<Real>, kTargets> colors;
  std::optional<Real> depth{};  ///< It is kept within 0 to 1. Unset, the triangle's own counts.
  Mask<Real> discard = false;
};

namespace detail {

template <class Shader>
concept TemplatedShader = requires { typename Shader::template Varyings<float>; };

template <class Shader>
concept HasVaryings = TemplatedShader<Shader> || requires { sizeof(typename Shader::Varyings); };

template <class Shader, class Real>
struct VaryingsType {
  using Type = typename Shader::Varyings;
};
template <TemplatedShader Shader, class Real>
struct VaryingsType<Shader, Real> {
  using Type = typename Shader::template Varyings<Real>;
};

template <class Shader, class Real>
using VaryingsOf = typename VaryingsType<Shader, Real>::Type;

/// The widest number that the shader is written for.
template <class Shader>
using WidestReal = std::conditional_t<TemplatedShader<Shader>, Lanes, float>;

template <class Shader, class Real = WidestReal<Shader>>
concept HasVertex =
    requires(const Shader shader, const Vertex<Real> in, VaryingsOf<Shader, Real> out) {
      { shader.vertex(in, out) } -> std::same_as<Vec4<Real>>;
    };

/// How many colours a fragment shader's result holds; 0 for a type that is none.
template <class Result, class Real>
inline constexpr std::size_t kColorsIn =
    std::same_as<Result, Vec4<Real>> || std::same_as<Result, Discardable<Real>> ? 1 : 0;
template <class Real, std::size_t N>
inline constexpr std::size_t kColorsIn<std::array<Vec4<Real>, N>, Real> = N;
template <class Real, std::size_t N>
inline constexpr std::size_t kColorsIn<Outputs<Real, N>, Real> = N;

template <class Result, class Real>
concept FragmentResult = (kColorsIn<Result, Real> > 0);

template <class Shader, class Real = WidestReal<Shader>>
concept HasShortFragment = requires(const Shader shader, const VaryingsOf<Shader, Real> in) {
  { shader.fragment(in) } -> FragmentResult<Real>;
};

template <class Shader, class Real = WidestReal<Shader>>
concept HasLongFragment = requires(const Shader shader, const VaryingsOf<Shader, Real> in,
                                   const Fragment<VaryingsOf<Shader, Real>> fragment) {
  { shader.fragment(in, fragment) } -> FragmentResult<Real>;
};

template <class Shader>
concept HasTexture = requires(const Shader shader) {
  { shader.texture() } -> std::same_as<BoundTexture>;
};

template <class Shader, class Real = WidestReal<Shader>>
concept HasTriangle =
    requires(const Shader shader, const std::array<VaryingsOf<Shader, Real>, 3> vertices,
             Mask<Real> front_facing) { shader.triangle(vertices, front_facing); };

}  // namespace detail

/// A type with the members described above.
template <class T>
concept Shader = detail::HasVaryings<T> && detail::HasVertex<T> &&
                 (detail::HasShortFragment<T> || detail::HasLongFragment<T>);

namespace detail {

/// Stops the compilation with one line that says what the type lacks.
template <class T>
constexpr void explain_why_not_a_shader() {
  if constexpr (!HasVaryings<T>) {
    static_assert(HasVaryings<T>, "A shader needs a struct named Varyings; it may be empty.");
  } else if constexpr (!HasVertex<T>) {
    static_assert(HasVertex<T>,
                  "A shader needs: Vec4<Real> vertex(const Vertex<Real>&, Varyings<Real>&) const");
  } else {
    static_assert(Shader<T>, "A shader needs: Vec4<Real> fragment(const Varyings<Real>&) const");
  }
}

}  // namespace detail
}  // namespace rasterizer
