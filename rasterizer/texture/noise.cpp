#include <numeric>
#include <random>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/functions.hpp>
#include <rasterizer/texture/noise.hpp>

namespace rasterizer {
namespace detail {

struct NoiseTables {
  std::array<std::int32_t, 256> permutation{};
  std::array<glm::vec4, 256> gradients{};  ///< Already permuted, which saves the last hash.

  NoiseTables() {
    std::iota(permutation.begin(), permutation.end(), 0);
    std::minstd_rand random;  // The standard fixes its numbers, but not those of std::shuffle.
    for (std::size_t i = 255; i > 0; --i)
      std::swap(permutation[i], permutation[random() % (i + 1)]);

    // A spiral that turns by the golden angle spreads them evenly over the sphere.
    for (std::size_t i = 0; i < 256; ++i) {
      const auto turns = static_cast<float>(permutation[i]);
      const float z = (turns + 0.5f) / 128 - 1;
      const float angle = turns * kPi * (3 - sqrt(5.0f));
      gradients[i] = {sqrt(1 - z * z) * glm::vec2(cos(angle), sin(angle)), z, 0};
    }
  }

  static const NoiseTables& shared() {
    static const NoiseTables tables;
    return tables;
  }

  template <class Integer>
  Integer hash(Integer number) const {
    return gather(permutation.data(), number & 255);
  }
};

}  // namespace detail

glm::vec3 lattice_gradient(glm::ivec3 point) {
  const detail::NoiseTables& tables = detail::NoiseTables::shared();
  point &= 255;
  return detail::gather_vec4(tables.gradients.data(),
                             (tables.hash(tables.hash(point.x) + point.y) + point.z) & 255);
}

namespace {

/// The noise at `t` within a cell of the lattice.
template <class Real, class Integer>
Real noise_in_cell(Integer x, Integer y, Integer z, const Vec3<Real>& t) {
  const detail::NoiseTables& tables = detail::NoiseTables::shared();

  // Each corner of the cell has a slope that is 0 at the corner itself.
  const auto corner = [&](Integer hashed, int i, int j, int k) {
    const auto gradient = detail::gather_vec4(tables.gradients.data(), (hashed + z + k) & 255);
    return dot(Vec3<Real>(xyz(gradient)), t - glm::vec3(i, j, k));
  };
  const auto edge = [&](Integer hashed, int i, int j) {
    hashed = tables.hash(hashed + y + j);
    return detail::quick_mix(corner(hashed, i, j, 0), corner(hashed, i, j, 1), fade(t.z));
  };
  const auto face = [&](int i) {
    const Integer hashed = tables.hash(x + i);
    return detail::quick_mix(edge(hashed, i, 0), edge(hashed, i, 1), fade(t.y));
  };
  return detail::quick_mix(face(0), face(1), fade(t.x));
}

}  // namespace

template <class Real>
RASTERIZER_FLATTEN Real perlin_noise(const Vec3<Real>& point) {
  constexpr float kFarthest = 1e9f;  // A cell's number must fit an int.
  const auto cell = [](Real x) { return round_to_int(floor(clamp(x, -kFarthest, +kFarthest))); };
  const Int<Real> x = cell(point.x);
  const Int<Real> y = cell(point.y);
  const Int<Real> z = cell(point.z);
  const Vec3<Real> t(fract(point.x), fract(point.y), fract(point.z));
  if constexpr (std::same_as<Real, Lanes>) {
    // Neighbouring pixels mostly share their cell, and then its gradients are looked up once.
    const glm::ivec3 first(GetLane(x.raw()), GetLane(y.raw()), GetLane(z.raw()));
    if (all(x == first.x && y == first.y && z == first.z))
      return noise_in_cell(first.x, first.y, first.z, t);
  }
  return noise_in_cell(x, y, z, t);
}

template <class Real>
Real turbulence(const Vec3<Real>& point, int octaves) {
  constexpr int kMostOctaves = 24;  // A float has 24 bits, so more would add nothing.
  Real sum = 0.0f;
  float frequency = 1;
  for (int octave = 0; octave < min(octaves, kMostOctaves); ++octave, frequency *= 2) {
    sum += abs(perlin_noise<Real>(point * frequency)) / frequency;
  }
  return sum;
}

template float perlin_noise(const glm::vec3&);
template Lanes perlin_noise(const Vec3<Lanes>&);
template float turbulence(const glm::vec3&, int);
template Lanes turbulence(const Vec3<Lanes>&, int);

}  // namespace rasterizer
