#include <map>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

Scene scene_that_shows(std::string_view mistake) {
  const std::map<std::string_view, std::pair<const char*, std::vector<std::string>>> scenes{
      {"no_near_clipping", {"clipping", {}}},
      {"no_fill_rule", {"triangle", {"size=[96,72]"}}},
      {"screen_linear_interpolation", {"interpolation", {}}},
      {"no_depth_test", {"z_buffer", {}}},
      {"reversed_depth_test", {"z_buffer", {}}},
      {"flipped_texture_v", {"interpolation", {}}},
      {"normals_not_renormalized", {"shading", {}}},
      {"normals_under_model_matrix", {"shading", {"objects.0.scale=[1.4,0.5,1]"}}},
      {"highlights_on_unlit_faces",
       {"shading", {"lights.0.position=[2,2,-6]", "objects.0.material.shininess=2"}}},
      {"no_mipmaps", {"filtering", {}}}};
  auto [name, changes] = scenes.contains(mistake) ? scenes.at(mistake)
                                                  : std::pair("spaces", std::vector<std::string>());
  changes.insert(changes.begin(), "size=[96,72]");
  return lesson(name, changes);
}

class CommonMistake : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Of, CommonMistake,
                         testing::Values("no_near_clipping", "no_fill_rule", "corner_sampling",
                                         "screen_linear_interpolation", "no_depth_test",
                                         "reversed_depth_test", "reversed_winding", "upside_down",
                                         "flipped_texture_v", "normals_not_renormalized",
                                         "normals_under_model_matrix", "highlights_on_unlit_faces",
                                         "no_mipmaps", "lighting_in_srgb"),
                         [](const auto& p) { return std::string(p.param); });

TEST_P(CommonMistake, IsNamedAlsoAfterJpeg) {
  const Scene scene = scene_that_shows(GetParam());
  const Folder folder;
  const auto as_jpeg = [&](const Image& picture) {
    save_image(folder / "picture.jpg", picture);
    return load_image(folder / "picture.jpg");
  };
  const Image wrong = render(scene, {.rules = rules_with_mistake(GetParam())});
  EXPECT_EQ(diagnose(scene, wrong).verdict, GetParam());
  EXPECT_EQ(diagnose(scene, as_jpeg(wrong)).verdict, GetParam());
  EXPECT_EQ(diagnose(scene, as_jpeg(render(scene))).verdict, "correct");
}

/// Small, with a stretched sphere that cuts a textured cube, on a floor.
Scene small_room(const std::string& changes = "{}") {
  rasterlab::Json json = rasterlab::Json::parse(R"({
    "size": [80, 60], "background": [0.05, 0.08, 0.15], "ambient": 0.15,
    "settings": {"filter": "bilinear"},
    "camera": {"eye": [1.5, 2.4, 4], "target": [0, 0.4, 0], "fov": 42},
    "lights": [{"position": [-3, 3, 1], "attenuation": [0.6, 0.06, 0]}],
    "objects": [
      {"mesh": {"shape": "sphere", "fineness": 10}, "scale": [1.2, 0.6, 0.8], "rotate": [0, 20, 25],
       "translate": [-0.6, 0.7, 0.6],
       "material": {"diffuse": [0.9, 0.3, 0.1], "specular": 0.8, "shininess": 4}},
      {"mesh": {"shape": "cube"}, "scale": 0.7, "rotate": [0, 35, 0], "translate": [0.8, 0.5, 0],
       "material": {"diffuse_map": {"pattern": "bricks", "size": 16, "cells": 2,
                                    "first": [0.8, 0.3, 0.1]}}},
      {"mesh": {"shape": "plane"}, "scale": 2.4,
       "material": {"diffuse_map": {"pattern": "noise", "size": 16, "cells": 4, "scale": 1.3,
                                    "first": [1, 0.9, 0.2], "second": [0, 0, 0.3]}}}]})");
  json.merge_patch(rasterlab::Json::parse(changes));
  return parse_scene(json.dump());
}

Image with_mistakes(const Scene& scene, const std::vector<std::string_view>& names) {
  const auto rules = std::make_shared<Rules>();
  for (const Mistake& mistake : classic_mistakes()) {
    if (std::ranges::count(names, mistake.name) > 0) mistake.make(*rules);
  }
  return render(scene, {.rules = rules});
}

Image with_each_pixel(const Image& picture, glm::ivec2 size, const auto& color_at) {
  Image result(size.x, size.y, picture.format());
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) result.bytes()(x, y) = color_at(x, y);
  }
  return result;
}

class EveryMistake : public testing::TestWithParam<Mistake> {};
INSTANTIATE_TEST_SUITE_P(Of, EveryMistake,
                         testing::ValuesIn(classic_mistakes().begin(), classic_mistakes().end()),
                         [](const auto& p) { return std::string(p.param.name); });

/// In a given scene two mistakes may draw the same picture, so the name need not be this one.
TEST_P(EveryMistake, IsFoundInItsStage) {
  const std::map<std::string_view, const char*> changes{
      {"highlights_on_unlit_faces", R"({"lights": [{"position": [-2, 0.5, -5]}]})"},
      {"no_shadows", R"({"settings": {"shadows": "volumes"}})"},
      {"shadow_acne", R"({"settings": {"shadows": "maps", "map_size": 64}})"},
      {"culled_by_view_axis",
       R"({"camera": {"eye": [0, 1.5, 4], "target": [0, 2.5, 0], "fov": 100}})"},
      {"only_first_light", R"({"lights": [{"position": [-3, 3, 1]}, {"position": [3, 3, 3]}]})"},
      {"only_last_light", R"({"lights": [{"position": [-3, 3, 1]}, {"position": [3, 3, 3]}]})"},
      {"z_pass_shadows",
       R"({"settings": {"shadows": "volumes"}, "camera": {"eye": [3, 0.5, 0]}, "lights": [{"position": [-3, 1.5, 0]}]})"},
      {"saturating_stencil", R"({"settings": {"shadows": "volumes"}})"},
      {"near_triangles_dropped", R"({"camera": {"near": 3.2}})"},
      {"depth_8_bits", R"({"camera": {"near": 0.2}})"},
      {"specular_not_clamped", R"({"lights": [{"position": [1.5, 2.4, 4]}]})"}};
  const std::string_view name = GetParam().name;
  const Scene scene = name == "edges_left_out" ? scene_that_shows("no_fill_rule")
                      : name == "no_near_clipping" || name == "no_fill_rule" || name == "no_mipmaps"
                          ? scene_that_shows(name)
                          : small_room(changes.contains(name) ? changes.at(name) : "{}");
  const Image wrong = with_mistakes(scene, {name});
  const Diagnosis diagnosis = diagnose(scene, wrong);
  if (name == "depth_reversed_not_cleared") {
    EXPECT_THAT(std::string(diagnosis.evidence), testing::HasSubstr("blank"));
    return;
  }
  EXPECT_EQ(diagnosis.stage, GetParam().stage);
  ASSERT_FALSE(diagnosis.mistakes.empty()) << diagnosis.verdict;
  EXPECT_LE(difference(with_mistakes(scene, diagnosis.mistakes), wrong, 3).pixels, 10U);
}

TEST(Catalogue, TwinsDrawWhatTheirRulesDo) {
  const Scene scene = small_room(R"({"settings": {"filter": "trilinear"}})");
  for (const Mistake& entry : classic_mistakes()) {
    if (entry.twin == nullptr) continue;
    const auto twin = std::make_shared<Rules>();
    entry.twin(*twin);
    // Upside down, the fill rule gives a few pixels to other triangles.
    EXPECT_LE(
        difference(render(scene, {.rules = twin}), with_mistakes(scene, {entry.name}), 2).pixels,
        5U)
        << entry.name;
  }
}

TEST(Diagnose, FindsThreeMistakesBehindHarmlessChoices) {
  const Scene theirs = small_room(R"({"background": 1, "settings": {"specular": "blinn"}})");
  const std::vector<std::string_view> names{"upside_down", "flipped_texture_v", "lighting_in_srgb"};
  const Diagnosis diagnosis = diagnose(small_room(), with_mistakes(theirs, names));
  EXPECT_EQ(diagnosis.mistakes, names);
  EXPECT_EQ(diagnosis.verdict, "upside_down");
  EXPECT_EQ(diagnosis.stage, "transform");
  EXPECT_THAT(diagnosis.allowances, testing::UnorderedElementsAre("background", "blinn_highlight"));
}

TEST(Diagnose, StatesWhatItAllowsFor) {
  const Scene scene = small_room();
  const Image right = render(scene);
  const Image screenshot = with_each_pixel(right, {166, 143}, [&](int x, int y) {
    return Rect{3, 20, 160, 120}.contains(x, y) ? right.rgba8((x - 3) / 2, (y - 20) / 2)
                                                : Rgba8(200);
  });
  const Image power_curve = with_each_pixel(right, scene.size, [&](int x, int y) {
    return Rgba8(255.0f * glm::pow(right.get(x, y), glm::vec4(1 / 2.2f)) + 0.5f);
  });
  const auto drawn_with = [](const char* changes) { return render(small_room(changes)); };
  using Names = std::vector<std::string_view>;
  for (const auto& [picture, allowances] : std::vector<std::pair<Image, Names>>{
           {right, {}},
           {with_each_pixel(right, {120, 90},
                            [&](int x, int y) { return right.rgba8(x * 2 / 3, y * 2 / 3); }),
            {"scale"}},
           {screenshot, {"window_border", "scale"}},
           {drawn_with(R"({"size": [50, 70]})"), {"size"}},
           {drawn_with(R"({"background": [0.4, 0, 0.4]})"), {"background"}},
           {drawn_with(R"({"settings": {"supersample": 3}})"), {"smooth_edges"}},
           {drawn_with(R"({"background": 1, "settings": {"filter": "nearest"}})"),
            {"nearest_filter", "background"}}}) {
    const Diagnosis diagnosis = diagnose(scene, picture);
    EXPECT_EQ(diagnosis.verdict, "correct") << testing::PrintToString(allowances);
    EXPECT_EQ(diagnosis.allowances, allowances);
    EXPECT_EQ(diagnosis.stage, "");
  }
  EXPECT_EQ(diagnose(scene, power_curve).verdict, "correct");
}

TEST(Diagnose, GivesTheStageOfAFaultThatItDoesNotKnow) {
  const Scene scene = small_room();
  const auto edited = [&](const auto& edit) {
    Scene copy = scene;
    edit(copy);
    return render(copy);
  };
  const auto with_stages = [&](const Stages& stages) {
    return render(scene, {.rules = std::make_shared<Rules>(Rules{.stages = stages})});
  };
  const Image right = render(scene);
  for (const auto& [stage, picture] : std::vector<std::pair<std::string_view, Image>>{
           {"transform", edited([](Scene& s) { s.camera.eye.x = -1; })},
           {"coverage", with_stages({.covers =
                                         [](const ScreenTriangle& t, SubpixelPoint p) {
                                           return covers(t, p) && covers(t, {p.x + 150, p.y + 100});
                                         }})},
           {"depth", edited([](Scene& s) { s.objects[0].depth = DepthState{.write = false}; })},
           {"texture", edited([](Scene& s) { s.objects[2].material.diffuse_map.rotation = 70; })},
           {"lighting", edited([](Scene& s) { s.lights[0].position = {3, 2, 2}; })},
           {"color", with_each_pixel(right, scene.size, [&](int x, int y) {
              const Rgba8 p = right.rgba8(x, y);
              return Rgba8(p.g, p.b, p.r, p.a);
            })}}) {
    const Diagnosis diagnosis = diagnose(scene, picture);
    EXPECT_EQ(diagnosis.verdict, "unknown") << stage;
    EXPECT_EQ(diagnosis.stage, stage) << diagnosis.evidence;
  }
}

TEST(Diagnose, ShowsWhereASmallPatchIsWrong) {
  const Scene scene = small_room();
  const Image right = render(scene);
  const Rect patch{30, 40, 4, 3};
  const Diagnosis diagnosis =
      diagnose(scene, with_each_pixel(right, scene.size, [&](int x, int y) {
                 return patch.contains(x, y) ? Rgba8(255) : right.rgba8(x, y);
               }));
  EXPECT_EQ(diagnosis.verdict, "unknown");
  EXPECT_EQ(diagnosis.region, patch);
}

TEST(Diagnose, TakesAnySizeOfPictureAndAnEmptyScene) {
  for (const glm::ivec2 size : {glm::ivec2(1, 1), {2, 37}, {90, 1}}) {
    EXPECT_EQ(diagnose({.size = {4, 3}}, Image(size.x, size.y, ColorFormat::float32)).verdict,
              "correct");
    Scene scene = small_room();
    scene.size = size;
    EXPECT_EQ(diagnose(small_room(), render(scene)).verdict, "correct");
  }
}

TEST(Diagnose, NeedsNoSearchForOurVeryPicture) {
  const Scene scene = lesson("spaces", {"size=[96,72]"});
  Image picture = render(scene);
  picture.bytes()(48, 36).r ^= 1;
  const Diagnosis quick = diagnose(scene, picture, 0, BlindSpots::skip);
  EXPECT_EQ(quick.verdict, "correct");
  EXPECT_TRUE(quick.candidates.empty());
  EXPECT_EQ(diagnose(scene, picture).candidates.size(), classic_mistakes().size());
  const Image wrong = render(scene, {.rules = rules_with_mistake("corner_sampling")});
  EXPECT_EQ(diagnose(scene, wrong, 0, BlindSpots::skip).verdict, "corner_sampling");
}

}  // namespace
}  // namespace test
