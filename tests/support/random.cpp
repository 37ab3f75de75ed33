#include <rapidcheck.h>

#include <tests/support/random.hpp>

namespace test {

MeshData Random::soup(int triangles, float reach, float size) {
  MeshData mesh;
  for (std::uint32_t first = 0; std::ssize(mesh.triangles) < triangles; first += 3) {
    const vec3 center = point(-reach, reach);
    for (int corner = 0; corner < 3; ++corner) {
      mesh.positions.push_back(center + point(-size, size));
      const vec3 color = point(0, 1);
      mesh.colors.emplace_back(color, between(0, 1));
    }
    mesh.triangles.push_back({first, first + 1, first + 2});
  }
  return mesh;
}

void for_random_cases(int cases, int largest,
                      const std::function<std::string(Random&, int)>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases;
  const auto attempt = [&] {
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>())));
    const std::string fault =
        property(random, *rc::gen::resize(100, rc::gen::inRange(1, largest + 1)));
    if (!fault.empty()) RC_FAIL(fault);
  };
  const auto result = rc::detail::checkTestable(attempt, rc::detail::TestMetadata(), parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << report.str();
}

}  // namespace test
