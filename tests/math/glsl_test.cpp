#include <cmath>

#include <rasterizer/math/blocks.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

/// Any float at all, or a special value, or one of an everyday size.
float any_float(Random& random) {
  constexpr float kHuge = std::numeric_limits<float>::infinity();
  constexpr std::array kSpecial{0.0f, -0.0f, 1.0f,  -1.0f,  0.5f,  -0.5f, 2.0f,
                                2.5f, -3.0f, 32.0f, 1e-40f, kHuge, -kHuge};
  switch (random.below(4)) {
    case 0: return kSpecial[static_cast<std::size_t>(random.below(kSpecial.size()))];
    case 1: return random.between(-1, 1);
    case 2: return random.between(-200, 200);
    default: break;
  }
  const auto high = static_cast<std::uint32_t>(random.below(65536));
  return std::bit_cast<float>(high << 16 | static_cast<std::uint32_t>(random.below(65536)));
}

/// Holds a function of two Reals to its float twin, with other values in each lane.
template <class Function>
void expect_twins(const char* name, Function function, float absolute, float relative) {
  Random random(1);
  for (int trial = 0; trial < 8000 / kLanes; ++trial) {
    detail::PerLane<float> a;
    detail::PerLane<float> b;
    for (float& x : a) x = any_float(random);
    for (float& x : b) x = any_float(random);
    if (trial % 3 == 0) b.fill(b[0]);
    const auto got = detail::spill(function(Lanes::load(a.data()), Lanes::load(b.data())));
    for (std::size_t k = 0; k < kLanes; ++k) {
      const float wanted = function(a[k], b[k]);
      // An exponent's own rounding grows with the size of the result's logarithm.
      const float digits = 1 + std::abs(std::log2(std::abs(wanted) + 1e-30f));
      ASSERT_TRUE(got[k] == wanted || (std::isnan(got[k]) && std::isnan(wanted)) ||
                  (std::isfinite(wanted) &&
                   std::abs(got[k] - wanted) <= absolute + relative * digits * std::abs(wanted)))
          << name << "(" << a[k] << ", " << b[k] << ") is " << got[k] << ", not " << wanted;
    }
  }
}

#define EXPECT_TWINS(expression, absolute, relative) \
  expect_twins(                                      \
      #expression, [](auto a, [[maybe_unused]] auto b) { return expression; }, absolute, relative)

TEST(Glsl, RoundsAndComparesLanesExactlyAsFloats) {
  EXPECT_TWINS(abs(a), 0, 0);
  EXPECT_TWINS(sign(a), 0, 0);
  EXPECT_TWINS(floor(a), 0, 0);
  EXPECT_TWINS(ceil(a), 0, 0);
  EXPECT_TWINS(trunc(a), 0, 0);
  EXPECT_TWINS(round(a), 0, 0);
  EXPECT_TWINS(roundEven(a), 0, 0);
  EXPECT_TWINS(fract(a), 0, 0);
  EXPECT_TWINS(mod(a, b), 0, 0);
  EXPECT_TWINS(step(a, b), 0, 0);
  EXPECT_TWINS(sqrt(a), 0, 0);
  EXPECT_TWINS(inversesqrt(a), 0, 0);
  EXPECT_TWINS(degrees(radians(a)), 0, 0);
  EXPECT_TWINS(mul_add(a, b, a), 0, 0);
  EXPECT_TWINS(select(isnan(a) || isinf(b), a, b), 0, 0);
  EXPECT_TWINS(sinh(a) + cosh(b), 0, 0);
  EXPECT_TWINS(tanh(a) + asinh(b), 0, 0);
  EXPECT_TWINS(acosh(a) + atanh(b), 0, 0);
#if !HWY_ARCH_ARM  // Its min and max pass NaN on.
  EXPECT_TWINS(min(a, b), 0, 0);
  EXPECT_TWINS(max(a, b), 0, 0);
  EXPECT_TWINS(clamp(a, b, 1.0f), 0, 0);
  EXPECT_TWINS(smoothstep(0.25f, b, a), 1e-6f, 0);
#endif
}

TEST(Glsl, ApproximatesOverTheWholeDomain) {
  EXPECT_TWINS(exp2(a), 1e-37f, 1e-5f);
  EXPECT_TWINS(exp(a), 1e-37f, 1e-5f);
  EXPECT_TWINS(log2(a), 0, 1e-5f);
  EXPECT_TWINS(log(a), 0, 1e-5f);
  EXPECT_TWINS(pow(a, b), 1e-25f, 2e-5f);
  EXPECT_TWINS(sin(a), 1e-7f, 1e-5f);
  EXPECT_TWINS(cos(a), 1e-7f, 1e-5f);
  EXPECT_TWINS(tan(a), 1e-7f, 2e-5f);
  EXPECT_TWINS(asin(a), 2e-5f, 0);
  EXPECT_TWINS(acos(a), 2e-5f, 0);
  EXPECT_TWINS(atan(a), 2e-5f, 0);
  EXPECT_TWINS(atan(a, b), 2e-5f, 0);
  EXPECT_EQ(detail::spill(pow(Lanes(-0.5f), 2.0f))[0], 0.25f);
}

/// Everyday expressions, each beside the value that GLSL's specification gives it.
template <class Real>
std::vector<std::pair<Vec3<Real>, vec3>> everyday_expressions() {
  using V = Vec3<Real>;
  const V v(0.25f, 1, 4);
  const V n(0, 0, 1);
  const Real x = 0.5f;
  const vec3 u(1, 2, 3);
  const glm::mat4 move = Placement{.translate = u}.matrix();
  const Mat3<Real> frame(V(0, 2, 0), V(1, 0, 0), n);
  const std::array table{glm::mat4(1), move};
  return {
      {v * 0.5 + 1, {1.125, 1.5, 3}},
      {2 / v - 1.0, {7, 1, -0.5}},
      {V(move * Vec4<Real>(v, 1.0)), {1.25, 3, 7}},
      {v * glm::mat3(2) + glm::mat3(2) * n, {0.5, 2, 10}},
      {frame * v, {1, 0.5, 4}},
      {transpose(frame) * v + inverse(frame) * v, {2.5, 0.5, 8}},
      {V(move * (fetch(table, 2 * x) * x + x * glm::mat4(1)) * Vec4<Real>(v, 1)), {1.75, 4, 8.5}},
      {pow(v, V(0.5)) + pow(v, 2.0) + pow(u, 2 * x), {1.5625, 4, 21}},
      {max(v, 0.5) + min(v, u) + clamp(v, 0, x), {1, 2.5, 7.5}},
      {mix(v, u, 0.5) + mix(u, v, V(1, 0, x)), {0.875, 3.5, 7}},
      {mix(v, V(u), x > 0) + mix(u, v, x), {1.625, 3.5, 6.5}},
      {mix(v, n, 0.25) + mix(v, n, vec3(1, 0, 0)) + mix(u, 2.0f * u, n), {1.1875, 3.75, 13.25}},
      {V(glm::mix(x, 3 * x, 0.5), glm::mix(1, 3, x), mix(x, 1, 0.5)), {1, 2, 0.75}},
      {glm::cross(n, u) + glm::reflect(u, n), {-1, 3, -3}},
      {smoothstep(0.0, 2.0, v) + step(x, v), {0.04296875, 1.5, 2}},
      {mod(-v, 3.0) + sign(v - 1), {1.75, 2, 3}},
      {sqrt(v) + inversesqrt(v) + log2(v) + abs(-v) + fract(v) + floor(v), {1, 4, 12.5}},
      {glm::normalize(n * 3.0) + glm::max(v, x) + glm::cross(n, v), {-0.5, 1.25, 5}},
      {reflect(v, n) + reflect(v, vec3(1, 0, 0)), {0, 2, 0}},
      {refract(V(0.6, 0, -0.8), n, 0.5), {0.3, 0, -std::sqrt(0.91)}},
      {refract(V(0.6, 0, -0.8), n, 4 * x), {0, 0, 0}},
      {faceforward(n, v, n) + faceforward(n, -u, n) * 2, {0, 0, 1}},
      {V(distance(n, u), length(Vec4<Real>(x)), dot(Vec4<Real>(v, x), vec4(2))), {3, 1, 11.5}},
      {V(max(x, 0), smoothstep(0, 1, x), select(x < 0, 0, x)), {0.5, 0.5, 0.5}},
      {V(std::max(x, 0.0f), std::pow(x, 2), std::clamp(x, 0.0f, 0.25f)), {0.5, 0.25, 0.25}},
      {V(degrees(atan(x, x)) / 45, glm::pow(x, x * 4), distance(v, v)), {1, 0.25, 0}}};
}

TEST(Glsl, MixesRealsLiteralsAndUniforms) {
  for (int k = 0; const auto& [got, wanted] : everyday_expressions<float>())
    EXPECT_TRUE(near(got, wanted)) << k++;
  for (int k = 0; const auto& [got, wanted] : everyday_expressions<Lanes>())
    EXPECT_TRUE(near(
        vec3(detail::spill(got.x)[1], detail::spill(got.y)[1], detail::spill(got.z)[1]), wanted))
        << k++;
}

vec3 narrowed(const Vec3<Lanes>& v) {
  return {detail::spill(v.x)[1], detail::spill(v.y)[1], detail::spill(v.z)[1]};
}
vec3 narrowed(const vec3& v) { return v; }
float narrowed(Lanes x) { return detail::spill(x)[1]; }
float narrowed(std::convertible_to<double> auto x) { return static_cast<float>(x); }

/// Calls `f` with every choice of one element from each of the tuples.
void for_each_choice(auto f) { f(); }
void for_each_choice(auto f, const auto& first, const auto&... rest) {
  const auto with = [&](const auto& x) {
    for_each_choice([&](const auto&... more) { f(x, more...); }, rest...);
  };
  std::apply([&](const auto&... x) { (with(x), ...); }, first);
}

#define EXPECT_AS_GLM(name, ...)                                            \
  for_each_choice(                                                          \
      []<class... T>(const T&... x) {                                       \
        if constexpr ((detail::Operand<T>::kWide || ...)) {                 \
          const vec3 wanted(glm::name(narrowed(x)...));                     \
          EXPECT_TRUE(near(vec3(narrowed(name(x...))), wanted, 1e-3f) &&    \
                      near(vec3(narrowed(glm::name(x...))), wanted, 1e-3f)) \
              << __PRETTY_FUNCTION__ << #name;                              \
        }                                                                   \
      },                                                                    \
      __VA_ARGS__)

// A wrong overload may compile and yet compute something else.
TEST(Glsl, TakesEveryMixtureOfArgumentTypes) {
  const auto vector = [](vec3 v) { return std::tuple(Vec3<Lanes>(v), v); };
  const auto number = [](int n) {
    return std::tuple(Lanes(to_real(n)), to_real(n), double{1} * n, n);
  };
  const auto a = vector({0.5f, 1, 2});
  const auto b = vector({3, 4, 2.5f});
  const auto c = vector({0.75f, 2, 3});
  EXPECT_AS_GLM(cross, a, b);
  EXPECT_AS_GLM(reflect, a, b);
  EXPECT_AS_GLM(distance, a, b);
  EXPECT_AS_GLM(pow, a, b);
  EXPECT_AS_GLM(pow, number(2), number(3));
  EXPECT_AS_GLM(max, a, number(1));
  EXPECT_AS_GLM(step, number(1), a);
  EXPECT_AS_GLM(mix, a, b, c);
  EXPECT_AS_GLM(mix, a, b, number(2));
  EXPECT_AS_GLM(mix, number(1), number(4), number(2));
  EXPECT_AS_GLM(clamp, c, number(1), number(2));
  EXPECT_AS_GLM(smoothstep, number(1), number(4), number(2));
}

TEST(Fetch, NeverReadsOutsideItsTable) {
  const std::vector<vec2> table{{1, 2}, {3, 4}, {5, 6}};
  expect_twins("fetch", [&](auto a, auto /*b*/) { return fetch(table, a).y; }, 0, 0);
  EXPECT_EQ(fetch(table, 1.0f), vec2(3, 4));
  EXPECT_EQ(fetch(table, 1e30f), vec2(5, 6));
  EXPECT_EQ(fetch(table, std::nanf("")), vec2(1, 2));
  EXPECT_EQ(fetch(std::vector<float>(), 7.0f), 0);
}

}  // namespace
}  // namespace test
