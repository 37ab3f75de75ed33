// What someone who knows GLSL or plain C++ writes first.
#include <sstream>

#include <gmock/gmock.h>

#include <rasterizer/rasterizer.hpp>
#include <tests/support/drawing.hpp>

namespace test {
namespace {

float first_lane(Lanes x) { return detail::spill(x)[0]; }

TEST(Mix, IsExactAtItsEnds) {
  EXPECT_EQ(rasterizer::mix(1e9f, 0.5f, 1.0f), 0.5f);
  EXPECT_EQ(first_lane(mix(Lanes(1e9f), Lanes(0.5f), Lanes(1.0f))), 0.5f);
  EXPECT_EQ(first_lane(mix(Vec3<Lanes>(1e9f), Vec3<Lanes>(0.5f), 1.0f).x), 0.5f);
  EXPECT_EQ(first_lane(mix(vec3(1e9f), vec3(0.5f), Lanes(1.0f)).x), 0.5f);
  EXPECT_EQ(first_lane(mix(Vec3<Lanes>(1e9f), Vec3<Lanes>(0.5f), Vec3<Lanes>(1.0f)).x), 0.5f);
}

template <class Real>
Vec2<Real> steps_to(Real limit) {
  Real reached = 0.0f;
  Vec2<Real> sums(0.0f);
  loop_while([&] { return reached < limit; }, [&] { sums += Vec2<Real>(1.0f, reached += 1.0f); },
             reached, sums);
  return sums;
}

TEST(LoopWhile, StopsEachLaneWhereItsOwnLoopWould) {
  const Vec2<Lanes> sums = steps_to(to_real(IntLanes::indices()));
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const auto n = static_cast<float>(lane);
    EXPECT_EQ(vec2(detail::spill(sums.x)[lane], detail::spill(sums.y)[lane]),
              vec2(n, n * (n + 1) / 2));
    EXPECT_EQ(steps_to(n), vec2(n, n * (n + 1) / 2));
  }
}

TEST(Reals, ArePrintedLaneByLane) {
  std::ostringstream out;
  out << to_real(IntLanes::indices()) / 2.0f << (IntLanes::indices() < 1);
  EXPECT_THAT(out.str(),
              testing::AllOf(testing::StartsWith("[0 0.5 1 1.5"), testing::HasSubstr("][1 0 0 0")));
}

TEST(Swizzles, AreFunctions) { EXPECT_EQ(first_lane(Vec3<Lanes>(vec3(1, 2, 3)).zx().x), 3); }

TEST(FullScreen, BlendsWhenThatIsAllThatItsStateSays) {
  Framebuffer frame(2, 2, {ColorFormat::float32});
  draw_full_screen(frame, [](vec2 /*uv*/) { return vec4(1, 1, 1, 0.25f); }, {.blend = kBlendOver});
  EXPECT_EQ(frame.color().get(0, 0).r, 0.25f);
}

TEST(ImageSamples, LeaveTheirTexelsForAPixelsHistory) {
  Image image(4, 2, ColorFormat::float32);
  image.set(1, 0, vec4(8));
  Notebook<SampleNote> notebook;
  sample(image, {}, vec2(1.75f / 4, 0.5f));
  const SampleNote noted = notebook.take().at(0);
  EXPECT_EQ(noted.sampler.filter, Filter::bilinear);
  ASSERT_EQ(noted.texels.size(), 4);
  EXPECT_EQ(noted.texels[2].texel, glm::ivec2(1, 1));
  EXPECT_EQ(noted.texels[2].weight, 0.75f * 0.5f);
  EXPECT_EQ(noted.color.r, 8 * 0.75f * 0.5f);
}

}  // namespace
}  // namespace test
