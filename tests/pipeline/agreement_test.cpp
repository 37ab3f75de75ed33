#include <tests/support/outputs_shader.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

DrawState random_state(Random& random) {
  DrawState state = random_opengl_state(random);
  const auto rect = [&] {
    return Rect{random.below(60) - 20, random.below(60) - 20, random.below(150), random.below(150)};
  };
  if (random.coin()) state.back_stencil = random_stencil(random);
  if (random.below(3) == 0) state.blend = random.coin() ? kBlendOver : kBlendAdd;
  if (random.below(4) == 0)
    state.color_mask = {random.coin(), random.coin(), random.coin(), random.coin()};
  if (random.below(4) == 0) state.scissor = rect();
  if (random.below(4) == 0) state.viewport = rect();
  state.depth.clamp = random.up_to(DepthClamp::both_planes);
  state.depth.offset_slope = random.coin() ? 0 : random.between(-2, 2);
  state.line_width = state.point_size = random.between(0.5f, 6);
  return state;
}

TEST(Pipelines, AgreeUnderRandomState) {
  std::uint64_t fragments = 0;
  for_random_cases(60, 60, [&](Random& random, int size) -> std::string {
    const ColorFormat format = random.up_to(ColorFormat::float32);
    const glm::ivec2 extent{1 + random.below(140), 1 + random.below(90)};
    Framebuffer fast(extent.x, extent.y, {format});
    Framebuffer reference(extent.x, extent.y, {format, Pipeline::reference});
    for (int number = 0; number < 3; ++number) {
      // One layer at a time, over the same colour: the bound is for a single blend.
      MeshData soup = random.soup(size, 2, random.coin() ? 0.2f : 1.5f);
      soup.lines = {{0, 1}};
      soup.points = {2};
      const Mesh mesh(soup);
      DrawState state = random_state(random);
      const bool blends = state.blend != Blend{} && format != ColorFormat::float32;
      const vec4 background(random.point(0, 1), 0.6f);
      for (Framebuffer* frame : {&fast, &reference}) {
        frame->clear_only({.color = background});
        draw(*frame, blends ? Mesh(Random(size).soup(1, 0.5f, 2)) : mesh, kCutsThroughTheSoup,
             state);
      }
      if (fast.depth() != reference.depth()) return "depth differs";
      if (fast.stencil() != reference.stencil()) return "stencil differs";
      if (fast.counters().fragments_shaded != reference.counters().fragments_shaded)
        return "counts differ";
      if (pixels_apart(fast.color(), reference.color(), 1) > 0) return "colour differs";
      if (format == ColorFormat::float32 && state.blend == Blend{} &&
          fast.color() != reference.color())
        return "varyings differ";
    }
    fragments += reference.counters().fragments_shaded;
    return "";
  });
  EXPECT_GT(fragments, 10000) << "empty pictures agree too";
}

std::string differences_between(const Framebuffer& fast, const Framebuffer& reference) {
  for (int sample = 0; sample < fast.samples(); ++sample) {
    if (fast.sample_depth(sample) != reference.sample_depth(sample)) return "depth differs";
    if (fast.sample_stencil(sample) != reference.sample_stencil(sample)) return "stencil differs";
    if (pixels_apart(fast.sample_color(sample), reference.sample_color(sample), 1) > 0)
      return "a sample differs";
  }
  for (int target = 0; target < fast.targets(); ++target) {
    if (pixels_apart(fast.target(target), reference.target(target), 1) > 0)
      return "a target differs";
  }
  return fast.counters().fragments_shaded == reference.counters().fragments_shaded
             ? ""
             : "counts differ";
}

TEST(Pipelines, AgreeWithSamplesTargetsInstancesAndDepthRanges) {
  const glm::mat4 reversed_z =
      Camera{.fov = 70, .near_plane = 0.5f, .far_plane = 3}.reversed_projection(1.3f) *
      Camera{.eye = {0.3f, 0.2f, 2}}.view();
  std::uint64_t fragments = 0;
  for_random_cases(80, 30, [&](Random& random, int size) -> std::string {
    FramebufferOptions options{.format = random.up_to(ColorFormat::float32),
                               .samples = 1 << random.below(4),
                               .targets = 2 + random.below(3)};
    const glm::ivec2 extent{1 + random.below(90), 1 + random.below(70)};
    Framebuffer fast(extent.x, extent.y, options);
    options.pipeline = Pipeline::reference;
    Framebuffer reference(extent.x, extent.y, options);
    for (int number = 0; number < 3; ++number) {
      DrawState state = random_state(random);
      const bool blends = state.blend != Blend{} && options.format != ColorFormat::float32;
      MeshData soup =
          blends ? random.soup(1, 0.5f, 2) : random.soup(size, 2, random.coin() ? 0.2f : 1.5f);
      if (!blends)
        std::tie(soup.lines, soup.points) = std::tuple(std::vector<Line>{{0, 1}}, std::vector{2U});
      soup.attributes[2] = soup.attributes[7] = soup.colors;
      state.instances = blends ? 1 : static_cast<std::size_t>(random.below(4));
      state.alpha_to_coverage = random.below(3) == 0;
      state.depth.range = random.up_to(DepthRange::zero_to_one);
      const glm::mat4 mvp =
          state.depth.range == DepthRange::zero_to_one ? reversed_z : kCutsThroughTheSoup;
      const int shader = random.below(3);
      const vec4 background(random.point(0, 1), 0.6f);
      for (Framebuffer* frame : {&fast, &reference}) {
        frame->clear_only({.color = background});
        shader == 0 ? draw(*frame, Mesh(soup), mvp, state)
                    : frame->draw(Mesh(soup), UsesEverything{mvp, shader == 2}, state);
      }
      if (std::string fault = differences_between(fast, reference); !fault.empty()) return fault;
    }
    fragments += reference.counters().fragments_shaded;
    return "";
  });
  EXPECT_GT(fragments, 10000) << "empty pictures agree too";
}

/// Clears and small draws in turn. Only the colour is read, so depth and stencil may lag behind.
std::string clear_and_draw(Random& random, int steps, Framebuffer& fast, Framebuffer& reference) {
  for (int step = 0; step < steps; ++step) {
    Clear clear;
    if (random.coin()) clear.color = vec4(random.point(0, 1), 1);
    if (random.coin()) clear.depth = random.between(0.7f, 1);
    if (random.coin()) clear.stencil = static_cast<std::uint8_t>(random.below(4));
    const Mesh soup(random.soup(3, 1, 0.25f));
    DrawState state{.cull = Cull::none};
    if (random.coin()) state.depth = {.test = Compare::always, .write = random.coin()};
    if (random.coin()) state.stencil = random_stencil(random);
    for (Framebuffer* frame : {&fast, &reference}) {
      frame->clear_only(clear);
      draw(*frame, soup, kCutsThroughTheSoup, state);
    }
    if (random.coin() && pixels_apart(fast.color(), reference.color(), 1) > 0)
      return "colour differs";
  }
  return differences_between(fast, reference);
}

TEST(Pipelines, AgreeOnClearsThatNobodyHasReadYet) {
  std::uint64_t fragments = 0;
  for_random_cases(40, 8, [&](Random& random, int steps) -> std::string {
    FramebufferOptions options{.format = random.up_to(ColorFormat::float32),
                               .samples = 1 << random.below(2),
                               .targets = 1 + random.below(2)};
    const glm::ivec2 extent{65 + random.below(130), 65 + random.below(70)};
    Framebuffer fast(extent.x, extent.y, options);
    options.pipeline = Pipeline::reference;
    Framebuffer reference(extent.x, extent.y, options);
    const std::string fault = clear_and_draw(random, steps, fast, reference);
    fragments += reference.counters().fragments_shaded;
    return fault;
  });
  EXPECT_GT(fragments, 10000) << "empty pictures agree too";
}

// Only the first of these sizes has rows that start on cache lines.
TEST(Pipelines, AgreeOnAFrameThatIsWrittenPastTheCache) {
  for (const int width : {1040, 1036}) {
    Random random(5);
    Framebuffer fast(width, 1022, {ColorFormat::linear8});
    Framebuffer reference(width, 1022, {ColorFormat::linear8, Pipeline::reference});
    for (Framebuffer* frame : {&fast, &reference}) frame->clear_only({vec4(0.2f), 0.95f, 1});
    EXPECT_EQ(clear_and_draw(random, 3, fast, reference), "") << width;
    EXPECT_GT(reference.counters().fragments_shaded, 1000);
  }
}

TEST(Pipelines, KeepADepthBufferUpToDateOnceItHasBeenRead) {
  Framebuffer frame(70, 70);
  const Grid<float>& depth = frame.depth();
  frame.clear_only({.depth = 0.25f});
  frame.counters();  // Finishes the clear.
  EXPECT_THAT(depth.values(), testing::Each(0.25f));
}

// Vertices on a grid of quarter pixels put many centres exactly on an edge or a vertex.
TEST(Pipelines, AgreeOnTrianglesOfAFewPixels) {
  std::uint64_t fragments = 0;
  for_random_cases(30, 400, [&](Random& random, int size) -> std::string {
    const auto quarters = [&](int pixels) { return to_real(random.below(4 * pixels)) / 4; };
    const int extent = 1 + random.below(6);
    MeshData soup;
    for (std::uint32_t first = 0; first < 3U * static_cast<unsigned>(size); first += 3) {
      const vec3 place(quarters(128) - 2, quarters(32) - 2, 0.5f);
      for (int k = 0; k < 3; ++k)
        soup.positions.push_back(place + vec3(quarters(extent), quarters(extent), 0));
      soup.triangles.push_back({first, first + 1, first + 2});
    }
    DrawState state = kCount;
    if (random.coin()) state.scissor = Rect{5, 3, 110, 25};
    Framebuffer fast(128, 32);
    Framebuffer reference(128, 32, {.pipeline = Pipeline::reference});
    for (Framebuffer* frame : {&fast, &reference}) draw_pixels(*frame, Mesh(soup), state);
    fragments += reference.counters().fragments_shaded;
    return differences_between(fast, reference);
  });
  EXPECT_GT(fragments, 1000) << "empty pictures agree too";
}

// The surfaces come roughly from far to near, so some lie in front of a whole tile and some cut
// through what is there.
TEST(Pipelines, AgreeOnSurfacesThatCoverWholeTiles) {
  for_random_cases(30, 8, [](Random& random, int layers) -> std::string {
    Framebuffer fast(128, 80, {ColorFormat::linear8});
    Framebuffer reference(128, 80, {ColorFormat::linear8, Pipeline::reference});
    const Clear clear{.depth = random.between(0.8f, 1)};
    for (Framebuffer* frame : {&fast, &reference}) frame->clear_only(clear);
    for (int layer = 0; layer < layers; ++layer) {
      const auto depth = [&] { return 0.9f - 0.08f * to_real(layer) - random.between(0, 0.2f); };
      const float size = random.below(4) == 0 ? 20 : 210;
      const Mesh mesh = triangle({-1, -1, depth()}, {-1, size, depth()}, {size, -1, depth()},
                                 vec4(random.point(0, 1), 1));
      const DrawState state{.cull = Cull::none, .depth = {.write = random.below(4) != 0}};
      for (Framebuffer* frame : {&fast, &reference}) draw_pixels(*frame, mesh, state);
    }
    return differences_between(fast, reference);
  });
}

// The largest viewport, with edges that run from one side of the guard band to the other.
TEST(Pipelines, AgreeWhereEdgeFunctionsAreLargest) {
  for_random_cases(40, 1, [](Random& random, int /*size*/) -> std::string {
    Framebuffer fast(130, 70);
    Framebuffer reference(130, 70, {.pipeline = Pipeline::reference});
    const vec3 far_corner = random.point(-4, 4) * vec3(1, 1, 0.2f);
    const Mesh mesh({.positions = {far_corner, random.point(-0.004f, 0.004f) - far_corner,
                                   random.point(-4, 4) * vec3(1, 1, 0.2f)},
                     .triangles = {{0, 1, 2}}});
    const Rect viewport{65 - kMaxImageSize / 2, 35 - kMaxImageSize / 2, kMaxImageSize,
                        kMaxImageSize};
    for (Framebuffer* frame : {&fast, &reference}) {
      draw(*frame, mesh, glm::mat4(1), {.cull = Cull::none, .viewport = viewport});
    }
    if (reference.counters().fragments_shaded == 0) return "nothing is drawn";
    return fast.depth() == reference.depth() ? "" : "depth differs";
  });
}

TEST(Pipelines, GiveTheSameForAnyThreadCount) {
  std::uint64_t fragments = 0;
  for_random_cases(4, 20000, [&](Random& random, int size) -> std::string {
    const Mesh soup(random.soup(size, 2, 0.05f));
    Framebuffer one(300, 200, {.threads = 1});
    Framebuffer all(300, 200);
    for (const DrawState& state : {random_state(random), DrawState{.blend = kBlendOver}}) {
      draw(one, soup, kCutsThroughTheSoup, state);
      draw(all, soup, kCutsThroughTheSoup, state);
    }
    fragments += one.counters().fragments_shaded;
    return one.color() == all.color() && one.depth() == all.depth() &&
                   one.stencil() == all.stencil()
               ? ""
               : "they differ";
  });
  EXPECT_GT(fragments, 10000) << "empty pictures agree too";
}

TEST(Pipelines, KeepTheOrderOfMoreDrawsThanCanWait) {
  Framebuffer frame(2, 2);
  const Mesh mesh = cover(0.5f);
  for (int number = 0; number < 40000; ++number) {
    const auto expected = static_cast<std::uint8_t>(number);
    draw_pixels(
        frame, mesh,
        {.depth = {.test = Compare::always},
         .stencil = {
             .test = Compare::equal, .reference = expected, .pass = StencilOp::increment_wrap}});
  }
  EXPECT_EQ(frame.counters().fragments_shaded, 4 * 40000);
}

}  // namespace
}  // namespace test
