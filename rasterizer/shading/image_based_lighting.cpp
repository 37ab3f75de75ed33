#include <mutex>
#include <vector>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/shading/image_based_lighting.hpp>

namespace rasterizer::detail {
namespace {

/// The environment is blurred for the roughnesses 1/5, 2/5 ... 1. At 1 the blur is by the cosine
/// alone, which makes it the diffuse light too.
constexpr int kBlurLevels = 5;

/// Tables hold values at the corners of so many cells a side.
constexpr int kBlurCells = 64;
constexpr int kAlbedoCells = 32;

/// Keeps a coordinate of exactly 1 within the last cell, or the last level.
constexpr float kInsideLastCell = 1e-3f;

/// Seen exactly edge-on, a surface's BRDF is 0 / 0.
constexpr float kLeastViewCosine = 0.01f;

// Directions lie on a square as on an octahedron that is cut open from below. That needs no
// trigonometry, and since points on the border have twins, interpolation leaves no seam.
template <class Real>
Vec2<Real> unfolded(const Vec2<Real>& p, Mask<Real> is_below) {
  const auto sign = [](Real x) { return select(x < 0.0f, Real(-1.0f), 1.0f); };
  return select(is_below, Vec2<Real>((1.0f - abs(p.y)) * sign(p.x), (1.0f - abs(p.x)) * sign(p.y)),
                p);
}

template <class Real>
Vec2<Real> to_square(const Vec3<Real>& d) {
  return unfolded<Real>(Vec2<Real>(d.x, d.z) / (abs(d.x) + abs(d.y) + abs(d.z)), d.y < 0.0f) *
             0.5f +
         0.5f;
}

template <class Real>
Vec3<Real> on_octahedron(const Vec2<Real>& square) {
  const Vec2<Real> p = square * 2.0f - 1.0f;
  const Real y = 1.0f - abs(p.x) - abs(p.y);
  const Vec2<Real> xz = unfolded<Real>(p, y < 0.0f);
  return {xz.x, y, xz.y};
}

/// Bilinear interpolation in table number `page`. Any point, even NaN, stays inside it.
template <int kCells, class Real>
Vec3<Real> interpolate_table(const glm::vec4* tables, Real page, const Vec2<Real>& point) {
  constexpr int kRow = kCells + 1;
  const Vec2<Real> at = saturate(point) * (kCells - kInsideLastCell);
  const Int<Real> first = round_to_int((page * kRow + floor(at.y)) * kRow + floor(at.x));
  const auto row = [&](int offset) {
    return mix(xyz(gather_vec4(tables, first + offset)),
               xyz(gather_vec4(tables, first + (offset + 1))), fract(at.x));
  };
  return mix(row(0), row(kRow), fract(at.y));
}

/// Cells of the environment: their directions, and their light and 1, each times their solid angle.
struct Patches {
  Vec3<Lanes> direction;
  Vec4<Lanes> light;
};

std::vector<Patches> patches_of(const Environment& environment, ThreadTeam& team) {
  // Along a cell's side, so that a small sun is not missed.
  const int samples = std::clamp(environment.size() / 16, 4, 16);
  std::vector<Patches> all(kBlurCells * kBlurCells / kLanes);
  team.share(all.size(), [&](std::size_t /*member*/, std::size_t number) {
    const int first = static_cast<int>(number) * kLanes;
    const int row = first / kBlurCells;
    const Vec2<Lanes> corner(to_real(IntLanes::indices() + first % kBlurCells),
                             Lanes(to_real(row)));
    Vec4<Lanes> sum(0.0f);
    for (int j = 0; j < samples; ++j) {
      for (int i = 0; i < samples; ++i) {
        const Vec3<Lanes> point = on_octahedron<Lanes>(
            (corner + (glm::vec2(i, j) + 0.5f) / to_real(samples)) / to_real(kBlurCells));
        const Lanes nearness = inverse_sqrt(dot(point, point));
        sum +=
            Vec4<Lanes>(environment.sample(point), Lanes(1.0f)) * (nearness * nearness * nearness);
      }
    }
    all[number] = {normalize(on_octahedron<Lanes>((corner + 0.5f) / to_real(kBlurCells))), sum};
  });
  return all;
}

/// The mean of the environment around R, weighted by D N.L as if N and V were both R.
RASTERIZER_FLATTEN glm::vec4 blur_around(const glm::vec3& mirrored, float alpha2,
                                         std::span<const Patches> all) {
  Vec4<Lanes> sum(0.0f);
  for (const Patches& patches : all) {
    const Lanes cosine = max(dot(patches.direction, mirrored), 0.0f);
    const Lanes spread = 1.0f + (alpha2 - 1) * (0.5f + 0.5f * cosine);  // (N.H)^2 = (1 + N.L) / 2
    sum += patches.light * (cosine / (spread * spread));
  }
  glm::vec4 total(0);
  for (int k = 0; k < 4; ++k) {
    for (const float lane : spill(sum[k])) total[k] += lane;
  }
  return total / total.w;
}

std::vector<glm::vec4> blurred_levels(const Environment& environment, int threads) {
  constexpr std::size_t kRow = kBlurCells + 1;
  ThreadTeam team(threads);
  const std::vector<Patches> patches = patches_of(environment, team);
  std::vector<glm::vec4> texels(kBlurLevels * kRow * kRow);
  team.share(kBlurLevels * kRow, [&](std::size_t /*member*/, std::size_t row) {
    const std::size_t level = 1 + row / kRow;
    for (std::size_t x = 0; x < kRow; ++x) {
      texels[row * kRow + x] = blur_around(
          normalize(on_octahedron<float>(glm::vec2(x, row % kRow) / to_real(kBlurCells))),
          alpha_squared(static_cast<float>(level) / kBlurLevels), patches);
    }
  });
  return texels;
}

/// Of a white environment, a surface mirrors f0 x + y. This follows rays to the facets that the
/// viewer sees (Dupuy and Benyoub, 2023), and counts what is not hidden on its way out.
glm::vec4 mirrored_fractions(float cosine, float roughness) {
  constexpr int kRays = 256;
  constexpr float kGoldenAngle = 2.3999632f;
  const float alpha2 = alpha_squared(roughness);
  const glm::vec3 stretch(sqrt(alpha2), sqrt(alpha2), 1);
  const glm::vec3 to_viewer(sqrt(1 - cosine * cosine), 0, cosine);
  const glm::vec3 stretched = normalize(to_viewer * stretch);
  glm::vec2 sum(0);
  for (int ray = 0; ray < kRays; ++ray) {
    const float z = mix(1.0f, -stretched.z, (to_real(ray) + 0.5f) / kRays);
    const float angle = kGoldenAngle * to_real(ray);
    const glm::vec3 on_cap(sqrt(1 - z * z) * glm::vec2(cos(angle), sin(angle)), z);
    const glm::vec3 halfway = normalize((on_cap + stretched) * stretch);
    const float facing = max(glm::reflect(-to_viewer, halfway).z, 0.0f);
    const float grazing = schlick_weight(dot(to_viewer, halfway));
    sum += glm::vec2(1 - grazing, grazing) * (2 * facing / smith_denominator(facing, alpha2));
  }
  return {sum / to_real(kRays), 0, 0};
}

/// N.V runs across, and the roughness down.
std::vector<glm::vec4> albedo_table() {
  std::vector<glm::vec4> table;
  for (int y = 0; y <= kAlbedoCells; ++y) {
    for (int x = 0; x <= kAlbedoCells; ++x)
      table.push_back(mirrored_fractions(max(to_real(x) / kAlbedoCells, kLeastViewCosine),
                                         to_real(y) / kAlbedoCells));
  }
  return table;
}

}  // namespace

ImageBasedLight::ImageBasedLight(const Environment& environment, int threads)
    : environment_(environment) {
  if (!environment) return;
  static const std::vector<glm::vec4> albedos = albedo_table();
  BlurredEnvironment& kept = blurred_copy(environment);
  std::call_once(kept.once, [&] { kept.texels = blurred_levels(environment, threads); });
  blurred_ = kept.texels;
  albedos_ = albedos;
}

template <class Real>
RASTERIZER_FLATTEN LightSums<Real> ImageBasedLight::reflect(const Vec3<Real>& normal,
                                                            const Vec3<Real>& to_viewer,
                                                            const PbrSurface<Real>& surface) const {
  const Real cosine = dot(normal, to_viewer);
  const Vec3<Real> mirrored = normal * (2.0f * cosine) - to_viewer;

  // Level 0 is the environment itself.
  const Real level = saturate(surface.roughness) * (kBlurLevels - kInsideLastCell);
  const Vec2<Real> place = to_square(mirrored);
  Vec3<Real> sharper =
      interpolate_table<kBlurCells, Real>(blurred_.data(), max(floor(level) - 1.0f, 0.0f), place);
  if (any(level < 1.0f)) sharper = select(level < 1.0f, environment_.sample(mirrored), sharper);
  const Vec3<Real> around =
      mix(sharper, interpolate_table<kBlurCells, Real>(blurred_.data(), floor(level), place),
          fract(level));
  const Vec3<Real> irradiance =
      interpolate_table<kBlurCells, Real>(blurred_.data(), kBlurLevels - 1, to_square(normal));

  const Vec3<Real> fractions = interpolate_table<kAlbedoCells, Real>(
      albedos_.data(), 0.0f, {abs(cosine), surface.roughness});
  const Real scattered =
      (1.0f - surface.metallic) * (1.0f - (kDielectricReflectance * fractions.x + fractions.y));
  return {irradiance * surface.base_color * scattered,
          around * (head_on_reflectance(surface) * fractions.x + fractions.y)};
}

template LightSums<float> ImageBasedLight::reflect(const glm::vec3&, const glm::vec3&,
                                                   const PbrSurface<float>&) const;
template LightSums<Lanes> ImageBasedLight::reflect(const Vec3<Lanes>&, const Vec3<Lanes>&,
                                                   const PbrSurface<Lanes>&) const;

}  // namespace rasterizer::detail
