// Work that the pipelines leave out or put off must not show.
#include <rasterizer/pipeline/pipelines.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

/// It is not self-contained, so its draws cannot wait.
struct Tinted : Colored {
  static constexpr bool kSelfContained = false;
  const float& brightness;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return {xyz(in.color) * brightness, Real(1.0f)};
  }
};

void act(int action, Framebuffer& frame, const Mesh& mesh, float brightness) {
  const DrawState state{.cull = Cull::none, .stencil = {.pass = StencilOp::increment_wrap}};
  if (action < 5) frame.draw(mesh, Tinted{{kCutsThroughTheSoup}, brightness}, state);
  if (action == 5) draw_plain(frame, mesh, kCutsThroughTheSoup, vec4(brightness), state);
  if (action == 6) frame.clear(vec4(brightness));
  if (action == 7) frame.clear_only({.depth = 1.0f});
}

TEST(KeptTiles, GiveWhatTheReferenceGivesWheneverABufferIsRead) {
  for_random_cases(30, 20, [](Random& random, int size) -> std::string {
    const FramebufferOptions options{.format = random.up_to(ColorFormat::float32),
                                     .samples = random.coin() ? 1 : 2};
    Framebuffer fast(70 + random.below(70), 1 + random.below(90), options);
    Framebuffer reference(fast.width(), fast.height(), options);
    reference.set_pipeline(Pipeline::reference);
    for (int step = 0; step < 40; ++step) {
      const Mesh mesh(random.soup(size, 1.5f, 0.8f));
      const float brightness = random.between(0, 1);
      const int action = random.below(step < 30 ? 10 : 12);
      for (Framebuffer* frame : {&fast, &reference}) act(action, *frame, mesh, brightness);
      if (action >= 8 && pixels_apart(fast.color(), reference.color(), 2) > 0)
        return "colour differs";
      if (action >= 10 && fast.depth() != reference.depth()) return "depth differs";
      if (action >= 10 && fast.stencil() != reference.stencil()) return "stencil differs";
    }
    return fast.depth() == reference.depth() ? "" : "the last depth differs";
  });
}

TEST(OwnedPixels, AreDrawnAsEverWhileFewOthersAreShaded) {
  Random random(3);
  Grid<std::uint8_t> flags(75, 41);
  for (std::uint8_t& flag : flags.values()) flag = random.below(20) == 0 ? 1 : 0;
  const detail::OwnedPixels owned(flags, 2);
  const Lighting lighting(vec3(0.1f), std::vector<Light>{{.position = {2, 3, 4}}});
  for (const Pipeline pipeline : {Pipeline::fast, Pipeline::reference}) {
    Framebuffer all(150, 82, {.pipeline = pipeline});
    Framebuffer some(150, 82, {.pipeline = pipeline});
    pipelines_of(some).owned = &owned;
    for (Framebuffer* frame : {&all, &some}) {
      frame->clear();
      draw_shaded(*frame, shapes::sphere(12), glm::mat4(1), {},
                  {kCutsThroughTheSoup, {0, 0, 2, 1}, lighting});
    }
    for (int y = 0; y < 82; ++y) {
      for (int x = 0; x < 150; ++x) {
        if (flags(x / 2, y / 2) != 0) ASSERT_EQ(some.color().rgba8(x, y), all.color().rgba8(x, y));
      }
    }
    EXPECT_GT(some.counters().fragments_shaded, 100);
    EXPECT_LT(10 * some.counters().fragments_shaded, all.counters().fragments_shaded);
  }
}

TEST(PixelRecorder, HearsTheSameWithAScissorThatSkipsMostTriangles) {
  std::size_t heard = 0;
  for_random_cases(12, 1, [&](Random& random, int /*size*/) -> std::string {
    const Mesh mesh(random.soup(700, 2.5f, 0.6f));
    const glm::ivec2 pixel(random.below(40), random.below(30));
    // Replaced stages, even by the same ones, turn the skipping off.
    const Stages textbook;
    const auto story = [&](const Stages* stages) {
      Framebuffer frame(40, 30);
      frame.set_stages(stages);
      const PixelRecorder recorder(frame, pixel.x, pixel.y);
      draw(frame, mesh, kCutsThroughTheSoup, {.scissor = Rect{pixel.x, pixel.y, 1, 1}});
      std::vector<std::size_t> primitives;
      for (const RecordedFragment& fragment : recorder.fragments())
        primitives.push_back(fragment.primitive);
      for (const Miss& miss : recorder.misses()) primitives.push_back(miss.primitive);
      return std::pair(primitives, frame.counters().vertices_shaded);
    };
    const auto [quick, few] = story(nullptr);
    const auto [whole, many] = story(&textbook);
    heard += whole.size();
    return quick != whole ? "the histories differ" : 2 * few > many ? "too few were skipped" : "";
  });
  EXPECT_GT(heard, 12);
}

}  // namespace
}  // namespace test
