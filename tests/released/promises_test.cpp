// The two promises of docs/building.md. Each release's folder holds scenes that it saved, which
// together use every key of its lessons, and the pictures that it drew of them.
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/lessons.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using testing::internal::CaptureStdout, testing::internal::GetCapturedStdout;

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> list;
  for (Words words(text); !words.peek().empty();) list.emplace_back(words.next());
  return list;
}

TEST(Released, ScenesStillDrawThePicturesThatTheyDrew) {
  int scenes = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(SOURCE_FOLDER "/tests/released")) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".json") continue;
    Scene scene = load_scene(path);
    scene.size = {160, 120};
    const Image then = load_image(path.replace_extension(".png"));
    EXPECT_LE(pixels_apart(render(scene), then, 6), 160 * 120 / 100) << path;
    ++scenes;
  }
  EXPECT_GE(scenes, 21);
}

/// Each command must still print those JSON keys, or write those files.
TEST(Released, CommandsStillWork) {
  const Folder folder;
  const InFolder here(folder);
  folder.write("m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  for (const auto& [command, results] : std::vector<std::pair<std::string, std::string>>{
           {"render triangle -o t.png", "t.png"},
           {"render shading --size 32x24 -o a.jpg --pipeline reference --threads 1 --mistake "
            "no_depth_test --set objects.*.material.diffuse=0.5",
            "a.jpg"},
           {"render animation --size 32x24 --frames 0:1 -o f.bmp --buffer depth",
            "f-0000.bmp f-0001.bmp"},
           {"render m.obj --size 32x24 --texture t.png --normal-map t.png --up z -o a.tga",
            "a.tga"},
           {"compare filtering --size 32x24 --pane A: --pane B:mistake=no_mipmaps --labels-only -o "
            "c.png",
            "c.png"},
           {"step triangle --pixel 15,12 --stage scan --window 640x400 --keys 2*right --screenshot "
            "s.png",
            "s.png"},
           {"view triangle --window 640x400 --keys f2 --screenshot v.png",
            "v.png rasterlab-1.json"},
           {"bench triangle --frames 1 --csv a.csv --svg a.svg", "a.csv a.svg"},
           {"bench triangle --frames 1 --json",
            "lanes threads median_ms triangles fragments_shaded packet_fullness stages_ms"},
           {"explain triangle --pixel 15,12 --json", "color fragments misses"},
           {"diagnose triangle t.png -o d.png --json", "verdict candidates"},
           {"info shading --json",
            "triangles lines points vertices parts area bounds open_edges non_manifold_edges "
            "textures materials"}}) {
    CaptureStdout();
    const int status = rasterlab::run_command_line(words_in(command));
    const std::string output = GetCapturedStdout();
    ASSERT_EQ(status, 0) << command;
    for (const std::string& result : words_in(results)) {
      EXPECT_TRUE(command.ends_with("--json") ? rasterlab::Json::parse(output).contains(result)
                                              : exists(folder / result))
          << command << " lacks " << result;
    }
  }
}

TEST(Released, LessonsAndMistakesKeepTheirNames) {
  for (const std::string& name : words_in(
           "acne animation attenuation bump_maps clipping color coordinates displacement "
           "environment filtering fresnel halos highlights illumination interpolation light_maps "
           "lights material_maps mipmaps noise normal_maps normals overflow partial_coverage "
           "refraction shading shadow_maps shadow_volumes showcase silhouettes smoke soft_shadows "
           "solid_textures spaces stencil stencil_shadows stylized supersampling tone_mapping "
           "transparency triangle two_sided wrapping z_buffer z_fail"))
    EXPECT_EQ(std::ranges::count(rasterlab::lesson_files(), name, &rasterlab::LessonFile::name), 1)
        << name;
  for (const std::string& name :
       words_in("no_near_clipping no_fill_rule corner_sampling screen_linear_interpolation "
                "no_depth_test reversed_depth_test reversed_winding upside_down flipped_texture_v "
                "normals_not_renormalized normals_under_model_matrix highlights_on_unlit_faces "
                "no_mipmaps lighting_in_srgb"))
    EXPECT_EQ(error_of([&] { rules_with_mistake(name); }), "no error");
}

}  // namespace
}  // namespace test
