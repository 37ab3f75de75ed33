#include <rasterizer/io/rigs/rig.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/scene/frame_plan.hpp>
#include <tests/support/gltf.hpp>
#include <tests/support/lessons.hpp>
#include <tests/support/ray_cast.hpp>

namespace test {
namespace {

class GltfAnimation : public Gltf {
 protected:
  /// A channel of the first animation, with keyframes at 1 and 3 seconds.
  Json& animate(int node, const char* path, std::size_t values,
                const char* interpolation = "LINEAR") {
    const std::size_t times = data<float>(1, {1, 3});
    Json& animation = file["animations"][0];
    const std::size_t sampler = animation["samplers"].size();
    animation["channels"].push_back(
        {{"sampler", sampler}, {"target", {{"node", node}, {"path", path}}}});
    animation["samplers"].push_back(
        {{"input", times}, {"output", values}, {"interpolation", interpolation}});
    return animation;
  }

  /// Where the square's corner (1, 1, 0) is.
  vec3 corner_at(float time) {
    const Object object = posed(read(), 0, time).at(0);
    const MeshData& mesh = object.mesh.data();
    return object.transform * vec4(mesh.positions[mesh.triangles[0][2]], 1);
  }

  /// Its top follows node 2, which stands at (0, 1, 0), and its bottom node 1.
  void add_skin() {
    attribute("JOINTS_0") = data<std::uint8_t>(4, {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0});
    attribute("WEIGHTS_0") =
        data<float>(4, {1, 0, 0, 0, 1, 0, 0, 0, 0.25f, 0.75f, 0, 0, 1, 0, 0, 0});
    const std::size_t binds = data<float>(16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0,  0, 1,
                                               1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1});
    file["skins"][0] = {{"joints", {1, 2}}, {"inverseBindMatrices", binds}};
    file["nodes"] =
        R"([{"mesh": 0, "skin": 0, "translation": [9, 9, 9]}, {"children": [2]}, {"translation": [0, 1, 0]}])"_j;
    file["scenes"][0]["nodes"] = {0, 1};
  }
};

TEST_F(GltfAnimation, StepsOrMovesStraightAndHoldsItsEnds) {
  animate(0, "translation", data<float>(3, {0, 0, 2, 4, 0, 2}))["name"] = "slide";
  animate(0, "scale", data<float>(3, {1, 1, 1, 1, 5, 1}), "STEP");
  EXPECT_EQ(read().animations.at(0).name, "slide");
  EXPECT_EQ(read().animations.at(0).duration, 3);
  EXPECT_TRUE(near(high(), vec3(1, 1, 0)));
  EXPECT_TRUE(near(corner_at(-5), vec3(1, 1, 2)));
  EXPECT_TRUE(near(corner_at(2.5f), vec3(4, 1, 2)));
  EXPECT_TRUE(near(corner_at(3), vec3(5, 5, 2)));
  EXPECT_TRUE(near(corner_at(1e30f), vec3(5, 5, 2)));
  EXPECT_THAT(error_of([&] { posed(read(), 1, 0); }), HasSubstr("no animation 1"));
}

TEST_F(GltfAnimation, TurnsSteadilyAndTheShortWay) {
  // To 120 degrees about z, written as its negative. A quarter of the way is 30 degrees.
  animate(0, "rotation", data<std::int16_t>(4, {0, 0, 0, 32767, 0, 0, -28377, -16384}, true));
  EXPECT_TRUE(near(corner_at(1.5f), vec3(0.8660f - 0.5f, 0.8660f + 0.5f, 0), 2e-4f));
}

TEST_F(GltfAnimation, FollowsACubicSplineWithTangentsPerSecond) {
  // x = time^3, whose slope is 3 at the first keyframe and 27 at the second.
  animate(0, "translation",
          data<float>(3, {99, 0, 0, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 99, 0, 0}),
          "CUBICSPLINE");
  for (const float time : {1.0f, 1.5f, 2.0f, 3.0f})
    EXPECT_NEAR(corner_at(time).x, 1 + time * time * time, 1e-4f);
}

TEST_F(GltfAnimation, MovesChildrenAndInstancesWithTheirParent) {
  file["nodes"] = R"([{"children": [1]}, {"mesh": 0, "translation": [0, 1, 0]}])"_j;
  file["nodes"][1]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] =
      data<float>(3, {1, 0, 0, 5, 0, 0});
  animate(0, "scale", data<float>(3, {1, 1, 1, 3, 3, 3}));
  EXPECT_TRUE(near(corner_at(2), vec3(4, 4, 0)));
  EXPECT_TRUE(near(bounds_of(posed(read(), 0, 2)).high, vec3(12, 4, 0)));
}

TEST_F(GltfAnimation, MorphsAndThenSkins) {
  add_skin();
  primitive()["targets"] = {{{"POSITION", data<float>(3, {0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0})}},
                            {{"POSITION", data<float>(3, {0, 0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0})}}};
  file["meshes"][0]["weights"] = {1, 0};
  animate(2, "rotation", data<float>(4, {0, 0, 0, 1, 0, 0, 1, 0}));
  // The second joint has turned by 90 degrees, which takes (3, 1, 0) to (0, 4, 0).
  EXPECT_TRUE(near(corner_at(2), 0.25f * vec3(3, 1, 0) + 0.75f * vec3(0, 4, 0)));
  animate(0, "weights", data<float>(1, {0, 0, 1, 0.5f}));
  EXPECT_TRUE(near(corner_at(2), 0.25f * vec3(2, 1, 1) + 0.75f * vec3(0, 3, 1)));
}

TEST_F(GltfAnimation, ShadesAMeshWithoutNormalsFlatInEveryPose) {
  primitive()["attributes"].erase("NORMAL");
  primitive()["targets"] = {{{"POSITION", data<float>(3, {0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0})}}};
  animate(0, "weights", data<float>(1, {0, 1}));
  const Mesh mesh = posed(read(), 0, 3).at(0).mesh;
  EXPECT_TRUE(near(mesh.vertex(mesh.data().triangles[0][0]).normal, normalize(vec3(-1, 1, 1))));
  EXPECT_TRUE(near(mesh.vertex(mesh.data().triangles[1][0]).normal, vec3(0, 0, 1)));
}

TEST_F(GltfAnimation, IsLeftOutWithAWarningIfItIsDamaged) {
  animate(0, "translation", data<float>(3, {0, 0, 0, 1, 0, 0}));
  const std::size_t backwards = data<float>(1, {3, 1});
  const Json good = file;
  const std::vector<std::tuple<std::string, Json, const char*>> faults{
      {"samplers/0/input", backwards, "do not decrease"},
      {"samplers/0/output", 0, "do not match"},
      {"samplers/0/output", 99, "the number of accessors"},
      {"samplers/0/interpolation", "SMOOTH", "unknown"},
      {"samplers/0", Json::object(), "lacks its input"},
      {"channels/0/sampler", 1, "sampler that is not there"},
      {"channels/0/target/node", 7, "the number of nodes"},
      {"channels", 3, "must be a list"}};
  for (const auto& [place, value, cause] : faults) {
    file = good;
    file[Json::json_pointer("/animations/0/" + place)] = value;
    warnings.clear();
    EXPECT_TRUE(read().animations.empty()) << place;
    EXPECT_THAT(warnings,
                testing::AllOf(HasSubstr("leaving out the animations"), HasSubstr(cause)));
  }
}

TEST_F(GltfAnimation, NeverFollowsAJointThatIsNotThere) {
  add_skin();
  animate(2, "translation", data<float>(3, {0, 1, 0, 0, 2, 0}));
  attribute("JOINTS_0") = data<std::uint8_t>(4, {0, 200, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0});
  EXPECT_TRUE(near(corner_at(3), vec3(1, 1.75f, 0)));  // Its weight is 0.
  attribute("JOINTS_0") = data<std::uint8_t>(4, {2, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0});
  EXPECT_THAT(why(), HasSubstr("a joint that its skin does not have"));
}

TEST_F(GltfAnimation, IsChosenAndTimedByASceneFile) {
  animate(0, "scale", data<float>(3, {1, 1, 1, 3, 3, 3}))["name"] = "grow";
  read();
  const auto top = [&](const std::string& keys) {
    return bounds_of(
               load_scene(folder.write("s.json", R"({"objects": [{"mesh": {"file": "a.gltf", )" +
                                                     keys + "}}]}"))
                   .objects)
        .high.y;
  };
  EXPECT_EQ(top(R"("animation": "grow")"), 1);
  EXPECT_EQ(top(R"("time": 2)"), 2);
  EXPECT_EQ(top(R"("animation": "grow", "time": 9, "fit": true)"), 4);
  EXPECT_THAT(error_of([&] { top(R"("animation": "grew", "time": 1)"); }), HasSubstr("grow"));
  EXPECT_THAT(error_of([&] { top(R"("animation": 1, "time": 1)"); }), HasSubstr("animation"));
  EXPECT_THAT(error_of([] { lesson("spaces", {"objects.0.mesh.time=1"}); }),
              HasSubstr("no animation"));

  // Opened by itself, it plays at 30 frames a second.
  const auto height_in = [&](int frame) {
    const Bounds box = bounds_of({load_scene(folder / "a.gltf", {.frame = frame}).objects[0]});
    return box.high.y - box.low.y;
  };
  EXPECT_NEAR(height_in(60) / height_in(0), 2, 1e-4f);
  EXPECT_NEAR(height_in(90) / height_in(0), 3, 1e-4f);
}

TEST(Poses, ShareTheirAdjacencyAndCastExactShadows) {
  const Model arm = detail::rigged_arm(16);
  Scene scene = lesson("skinning", {"size=[64,48]"});
  const Mesh first = posed(arm, 0, 0)[0].mesh;
  Renderer renderer;
  for (std::size_t animation = 0; animation < 3; ++animation) {
    for (const float time : {1.0f, 2.3f}) {
      const Mesh& mesh = scene.objects[0].mesh = posed(arm, animation, time)[0].mesh;
      EXPECT_EQ(*neighbours_of(mesh), *neighbours_of(first));
      const ShadowVerdict verdict = judge_shadows(scene);
      EXPECT_GT(verdict.shadowed, 10);
      EXPECT_EQ(verdict.wrong, 0) << verdict.first_wrong;
      EXPECT_EQ(renderer.render(scene), render(scene));
    }
  }
}

}  // namespace
}  // namespace test
