#include <rasterizer/viewer/window/viewer_window.hpp>
#include <tests/support/drawing.hpp>

namespace test {
namespace {

using rasterlab::Event, rasterlab::ViewerWindow;
using testing::EndsWith, testing::HasSubstr;

/// A triangle in a window of 640x360, whose picture has its middle near (205, 180).
class UsersWindow : public testing::Test {
 protected:
  UsersWindow() {
    viewer.camera.eye = {0, 0, 5};
    viewer.slider("turn", turn, 0, 180);
    viewer.add("red", [this](Framebuffer& frame) { draw_in({1, 0, 0, 1}, frame); });
    viewer.add("green", [this](Framebuffer& frame) { draw_in({0, 1, 0, 1}, frame); });
    window.emplace(viewer).resize({640, 360});
    window->paint();
  }

  void draw_in(vec4 color, Framebuffer& frame) const {
    if (fails) throw std::out_of_range("my own fault");
    draw(frame, triangle({-1, -1, 0}, {1, -1, 0}, {0, 1, 0}, color),
         viewer.camera.view_projection(1) * Placement{.rotate = {0, turn, 0}}.matrix(), {});
  }

  void press(const char* key) { window->handle({Event::Kind::key, key}); }

  void drag(vec2 from, vec2 to) {
    window->handle({.kind = Event::Kind::press, .position = from});
    window->handle({.kind = Event::Kind::release, .position = to});
    window->paint();
  }

  bool shows(Rgba8 color) {
    return std::ranges::count(window->paint().bytes().values(), color) > 500;
  }

  Viewer viewer{48, 48};
  float turn = 0;
  bool fails = false;
  std::optional<ViewerWindow> window;
};

TEST_F(UsersWindow, OrbitsAndComparesTwoFunctions) {
  EXPECT_TRUE(shows({255, 0, 0, 255}) && !shows({0, 255, 0, 255}));
  press("3");
  EXPECT_TRUE(shows({255, 0, 0, 255}) && shows({0, 255, 0, 255}));
  drag({100, 180}, {120, 180});
  EXPECT_LT(viewer.camera.eye.x, -0.5f);
  EXPECT_NEAR(length(viewer.camera.eye), 5, 1e-4f);
  press("r");
  EXPECT_EQ(viewer.camera.eye, vec3(0, 0, 5));
}

TEST_F(UsersWindow, FreezesAtAClickAndStepsThroughEveryStage) {
  EXPECT_GE(window->pass_time(), 0);
  drag({205, 180}, {205, 180});
  for (const std::string_view stage : rasterlab::kStageNames) {
    window->paint();
    EXPECT_EQ(window->title(), "red - step, draw 0, triangle 0, " + std::string(stage));
    EXPECT_EQ(window->pass_time(), -1);
    press("right");
  }
  EXPECT_THAT(window->title(), EndsWith("finished"));
  EXPECT_EQ(viewer.time, 0);
  EXPECT_EQ(window->problem(), "");
}

TEST_F(UsersWindow, SlidesAValueAndSaysWhyTheFrameIsEmpty) {
  drag({560, 45}, {639, 45});
  EXPECT_EQ(turn, 180);
  EXPECT_THAT(window->problem(), HasSubstr("1 culled"));
}

TEST_F(UsersWindow, ShowsAnExceptionInEachTabAndGoesOn) {
  for (const char* tab : {"1", "2", "3"}) {
    fails = true;
    press(tab);
    EXPECT_THAT(window->problem(), HasSubstr("my own fault"));
    fails = false;
    press(tab);
    EXPECT_EQ(window->problem(), "");
  }
}

TEST_F(UsersWindow, GivesTheKeysToItsUpdateAndWalks) {
  std::vector<Input> inputs;
  viewer.first_person(1000);
  viewer.update([&](const Input& input) {
    inputs.push_back(input);
    viewer.text = "my own words";
  });
  for (const char* key : {"d", "d", "q", "space"}) press(key);
  while (inputs.size() < 2) window->pass_time();
  window->handle({Event::Kind::key_up, "d"});
  while (inputs.size() < 3) window->pass_time();
  EXPECT_TRUE(inputs[0].was_pressed("d") && inputs[0].was_pressed("space"));
  EXPECT_TRUE(inputs[1].is_down("d") && !inputs[1].was_pressed("d"));
  EXPECT_FALSE(inputs[2].is_down("d") || window->has_quit());
  EXPECT_TRUE(near(viewer.camera.eye, vec3(1000 * inputs[1].seconds, 0, 5), 0.01f));
  EXPECT_THAT(window->transcript(), HasSubstr("my own words"));
  const vec3 eye = viewer.camera.eye;
  drag({100, 180}, {140, 180});
  EXPECT_EQ(viewer.camera.eye, eye);
  EXPECT_GT(viewer.camera.target.x, eye.x + 0.5f);
}

TEST(Viewer, ReportsANanAndFollowsATexelIntoAShadowMap) {
  Viewer viewer(16, 16);
  viewer.add("mine", [](Framebuffer& frame) {
    Framebuffer map(8, 8);
    draw_pixels(map, cover(0.25f), {.color_mask = kNoColor});
    const Grid<float>& depths = map.depth();
    draw_full_screen(frame, [&](auto uv) {
      const auto lit = sample_compare(depths, {Filter::nearest}, uv, 0.1f);
      return Vec4<decltype(uv.x)>(lit * sqrt(uv.x - 0.125f));
    });
  });
  ViewerWindow window(viewer);
  window.paint();
  EXPECT_THAT(window.problem(), HasSubstr("NaN or infinity at 32 of the pixels, first at (0, 0)"));

  rasterlab::Stepper stepper;
  stepper.load(Recording(16, 16, setup_of(viewer).functions[0].draw));
  stepper.pick({9, 3});
  stepper.go_to_origin(stepper.origin_of_sample(0).value());
  EXPECT_EQ(stepper.recording().target(), 1U);
  EXPECT_EQ(stepper.pixel(), glm::ivec2(4, 1));
  EXPECT_EQ(stepper.view().fragment.value().record.depth, 0.25f);
}

TEST(Viewer, RefusesWhatItCannotShow) {
  Viewer viewer;
  float value = 0;
  EXPECT_THAT(error_of([&] { viewer.slider("gain", value, 1, 1); }),
              HasSubstr("\"gain\" needs a low end"));
  EXPECT_THAT(error_of([&] { viewer.add("mine", {}); }), HasSubstr("\"mine\" is empty"));
  EXPECT_THAT(error_of([&] { viewer.run(); }), HasSubstr("call `add` before `run`"));
}

}  // namespace
}  // namespace test
