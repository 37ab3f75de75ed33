#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <tests/support/gltf.hpp>

namespace test {
namespace {

class Staging : public Gltf {
 protected:
  Staging() { material() = R"({"pbrMetallicRoughness": {"metallicFactor": 0}})"_j; }

  void add_node(const Json& node) { file["scenes"][0]["nodes"].push_back(add("nodes", node)); }

  void add_camera(const Json& node) {
    file["cameras"] =
        R"([{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.1, "aspectRatio": 1}}])"_j;
    add_node(node);
  }

  void add_light(const Json& light, const Json& place) {
    file["extensionsRequired"] = {"KHR_lights_punctual"};
    Json& lights = file["extensions"]["KHR_lights_punctual"]["lights"];
    add_node({{"translation", place},
              {"extensions", {{"KHR_lights_punctual", {{"light", lights.size()}}}}}});
    lights.push_back(light);
  }

  void slide(int node, std::initializer_list<float> from_and_to) {
    add("animations",
        {{"samplers",
          {{{"input", data<float>(1, {0, 1})}, {"output", data<float>(3, from_and_to)}}}},
         {"channels", {{{"sampler", 0}, {"target", {{"node", node}, {"path", "translation"}}}}}}});
  }

  SceneDocument staged() {
    read();
    return stage_model(folder / "a.gltf",
                       {.warn = [&](const std::string& line) { warnings += line; }});
  }

  static Image small_picture(const SceneDocument& document) {
    Scene scene = document.build();
    scene.size /= 16;
    return render(scene);
  }

  /// Where a point of the first object lands, in normalized device coordinates.
  static vec3 on_screen(const Scene& scene, vec3 point) {
    const vec4 clip =
        scene.camera.view_projection(scene.aspect()) * scene.objects[0].transform * vec4(point, 1);
    return vec3(clip) / clip.w;
  }
};

TEST_F(Staging, LooksThroughTheFilesOwnCamera) {
  file["nodes"][0]["scale"] = {50, 50, 50};
  add_camera(
      {{"camera", 0}, {"name", "near"}, {"translation", {50, 0, 200}}, {"scale", {3, 3, 3}}});
  SceneDocument document = staged();
  EXPECT_TRUE(
      near(vec2(on_screen(document.build(), {-1, 1, 0})), vec2(-100, 50) / (200 * std::tan(0.5f))));
  EXPECT_EQ(document.build().objects.size(), 1);
  EXPECT_THAT(views_of(document), testing::ElementsAre("near", "staging"));

  document.set("filter", "nearest");
  choose_view(document, 1);
  EXPECT_EQ(document.build().objects.size(), 2);
  EXPECT_EQ(document.build().settings.filter, Filter::nearest);
  EXPECT_EQ(warnings, "");
}

TEST_F(Staging, PassesOverACameraThatSeesNothing) {
  add_camera({{"camera", 0}, {"translation", {0, 0, -5}}});
  EXPECT_EQ(staged().view, 1);
  EXPECT_THAT(warnings, HasSubstr("does not see"));
}

TEST_F(Staging, PassesOverBlendersUntouchedCameraIfTheModelHasOutgrownIt) {
  add_camera({{"camera", 0},
              {"translation", {7.3589, 4.9583, 6.9258}},
              {"rotation", {-0.21, 0.386, 0.091, 0.894}}});
  EXPECT_EQ(staged().view, 0);
  file["nodes"][0]["scale"] = {30, 30, 30};
  EXPECT_EQ(staged().view, 1);
}

TEST_F(Staging, ExposesForTheFilesOwnLightsInAnyUnit) {
  add_camera({{"camera", 0}, {"translation", {0, 0, 2}}});
  add_light({{"type", "point"}, {"color", {1, 0, 0}}}, {0, 0, 8});
  add_light({{"type", "directional"}, {"color", {0, 0, 1}}}, {0, 0, 0});
  for (const double lux : {1e-3, 1e5}) {
    Json& lights = file["extensions"]["KHR_lights_punctual"]["lights"];
    lights[0]["intensity"] = 64 * lux;
    lights[1]["intensity"] = lux / 2;
    EXPECT_TRUE(near(center_color(small_picture(staged())) - 0.04f, {0.88f, 0, 0.44f}, 0.03f))
        << lux;
  }
}

TEST_F(Staging, DrawsNoShadowsOfAShadeAroundTheOnlyLamp) {
  add_camera({{"camera", 0}, {"translation", {0, 0, 2}}});
  add_light({{"type", "point"}}, {0, 0, 8});
  EXPECT_EQ(staged().build().settings.shadows, Shadows::volumes);
  add_node({{"mesh", 0}, {"translation", {0, 0, 7}}});
  EXPECT_EQ(staged().build().settings.shadows, Shadows::none);
}

TEST_F(Staging, ChoosesMapsWhereVolumesWouldBeWrong) {
  material()["alphaMode"] = "BLEND";
  EXPECT_EQ(staged().build().settings.shadows, Shadows::volumes);
  material()["pbrMetallicRoughness"]["baseColorFactor"] = {1, 1, 1, 0.5};
  EXPECT_EQ(staged().build().settings.shadows, Shadows::maps);
  material() = {{"alphaMode", "MASK"}};
  attribute("COLOR_0") = data<float>(4, {1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1});
  EXPECT_EQ(staged().build().settings.shadows, Shadows::maps);
}

TEST_F(Staging, KeepsAllOfAMotionInViewAndAboveTheFloor) {
  slide(0, {0, 0, 0, 9, -6, 0});
  const SceneDocument document = staged();
  for (const int frame : {0, 15, 30}) {
    const Scene scene = document.at_frame(frame).build();
    for (const vec3 corner : scene.objects[0].mesh.data().positions)
      EXPECT_TRUE(near(on_screen(scene, corner), vec3(0), 1));
    EXPECT_GT(bounds_of({scene.objects[0]}).low.y, -1e-5f);
  }
}

TEST_F(Staging, PlaysAnimationsOfDifferentNodesTogether) {
  add_node({{"mesh", 0}});
  slide(0, {0, 0, 0, 1, 0, 0});
  slide(0, {0, 0, 0, 0, 1, 0});
  slide(1, {0, 0, 0, -1, 0, 0});
  SceneDocument document = staged();
  EXPECT_THAT(playing_animations(document), testing::ElementsAre(0, 2));
  const Scene last = document.at_frame(30).build();
  EXPECT_NEAR(last.objects[0].transform[3].x - last.objects[1].transform[3].x,
              2 * last.objects[0].transform[0].x, 1e-5f);
  choose_animation(document, 1);
  EXPECT_THAT(playing_animations(document), testing::ElementsAre(1, 2));
}

TEST_F(Staging, FollowsACameraThatMoves) {
  add_camera({{"camera", 0}, {"translation", {0, 0, 4}}});
  slide(1, {0, 0, 4, 1, 0, 4});
  EXPECT_TRUE(near(vec2(on_screen(staged().at_frame(30).build(), {1, 0, 0})), vec2(0)));
}

TEST_F(Staging, PosingKeepsTheTangentsOfAMapOnOtherUvs) {
  attribute("TEXCOORD_1") = data<float>(2, {0, 0, 0, 1, 1, 1, 1, 0});
  material()["normalTexture"] = texture("P3 1 1 255 204 128 230");
  material()["normalTexture"]["texCoord"] = 1;
  material()["occlusionTexture"] = material()["pbrMetallicRoughness"]["baseColorTexture"] =
      texture("P3 1 1 1 1 1 1");
  primitive()["targets"] = {{{"POSITION", data<float>(3, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0})}}};
  slide(0, {0, 0, 0, 0, 0, 0});
  Model model = read();
  const vec3 still = head_on(model, Shading::normals);
  model.objects = posed(model, 0, 0.5f);
  EXPECT_TRUE(near(head_on(model, Shading::normals), still, 0.01f));
  EXPECT_NEAR(still.y, 0.8f, 0.01f);
}

TEST_F(Staging, LooksIntoARoomWhicheverWayItFacesAndWinds) {
  for (int variant = 0; variant < 16; ++variant) {
    const glm::mat3 turn(rotate(glm::mat4(1), to_real(variant % 4) * kPi / 2, {0, 1, 0}));
    const MeshData cube = shapes::cube().data();
    std::string obj;
    for (std::size_t v = 0; v < cube.positions.size(); ++v) {
      const auto line = [](const char* kind, vec3 p) {
        return kind + std::to_string(p.x) + " " + std::to_string(p.y) + " " + std::to_string(p.z) +
               "\n";
      };
      obj += line("v ", turn * cube.positions[v]) +
             line("vn ", turn * cube.normals[v] * (variant / 4 % 2 == 0 ? 1.0f : -1.0f));
    }
    for (Triangle triangle : cube.triangles) {
      if (cube.normals[triangle[0]].z > 0.5f) continue;
      if (variant / 8 == 1) std::swap(triangle[1], triangle[2]);
      obj += "f";
      for (const std::uint32_t v : triangle)
        obj += " " + std::to_string(v + 1) + "//" + std::to_string(v + 1);
      obj += "\n";
    }
    const SceneDocument room = SceneDocument::open(folder.write("room.obj", obj), {});
    const Scene scene = room.build();
    const vec3 opening = normalize(glm::mat3(scene.objects[0].transform) * turn[2]);
    EXPECT_GT(dot(opening, normalize(scene.camera.eye - scene.camera.target)), 0.95f) << variant;
    EXPECT_GT(center_color(small_picture(room)).r, 0.4f)
        << "the back wall is not lit in " << variant;
  }
}

}  // namespace
}  // namespace test
