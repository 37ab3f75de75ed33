// The stepper's numbers, read from the window's text and checked against the formulas.
#include <cmath>
#include <fstream>
#include <regex>

#include <rasterizer/viewer/stepper/source_lines.hpp>
#include <rasterlab/window/app.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using namespace rasterlab;
using testing::DoubleNear, testing::HasSubstr, testing::Not, testing::Pointwise;

/// The eye is at z = 5 and sees 90 degrees, so (x, y) at a distance w lands on the pixel
/// (50 + 50 x / w, 50 - 50 y / w). With these planes, clip z is 1.25 w - 2.25.
constexpr const char* kSquareView = R"("size": [100, 100], "ambient": 0.1,
    "camera": {"eye": [0, 0, 5], "target": [0, 0, 0], "fov": 90, "near": 1, "far": 9})";

std::string scene_with(const std::string& keys) { return say("{", kSquareView, ", ", keys, "}"); }

std::string one_triangle(const std::string& positions, const std::string& more = "") {
  return scene_with(say(R"("objects": [{"mesh": {"positions": )", positions,
                        R"(, "triangles": [[0, 1, 2]]}, "material": {"two_sided": true})", more,
                        "}]"));
}

/// The step tab on a scene file.
class StepWindow {
 public:
  StepWindow(const std::string& scene, const std::string& stage, const std::string& pixel = "") {
    options_.input = folder_.write("scene.json", scene).string();
    options_.window.stage = stage;
    options_.pixel = pixel;
    app.emplace(options_, TabName::step);
    app->resize({1280, 720});
    text = app->transcript();
  }

  /// The first `count` numbers after a label.
  std::vector<double> after(const std::string& label, std::size_t count) const {
    static const std::regex number(R"(-?\d+(\.\d+)?)");
    const std::size_t start = text.find(label);
    if (start == std::string::npos) ADD_FAILURE() << label << " is not in\n" << text;
    const std::string rest =
        text.substr(std::min(start, text.size() - label.size()) + label.size());
    std::vector<double> found;
    for (std::sregex_iterator match(rest.begin(), rest.end(), number);
         match != std::sregex_iterator() && found.size() < count; ++match)
      found.push_back(std::stod(match->str()));
    return found;
  }

  void expect(const std::string& label, const std::vector<double>& values,
              double tolerance = 1e-3) const {
    EXPECT_THAT(after(label, values.size()), Pointwise(DoubleNear(tolerance), values)) << label;
  }

  /// The fragments that `rasterlab explain --json` prints for the same pixel.
  Json explained() const { return Json::parse(explanation(true)).at("fragments"); }

  std::string explanation(bool as_json = false) const {
    std::vector<std::string> words{"explain", options_.input, "--pixel", options_.pixel};
    if (as_json) words.emplace_back("--json");
    testing::internal::CaptureStdout();
    run_command_line(words);
    return testing::internal::GetCapturedStdout();
  }

  std::optional<App> app;
  std::string text;

 private:
  Folder folder_;
  Options options_;
};

TEST(StepperText, CarriesEachVertexThroughTheThreeMatrices) {
  const StepWindow window(one_triangle("[[-1, -1, 0], [1, -1, 0], [0, 1, 0]]",
                                       R"(, "scale": 2, "translate": [1, 0, 1])"),
                          "vertex");
  window.expect("model: object to world", {2, 0, 0, 1, 0, 2, 0, 0, 0, 0, 2, 1, 0, 0, 0, 1});
  window.expect("view: world to eye", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -5, 0, 0, 0, 1});
  // -(f + n) / (f - n) and -2 f n / (f - n)
  window.expect("projection: eye to clip",
                {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -10.0 / 8, -18.0 / 8, 0, 0, -1, 0});
  window.expect("0\nA\nB\nC\nobject", {-1, -1, 0,    1, -1, 0,  0,    1, 0,                 //
                                       -1, -2, 1,    3, -2, 1,  1,    2, 1,                 // world
                                       -1, -2, -4,   3, -2, -4, 1,    2, -4,                // eye
                                       -1, -2, 2.75, 4, 3,  -2, 2.75, 4, 1,  2, 2.75, 4});  // clip
  window.expect("4\nNDC", {-1.0 / 4, -2.0 / 4, 2.75 / 4});
  window.expect("5\nscreen", {50 - 50.0 / 4, 50 + 100.0 / 4, (2.75 / 4 + 1) / 2});
}

TEST(StepperText, ShowsNoMatricesThatADrawDidNotUse) {
  const StepWindow window(scene_with(R"("environment": {}, "objects": [])"), "vertex", "50,50");
  EXPECT_THAT(window.text, HasSubstr("does not use the camera's own matrices"));
  EXPECT_THAT(window.text, Not(HasSubstr("projection: eye to clip")));
}

TEST(StepperText, CutsEachEdgeAtTheRatioOfItsDistances) {
  // w is 5, -1 and 3, and d = w + z = 2.25 (w - 1).
  const std::string scene = one_triangle("[[-1, 1, 0], [0, -1, 6], [1, 1, 2]]");
  const StepWindow clip(scene, "clip");
  clip.expect("A\nB\nC\nd\n", {9, -4.5, 4.5});
  clip.expect("From A to B: t = d_A / (d_A - d_B) =", {9, 13.5, 2.0 / 3});
  clip.expect("D = A + t (B - A) =", {-1.0 / 3, -1.0 / 3, -1, 1});
  clip.expect("From C to B: t = d_C / (d_C - d_B) =", {4.5, 9, 0.5});
  clip.expect("E = C + t (B - C) =", {0.5, 0, -1, 1});
  EXPECT_THAT(clip.text, HasSubstr("What is left: A D E C\n"));

  // The fan starts at the highest vertex, C, and this pixel is in its second piece.
  const StepWindow setup(scene, "setup", "55,52");
  setup.expect("\nC\nD\nE\nsnapped", {1, 256});
  setup.expect("in pixels", {50 + 50.0 / 3, 50 - 50.0 / 3, 50 - 50.0 / 3, 50 + 50.0 / 3, 75, 50},
               0.004);
}

TEST(StepperText, KeepsTheNamesOfTheVerticesInEitherWinding) {
  const vec2 low_left(30, 70);
  const vec2 low_right(80, 60);
  const vec2 top(50, 20);
  const auto edge = [](vec2 a, vec2 b, vec2 p) -> double {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  };
  for (const bool clockwise : {false, true}) {
    const std::string scene = one_triangle(clockwise ? "[[-2, -2, 0], [0, 3, 0], [3, -1, 0]]"
                                                     : "[[-2, -2, 0], [3, -1, 0], [0, 3, 0]]");
    const vec2 a = low_left;
    const vec2 b = clockwise ? top : low_right;
    const vec2 c = clockwise ? low_right : top;
    const StepWindow setup(scene, "setup", "52,50");
    EXPECT_THAT(setup.text, HasSubstr("\nA\nB\nC\nsnapped"));
    setup.expect("in pixels", {a.x, a.y, b.x, b.y, c.x, c.y});
    setup.expect("E_AB(C) =", {edge(a, b, c), edge(a, b, c) / 2});

    const StepWindow scan(scene, "scan", "52,50");
    const vec2 p(52.5f, 50.5f);
    const double sign = clockwise ? 1 : -1;
    scan.expect(clockwise ? "E_BC(P) =" : "E_CB(P) =",
                {sign * edge(b, c, p), sign * edge(c, a, p), sign * edge(a, b, p)});
    scan.expect(clockwise ? "E_AB(P) =" : "E_BA(P) =", {sign * edge(a, b, p)});
  }
}

TEST(StepperText, CorrectsTheBarycentricCoordinatesByEachW) {
  // On the screen: (25, 75), (75, 75) and (50, 25).
  const StepWindow window(one_triangle("[[-1, -1, 3], [2, -2, 1], [0, 4, -3]]"), "scan", "50,49");
  const double c = (75 - 49.5) / 50;
  const double b = (50.5 - 25 - 25 * c) / 50;
  const double a = 1 - b - c;
  const double sum = a / 2 + b / 4 + c / 8;
  window.expect("screen barycentric = E /", {50 * 50, a, b, c});
  window.expect("\nw\n", {2, 4, 8});
  window.expect("screen barycentric / w", {a / 2, b / 4, c / 8});
  window.expect("perspective-correct = that /", {sum, a / 2 / sum, b / 4 / sum, c / 8 / sum});
}

TEST(StepperText, DerivesTheMipLevelFromTheDerivatives) {
  // 64 texels lie over 10 pixels in u, and over 20 in v, which runs up.
  const StepWindow window(scene_with(R"("objects": [{"mesh": {
      "positions": [[0, 0, 0], [1, 0, 0], [0, 2, 0]], "uvs": [[0, 0], [1, 0], [0, 1]], "triangles": [[0, 1, 2]]},
      "material": {"diffuse_map": {"pattern": "checker", "size": 64}}}])"),
                          "shading", "52,45");
  window.expect("du/dx =", {6.4, 0, 6.4});
  window.expect("du/dy =", {0, -3.2, 3.2});
  window.expect("ρ = the longer =", {6.4});
  window.expect("λ = log2(ρ) =", {std::log2(6.4)});
  window.expect("mip level", {std::log2(6.4)});
  EXPECT_THAT(window.explanation(), HasSubstr("du/dy = 0, dv/dy = -3.2: length 3.2 texels"));
  const Json sample = window.explained()[0]["textures"][0];
  EXPECT_NEAR(sample["ddx"][0].get<double>(), 6.4, 1e-3);
  EXPECT_NEAR(sample["ddy"][1].get<double>(), -3.2, 1e-3);
  EXPECT_NEAR(sample["lambda"].get<double>(), std::log2(6.4), 1e-3);
}

/// A wall at z = 0, and a square at z = 2 whose shadow a light at z = 8 casts on it. Along the
/// middle row, the square hides the wall up to pixel 66, and the shadow ends in pixel 73.
std::string wall_in_shadow(const std::string& settings) {
  return scene_with(R"("settings": )" + settings + R"(,
      "lights": [{"type": "point", "position": [-3, 0, 8]}],
      "objects": [{"mesh": {"positions": [[-4, -4, 0], [8, -4, 0], [-4, 8, 0]], "triangles": [[0, 1, 2]]}},
                  {"mesh": {"positions": [[-1, -1, 2], [1, -1, 2], [1, 1, 2], [-1, 1, 2]],
                            "triangles": [[0, 1, 2], [0, 2, 3]]}}])");
}

TEST(StepperText, ComparesTheDepthFromTheLightWithTheShadowMap) {
  const std::string scene =
      wall_in_shadow(R"({"shadows": "maps", "map_filter": 0, "map_size": 64})");
  const StepWindow dark(scene, "shading", "69,50");
  dark.expect("depth from the light", {8});
  const double lift = dark.after("lifts the point", 1).at(0);
  EXPECT_GT(lift, 1e-3);
  dark.expect("to depth", {8 - lift, 8 - lift, 8 - 2}, 1e-4);
  EXPECT_THAT(dark.text, HasSubstr(" > stored 6.00000: in shadow"));
  EXPECT_THAT(dark.explanation(), HasSubstr(" > stored 6.00000: in shadow"));
  const Json comparison = dark.explained()[0]["shadow_maps"][0];
  EXPECT_NEAR(comparison["biased_depth"].get<double>(), 8 - lift, 1e-4);
  EXPECT_NEAR(comparison["stored"][0].get<double>(), 6, 1e-4);
  EXPECT_EQ(comparison["lit"], 0);
  EXPECT_THAT(StepWindow(scene, "shading", "25,50").text, HasSubstr(" <= stored 8.00000: lit"));
}

TEST(StepperText, ListsTheTexelsThatPercentageCloserFilteringWeighs) {
  const StepWindow window(wall_in_shadow(R"({"shadows": "maps", "map_size": 64})"), "shading",
                          "73,50");
  const Json comparison = window.explained()[0]["shadow_maps"][0];
  // The square of 3 texels covers a part of the first column and row, and the rest of the last.
  const auto covered = [&](std::size_t axis, std::size_t k) {
    const double start = comparison["texel"][axis].get<double>() - 1.5;
    const double part = start - std::floor(start);
    return k == 0 ? 1 - part : k == 3 ? part : 1;
  };
  const std::vector<double> stored = comparison["stored"];
  double lit = 0;
  for (std::size_t k = 0; k < 16; ++k)
    lit += stored.at(k) > 7 ? covered(0, k % 4) * covered(1, k / 4) / 9 : 0;
  EXPECT_TRUE(lit > 0.05 && lit < 0.95) << lit;
  window.expect("):\n   ", stored, 1e-4);
  window.expect("whose weights sum to", {lit});
  EXPECT_THAT(window.text, HasSubstr("partly lit"));
}

TEST(StepperText, GivesEachCounterItsRange) {
  const StepWindow window(wall_in_shadow("{}"), "tests", "55,55");
  EXPECT_THAT(window.text, HasSubstr("0 (the only one): opaque objects"));
  EXPECT_THAT(window.text, HasSubstr("1 (0 to 1): object 1"));
  EXPECT_FALSE(std::regex_search(window.text, std::regex(R"(\d of \d)"))) << window.text;
  EXPECT_THAT(window.text, HasSubstr("depth, to scale"));
  window.expect("incoming", {(1.25 - 2.25 / 3 + 1) / 2}, 1e-6);
}

TEST(StepperOpening, IsALargeTriangleInTheLightsPassAndNotASliverOrAHiddenOne) {
  const StepWindow window(scene_with(R"("settings": {"shadows": "volumes"},
      "lights": [{"type": "point", "position": [0, 0, 8]}],
      "objects": [{"mesh": {"positions": [[-4.5, -4.5, 0], [4.5, -4.5, 0], [4.5, -4.2, 0],
                                          [-1, -1, 2], [1, -1, 2], [0, 1, 2],
                                          [-6, -6, -2], [6, -6, -2], [0, 6, -2]],
                            "triangles": [[0, 1, 2], [6, 7, 8], [3, 4, 5]]}}])"),
                          "shading");
  EXPECT_THAT(window.text, HasSubstr("): light 0\n"));
  EXPECT_THAT(window.app->title(), HasSubstr("triangle 2, shading"));
  window.expect("), at", {50, 55});  // Its centroid is (0, -1 / 3) at a distance of 3.
}

TEST(StepperOpening, KeepsANamedPixelAndGoesToItsLightsPass) {
  const std::string scene = wall_in_shadow(R"({"shadows": "volumes"})");
  const StepWindow lit(scene, "vertex", "25,50");
  EXPECT_THAT(lit.text, HasSubstr("): light 0\n"));
  lit.expect("), at", {25, 50});
  EXPECT_THAT(StepWindow(scene, "tests", "69,50").text,
              HasSubstr("reference 0 == stored 1: fails"));
  EXPECT_THAT(StepWindow(scene, "shading", "69,50").text, HasSubstr("ambient light and depth"));
}

TEST(StepperSource, IsWholeDefinitionsFromTheFilesAsTheyAre) {
  Stepper::View now{.fragment = RecordedFragment(), .shadow_maps = ShadowMapNotes(1)};
  now.fragment->working = {.samples = {{}}, .lights = {{}}, .surface = Surface<float>()};
  for (std::size_t stage = 0; stage < kStageNames.size(); ++stage) {
    for (const Excerpt& excerpt : source_of(static_cast<Stage>(stage), now)) {
      std::string quoted;
      for (const std::string_view line : excerpt.lines) quoted += say(line, "\n");
      std::ifstream file(say(SOURCE_FOLDER "/rasterizer/", excerpt.file));
      std::string real;
      int number = 1;
      for (std::string line; std::getline(file, line) && real.size() < quoted.size(); ++number)
        real += number >= excerpt.first_line ? line + "\n" : "";
      EXPECT_EQ(quoted, real);
      EXPECT_GT(std::ranges::count(quoted, '{'), 0) << kStageNames[stage] << " " << excerpt.file;
      EXPECT_EQ(std::ranges::count(quoted, '{'), std::ranges::count(quoted, '}')) << quoted;
    }
  }
  EXPECT_TRUE(excerpt_of("pipeline/clip.cpp", "no_such_function(").lines.empty());
}

TEST(StepperSource, IsBesideTheStageUntilItIsHidden) {
  StepWindow window(wall_in_shadow("{}"), "clip");
  EXPECT_THAT(window.text, HasSubstr("t = inside_distance / (inside_distance - outside_distance)"));
  window.app->handle({Event::Kind::key, "c"});
  EXPECT_THAT(window.app->transcript(), Not(HasSubstr("inside_distance")));
}

}  // namespace
}  // namespace test
