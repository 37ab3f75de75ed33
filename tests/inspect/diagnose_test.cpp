#include <map>

#include <rasterizer/io/image_file.hpp>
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

class EveryMistake : public testing::TestWithParam<Mistake> {};
INSTANTIATE_TEST_SUITE_P(Of, EveryMistake,
                         testing::ValuesIn(classic_mistakes().begin(), classic_mistakes().end()),
                         [](const auto& p) { return std::string(p.param.name); });

TEST_P(EveryMistake, IsNamedAlsoAfterJpeg) {
  const Scene scene = scene_that_shows(GetParam().name);
  const Folder folder;
  const auto as_jpeg = [&](const Image& picture) {
    save_image(folder / "picture.jpg", picture);
    return load_image(folder / "picture.jpg");
  };
  const Image wrong = render(scene, {.rules = rules_with_mistake(GetParam().name)});
  EXPECT_EQ(diagnose(scene, wrong).verdict, GetParam().name);
  EXPECT_EQ(diagnose(scene, as_jpeg(wrong)).verdict, GetParam().name);
  EXPECT_EQ(diagnose(scene, as_jpeg(render(scene))).verdict, "correct");
}

}  // namespace
}  // namespace test
