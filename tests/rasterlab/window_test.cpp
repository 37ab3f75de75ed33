#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/scene/frame_plan.hpp>
#include <rasterlab/lessons.hpp>
#include <rasterlab/window/app.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using namespace rasterlab;
using testing::EndsWith, testing::HasSubstr;

Options options_for(const std::string& input) {
  Options options;
  options.input = input;
  return options;
}

TEST(Session, AntialiasesModelsAndTheWelcomeSceneUnlessTold) {
  const Folder folder;
  Options model =
      options_for(folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").string());
  EXPECT_EQ(Session(model).scene().settings.multisample, 4);
  EXPECT_EQ(Session(options_for("")).scene().settings.multisample, 4);
  EXPECT_EQ(Session(options_for("triangle")).scene().settings.multisample, 1);
  Session(model).save(folder / "saved.json");
  EXPECT_THAT(folder.read("saved.json"), testing::Not(HasSubstr("multisample")));
  model.scene.settings = {"multisample=1"};
  EXPECT_EQ(Session(model).scene().settings.multisample, 1);
}

TEST(Session, PlaysTheChosenAnimationOfAModel) {
  Session session(options_for("skinning"));
  session.choose_animation(2);
  session.set_frame(60);
  EXPECT_NEAR(session.scene().objects[0].mesh.bounds().high.x, 0.6f, 1e-4f);  // The full bulge.
}

TEST(Stepper, ReachesANormalRenderAtEveryLevelAndComesBack) {
  const Scene scene = lesson("stencil_shadows", {"size=[12,9]", "objects.2.mesh.fineness=4"});
  Renderer normal;
  const Image picture = normal.render(scene);
  for (const Level level :
       {Level::pass, Level::draw, Level::triangle, Level::stage, Level::pixel}) {
    Renderer renderer;
    Stepper stepper;
    stepper.load(Recording(scene, renderer));
    std::vector<std::size_t> draws;
    for (; !stepper.at_end(); stepper.step(level, 1)) draws.push_back(stepper.moment().draw);
    EXPECT_EQ(pixels_apart(stepper.view().picture, picture, 1), 0);
    EXPECT_TRUE(stepper.framebuffer().stencil() == normal.framebuffer().stencil() &&
                stepper.framebuffer().depth() == normal.framebuffer().depth());
    for (; draws.size() > 1; draws.pop_back()) {
      stepper.step(level, -1);
      ASSERT_EQ(stepper.moment().draw, draws.back());
    }
  }
}

TEST(Stepper, HandsTheLastPixelToTheReferencePipelineAndEndsAlike) {
  const Scene scene = lesson("triangle");
  Renderer renderer;
  Stepper stepper;
  stepper.load(Recording(scene, renderer));
  stepper.go_to({1});
  stepper.go_to_pixel_number(stepper.pixel_count() - 1);
  stepper.go_to_stage(Stage::tests);
  EXPECT_EQ(pixels_apart(stepper.view().picture, render(scene), 1), 1);
  stepper.go_to_stage(Stage::blend);
  EXPECT_EQ(pixels_apart(stepper.view().picture, render(scene), 1), 0);
}

TEST(Stepper, ShowsTheSameFromACheckpointAsFromTheStartOfTheFrame) {
  Stepper stepper;
  for (const char* name : {"showcase", "stencil_shadows"}) {
    const Scene scene = lesson(name, {"size=[32,18]"});
    Renderer renderer;
    stepper.load(Recording(scene, renderer));
    const detail::FramePlan& plan = plan_of(renderer);
    Framebuffer whole(stepper.screen().width, stepper.screen().height,
                      {.format = stepper.framebuffer().format()});
    for (std::size_t draw = 0; draw < plan.draws.size(); draw += 3) {
      for (const std::size_t primitive : {1500U, 1100U, 900U}) {
        stepper.go_to({draw, primitive});
        if (stepper.at_end()) continue;
        stepper.go_to_pixel({0, 0});
        const Grid<float>& depth = stepper.view().depth;
        const auto [number, before] = stepper.moment();
        plan.run_until(whole, number);
        plan.run_draw(whole, plan.draws[number],
                      detail::state_before(plan.draws[number].state, before));
        ASSERT_TRUE(depth == whole.depth()) << name << " " << draw;
        // The stepper has also drawn the pixel that it observes.
        DrawState observed = plan.draws[number].state;
        observed.primitives = {before, 1};
        observed.scissor = {0, 0, 1, 1};
        whole.set_pipeline(Pipeline::reference);
        plan.run_draw(whole, plan.draws[number], observed);
        whole.set_pipeline(Pipeline::fast);
        ASSERT_EQ(pixels_apart(stepper.framebuffer().color(), whole.color(), 0), 0);
        ASSERT_TRUE(stepper.framebuffer().stencil() == whole.stencil()) << name << " " << draw;
      }
    }
  }
}

TEST(Panes, CountLightingPerFaceVertexAndPixel) {
  const auto count = [](const std::string& recipe) {
    Pane pane(recipe + R"( size=[10,10] lights=[{},{}] objects.0.material={})");
    pane.prepare(open_document("noise"), {});
    pane.draw();
    return pane.count_lighting();
  };
  EXPECT_EQ(
      std::tuple(count("shading=flat"), count("A: shading=gouraud"), count("n = 1: shading=phong")),
      std::tuple(2 * 2U, 2 * 4U, 2 * 100U));
}

TEST(Lessons, HaveControlsAndPanesThatWork) {
  for (const LessonFile& file : lesson_files()) {
    const SceneDocument document = open_document(std::string(file.name));
    const Lesson text = document.read().lesson;
    EXPECT_GT(text.text.size(), 100U) << file.name;
    for (const std::string& control : text.controls)
      EXPECT_TRUE(Definitions().at(control.substr(control.rfind(' ') + 1))) << control;
    for (const std::string& recipe : text.compare)
      EXPECT_EQ(error_of([&] { Pane(recipe).prepare(document, {}); }), "no error");
  }
}

TEST(Window, MapsTheMouseToAScaledScreensPixels) {
  EXPECT_EQ(to_pixels({10, 359}, {640, 360}, {1280, 720}), vec2(21, 719));
}

TEST(Window, ReloadsAnEditedFileAndKeepsTheLastGoodScene) {
  const Folder folder;
  Session session(options_for(folder.write("a.json", R"({"ambient": 0.5})").string()));
  auto change = [&, hours = 0](const char* text) mutable {
    last_write_time(folder.write("a.json", text),
                    std::filesystem::file_time_type::clock::now() + std::chrono::hours(++hours));
    return session.reload_if_changed();
  };

  EXPECT_FALSE(session.reload_if_changed());
  EXPECT_TRUE(change(R"({"ambient": )"));
  EXPECT_THAT(session.error, HasSubstr("a.json:1"));
  EXPECT_EQ(session.scene().ambient, vec3(0.5f));
  EXPECT_TRUE(change(R"({"ambient": 0.25})"));
  EXPECT_EQ(std::pair(session.error, session.scene().ambient),
            std::pair(std::string(), vec3(0.25f)));
}

TEST(Window, KeepsTheWarningsOfTheOpenModel) {
  const Folder folder;
  Session session(options_for(folder.write("a.obj", "mtllib gone.mtl\nv 0 0 0\n").string()));
  EXPECT_THAT(session.warnings, HasSubstr("gone.mtl"));
  session.open("triangle");
  EXPECT_EQ(session.warnings, "");
}

TEST(Window, OpensADroppedFileAndSleepsWhenIdle) {
  const Folder folder;
  App app(options_for("triangle"), std::nullopt);
  app.resize({320, 180});
  EXPECT_EQ(app.paint().width(), 320);
  EXPECT_EQ(app.pass_time(), -1);
  EXPECT_FALSE(app.needs_paint());
  app.handle({Event::Kind::drop,
              folder.write("100%s ##.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").string()});
  app.paint();
  EXPECT_THAT(app.title(), HasSubstr("100%s ##.obj"));
  app.handle({Event::Kind::drop, (folder / "gone.obj").string()});
  EXPECT_THAT(app.title(), EndsWith("error"));
}

TEST(Window, TakesTypedAndPastedNumbers) {
  const Folder folder;
  const InFolder here(folder);
  folder.write("a.json", R"({"lesson": {"controls": ["camera.fov"]}})");
  App app(options_for("a.json"), TabName::view);
  app.paint();
  const auto enter = [&](const Event& typing) {
    for (const Event::Kind kind : {Event::Kind::press, Event::Kind::release})
      app.handle({.kind = kind, .position = {1170, 52}, .control = true});
    app.paint();
    app.handle(typing);
    app.handle({Event::Kind::key, "return"});
    app.paint();
    app.handle({Event::Kind::key, "f2"});
  };
  enter({Event::Kind::text, "37"});
  set_clipboard_text("61");
  enter({.kind = Event::Kind::key, .text = "v", .control = true});
  EXPECT_THAT(folder.read("rasterlab-1.json"), HasSubstr(R"("fov": 37)"));
  EXPECT_THAT(folder.read("rasterlab-2.json"), HasSubstr(R"("fov": 61)"));
}

TEST(Window, DrawsGreekAndCyrillicAndABoxForOtherScripts) {
  const auto picture = [](const std::string& text) {
    Gui gui;
    gui.begin({32, 32}, 1, {Event::Kind::redraw});
    ImGui::GetBackgroundDrawList()->AddText({0, 0}, kInk, text.c_str());
    Gui::end();
    return gui.paint();
  };
  EXPECT_TRUE(picture("立") == picture("□"));
  for (const char* other : {"Ж", "λ", "?", " "})
    EXPECT_FALSE(picture(other) == picture("□")) << other;
}

TEST(Window, MeasuresOnlyWhileTheBenchTabIsOpen) {
  App app(options_for("triangle"), TabName::view);
  app.handle({Event::Kind::key, "4"});
  EXPECT_EQ(app.pass_time(), 0);
  app.paint();
  EXPECT_THAT(app.title(), EndsWith("bench, measuring"));
  app.handle({Event::Kind::key, "1"});
  EXPECT_EQ(app.pass_time(), -1);
}

TEST(Window, ShowsEveryStageWithoutADisplay) {
  Options options = options_for("stencil_shadows");
  options.scene.size = "64x48";
  options.pixel = "32,40";
  options.window.stage = "vertex";
  App app(options, TabName::step);
  app.resize({640, 360});
  for (const std::string_view stage : kStageNames) {
    app.paint();
    EXPECT_THAT(app.title(), EndsWith(std::string(stage)));
    app.handle({Event::Kind::key, "right"});
  }
}

class Labels final : public Shell {
 public:
  std::string title() const override { return {}; }
  int pass_time() override { return -1; }

  std::string top = "first";
  std::string bottom = "first";
  Image picture = patterns::bricks({.size = 40});

 private:
  void show(Area area, const std::string& /*key*/) override {
    panel("all", area, [&] {
      write_at({20, 20}, top);
      draw_image(picture, {{300, 200}, {400, 300}});
      write_at({500, 440}, bottom);
    });
  }
};

TEST(Gui, DrawsOnlyWhatChangedAndAsAWholePaintWould) {
  Labels window;
  window.resize({640, 480});
  window.paint();
  EXPECT_EQ(window.take_damage(), (Rect{0, 0, 640, 480}));
  window.paint();
  EXPECT_TRUE(window.take_damage().empty());
  window.top = "a longer one";
  window.paint();
  const Rect label = window.take_damage();
  EXPECT_TRUE(label.contains(30, 25));
  EXPECT_LE(label.width * label.height, 128 * 64);

  window.top = window.bottom = "x";
  window.picture.set(7, 7, {1, 0, 1, 1});
  const Image patched = window.paint();
  Labels fresh;
  fresh.top = fresh.bottom = "x";
  fresh.picture = window.picture;
  fresh.resize({640, 480});
  EXPECT_TRUE(patched == fresh.paint());
}

TEST(Window, HasTheStepsOfTheNewCameraOnceItRests) {
  Options options = options_for("stencil_shadows");
  const auto after_orbit = [&](bool rests_between) {
    App app(options, TabName::step);
    app.paint();
    for (int drag = 0; drag < 2; ++drag) {
      app.handle({.kind = Event::Kind::press, .position = {150, 150}});
      app.handle({.kind = Event::Kind::release, .position = {170, 152}});
      if (rests_between) app.come_to_rest();
      app.paint();
    }
    app.come_to_rest();
    return app.transcript();
  };
  const std::string text = after_orbit(false);
  EXPECT_EQ(text, after_orbit(true));
  EXPECT_NE(text, App(options, TabName::step).transcript());
}

}  // namespace
}  // namespace test
