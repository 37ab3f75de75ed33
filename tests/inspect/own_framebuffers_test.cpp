// Looking into a program's own shaders and framebuffers.
#include <tests/support/drawing.hpp>

namespace test {
namespace {

using testing::AllOf, testing::HasSubstr;

struct Watched {
  template <class Real>
  struct Varyings {
    Vec2<Real> place;
    Real one;
  };
  static constexpr auto kVaryingNames = "vec2 place, float one";

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {Vec2<Real>(in.position), 1.0f};
    watch("corner", out.place);
    return {in.position.x, in.position.y, 0.0f, 1.0f};
  }
  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    watch("twice", 2.0f * in.place.x);
    watch("left", in.place.x < 0.0f);
    return Vec4<Real>(sqrt(in.place.x));
  }
};

TEST(Watch, PutsValuesNamesAndNanIntoTheHistory) {
  Recording recording(4, 4, [](Framebuffer& frame) { frame.draw(screen_triangle(), Watched()); });
  EXPECT_THAT(recording.describe_pixel(0, 0),
              AllOf(HasSubstr("twice = -1.5\n"), HasSubstr("left = true"),
                    HasSubstr("vertex 1: corner = (3, -1)"),
                    HasSubstr("varyings: place -0.75 0.75, one 1"), HasSubstr("returned NaN")));
  EXPECT_THAT(recording.describe_pixel(3, 0), testing::Not(HasSubstr("NaN")));
}

TEST(TextureMaps, AreSampledWithTheirWrapAndTransform) {
  Image image(2, 1, ColorFormat::linear8);
  image.set(1, 0, vec4(1));
  TextureMap map{
      .texture = Texture(image), .scale = {2, 1}, .offset = {0.5f, 0}, .filter = Filter::nearest};
  const auto red_at = [&](float u) { return sample(map, vec2(u, 0.5f), vec2(0), vec2(0)).r; };
  EXPECT_EQ(red_at(0.1f), 1);  // At 0.7.
  EXPECT_EQ(red_at(0.3f), 0);  // At 1.1.
  map.wrap_u = Wrap::clamp;
  EXPECT_EQ(red_at(0.3f), 1);
}

/// Two pictures of one size, of which the first is shown upside down.
void draw_in_passes(Framebuffer& frame, bool as_texture) {
  Framebuffer first(16, 16);
  Framebuffer second(16, 16);
  first.begin_pass("the model");
  draw_pixels(first, cover(0.9f, {0, 0, 1, 1}), {});
  draw_pixels(first, triangle({0, 0, 0.5f}, {0, 8, 0.5f}, {8, 0, 0.5f}, {1, 0, 0, 1}), {});
  draw_pixels(second, cover(0.9f, {0, 1, 0, 1}), {});
  const Image& image = first.color();
  const Texture texture(image);
  second.color();
  draw_full_screen(frame, [&](auto uv) {
    uv.y = 1.0f - uv.y;
    return as_texture ? sample(texture, {Filter::nearest}, uv, uv * 0.0f, uv * 0.0f)
                      : sample(image, {Filter::nearest}, uv);
  });
}

TEST(OwnFramebuffers, AreRecordedAndATexelLeadsToItsPixel) {
  for (const bool as_texture : {false, true}) {
    Recording recording(16, 16, [&](Framebuffer& frame) { draw_in_passes(frame, as_texture); });
    ASSERT_EQ(recording.targets().size(), 3U);
    EXPECT_EQ(recording.targets()[1].name, "the model");
    EXPECT_EQ(recording.draw_count(), 1U);
    const SampleNote read = recording.history(2, 14).fragments.at(0).working.samples.at(0);
    const Recording::TexelOrigin origin = recording.origin_of(read, 0).value();
    EXPECT_EQ(origin.target, 1U);
    EXPECT_EQ(origin.draws, 2U);
    EXPECT_EQ(origin.pixel, glm::ivec2(2, 1));

    recording.choose_target(1);
    EXPECT_EQ(recording.draw_count(), 2U);
    EXPECT_EQ(recording.history(2, 1).fragments.size(), 2U);
    EXPECT_EQ(recording.view(Recording::Buffer::color, {1}).rgba8(2, 1), Rgba8(0, 0, 255, 255));
    EXPECT_EQ(recording.view(Recording::Buffer::color, recording.end()).rgba8(2, 1),
              Rgba8(255, 0, 0, 255));
    EXPECT_THAT(error_of([&] { recording.choose_target(3); }), HasSubstr("the frame has 3"));
  }
}

}  // namespace
}  // namespace test
