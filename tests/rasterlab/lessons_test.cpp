// How the window presents the lessons.
#include <fstream>
#include <regex>

#include <rasterlab/lessons.hpp>
#include <rasterlab/window/app.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using namespace rasterlab;
using testing::HasSubstr;

Options lesson_options(const std::string& name, const std::vector<std::string>& settings = {}) {
  Options options;
  options.input = name;
  options.scene.settings = settings;
  return options;
}

TEST(LessonMenu, IsNumberedAndGroupedAsTheBooksContentsAre) {
  App app(lesson_options("triangle"), TabName::view);
  app.resize({1280, 720});
  app.paint();
  for (const Event::Kind kind : {Event::Kind::press, Event::Kind::release})
    app.handle({.kind = kind, .position = {600, 18}});
  const std::string menu = app.transcript();

  std::ifstream contents(SOURCE_FOLDER "/docs/lessons/README.md");
  const std::regex entry(R"((\d+)\. \[.*\]\(\d+-(\w+)\.md\))");
  std::string expected;
  std::string heading;
  std::size_t lessons = 0;
  for (std::string line; std::getline(contents, line);) {
    if (line.starts_with("## ")) heading = line.substr(3) + "\n";
    std::smatch match;
    if (!std::regex_match(line, match, entry)) continue;
    // A chapter may have no scene of its own.
    const auto file = std::ranges::find(lesson_files(), match.str(2), &LessonFile::name);
    if (file == lesson_files().end()) continue;
    expected += say(std::exchange(heading, ""), match.str(1), ". ", file->title(), "\n");
    ++lessons;
  }
  EXPECT_EQ(lessons + 1, lesson_files().size());  // The welcome scene has no chapter.
  EXPECT_THAT(menu, HasSubstr("\nWelcome\n" + expected));
  EXPECT_THAT(menu, HasSubstr("Lesson 1: "));
}

TEST(LessonText, HasItsExperimentInEveryTabThatShowsTheScene) {
  for (const TabName tab : {TabName::view, TabName::step, TabName::compare}) {
    App app(lesson_options("triangle", {"lesson.try_it=Count the rings."}), tab);
    app.resize({1280, 720});
    EXPECT_THAT(app.transcript(), HasSubstr("Try it. Count the rings."));
  }
}

TEST(Wipe, ShowsTheHighlightThatOnlyPhongShadingHas) {
  // The highlight is the only part of the blue sphere with much red.
  const auto pale_pixels = [](const Image& picture, const Rect& part) {
    int count = 0;
    for (int y = part.y; y < part.bottom(); ++y) {
      for (int x = part.x; x < part.right(); ++x) {
        const Rgba8 color = picture.rgba8(x, y);
        count += color.r > 150 && color.b == 255 ? 1 : 0;
      }
    }
    return count;
  };
  const Image alone = render(lesson("shading", {"shading=phong"}));
  const int whole = pale_pixels(alone, {0, 0, alone.width(), alone.height()});
  ASSERT_GT(whole, 100);

  App app(lesson_options("shading"), TabName::compare);
  app.resize({1280, 720});
  app.handle({Event::Kind::key, "w"});
  EXPECT_GT(pale_pixels(app.paint(), {0, 80, 930, 450}), 0.8 * whole);
  EXPECT_THAT(app.transcript(), HasSubstr(" lighting evaluations\n"));
}

}  // namespace
}  // namespace test
