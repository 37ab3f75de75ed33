// The debugger in the window, and the program's side of the page's editor.
#include <rasterlab/model/plain_shader.hpp>
#include <rasterlab/page/page.hpp>
#include <tests/support/files.hpp>

namespace test {
namespace {

using namespace rasterlab;
using testing::AllOf, testing::HasSubstr, testing::Not;

TEST(PlainShader, DrawsWhatTheBuiltInOneDoes) {
  for (const char* setting :
       {"shading=phong", "shading=gouraud", "specular=blinn", "srgb=false", "shading=flat"}) {
    SceneDocument scene(
        Json::parse(R"({"size": [96, 72], "camera": {"eye": [0, 1, 4]}, "ambient": 0.2,
      "lights": [{"position": [20, 30, 40], "attenuation": [1, 0.01, 0]}, {"type": "directional", "direction": [1, 0, -1], "color": [0.3, 0, 0]},
                 {"type": "spot", "position": [0, 40, 0], "cutoff": 20, "color": [0, 0, 0.5]}],
      "objects": [{"mesh": {"shape": "torus"}, "scale": [1, 2, 1], "material": {"diffuse": [0.2, 0.6, 0.4], "specular": 0.3, "shininess": 4, "emissive": 0.05}}]})"),
        "a.json", {});
    scene.set(setting);
    const Image built_in = render(scene.build());
    const PlainShader plain = plain_shader_for(scene.build());
    plain.put_into(scene, {{"source", plain.vertex}}, {{"source", plain.fragment}});
    // Its flat shading lights a vertex, and ours the centroid.
    EXPECT_LE(pixels_apart(render(scene.build()), built_in,
                           setting == std::string("shading=flat") ? 6 : 2),
              3)
        << setting;
    const Scene checked = showing(scene.build(), {GlslView::Kind::undefined});
    render(checked);
    EXPECT_TRUE(take_findings(checked).empty()) << setting;
  }
}

class EditedPage : public testing::Test {
 protected:
  EditedPage() { std::filesystem::current_path(folder.write("empty", "").parent_path()); }
  ~EditedPage() override {
    std::error_code error;
    std::filesystem::current_path(before, error);
  }

  Json frame(Json request = Json::object()) {
    request.update({{"do", "frame"}, {"size", {640, 400}}});
    if (!request.contains("events")) request["events"] = Json::array();
    const Json answer = Json::parse(page.answer(request.dump()));
    return answer.value("value", answer);
  }
  Json press(const char* key) {
    return frame({{"events", Json::array({{{"kind", "key"}, {"text", key}}})}});
  }
  std::string value_of(int line, const char* name) {
    return Json::parse(page.answer(Json{
                           {"do", "variable"}, {"file", "a.frag"}, {"line", line}, {"name", name}}
                                       .dump()))
        .at("value");
  }
  static Json address_of(const char* text) { return Json::parse(text); }

  const std::filesystem::path before = std::filesystem::current_path();
  Folder folder;
  Page page;
  Json texts{
      {"scene.json",
       R"({"size": [16, 16], "objects": [{"material": {"shader": {"fragment": "a.frag"}}}]})"},
      {"a.frag",
       "#version 330\nout vec4 color;\nfloat twice(float x) {\n  return 2.0 * x;\n}\nvoid main() "
       "{\n"
       "  float y = twice(gl_FragCoord.x);\n  color = vec4(y / 32.0);\n}\n"}};
};

TEST_F(EditedPage, StepsByLineAndKeepsItsPlaceInTheAddress) {
  const Json start =
      address_of(R"([["tab", "step"], ["pixel", "3,4"], ["stage", "shading"], ["step", "1"]])");
  EXPECT_EQ(frame({{"texts", texts}, {"address", start}})["place"]["line"], 7);
  std::vector<int> lines;
  for (const char* key : {"l", "l", "u", "i", "k", "l", "l", "j"})
    lines.push_back(press(key)["place"]["line"]);
  EXPECT_THAT(lines, testing::ElementsAre(3, 4, 7, 7, 7, 8, 8, 7));
  EXPECT_THAT(frame()["address"].dump(),
              AllOf(HasSubstr(R"(["pixel","3,4"])"), HasSubstr(R"(["step","4"])")));
  EXPECT_EQ(value_of(7, "y"), "y = 7\nafter line 7, at pixel (3, 4)");
  EXPECT_EQ(value_of(7, "vec4"), "");
}

TEST_F(EditedPage, StepsThroughTheVeryPictureThatWasClicked) {
  texts["scene.json"] =
      R"({"size": [2000, 200], "objects": [{"material": {"shader": {"fragment": "a.frag"}}}]})";
  frame({{"texts", texts}, {"address", address_of(R"([["tab", "view"]])")}});
  const auto y_after_click_at = [&](int x) {
    press("1");
    frame({{"events",
            {{{"kind", "press"}, {"position", {x, 200}}},
             {{"kind", "release"}, {"position", {x, 200}}}}}});
    return std::stoi(value_of(7, "y").substr(4));
  };
  const int first = y_after_click_at(30);
  EXPECT_LT(first, 2 * 30);
  EXPECT_EQ(y_after_click_at(130) - first, 2 * 100);
}

TEST_F(EditedPage, KeepsTheLastGoodPictureAndWaitsWithABrokenLink) {
  Json broken = texts;
  broken["a.frag"] = "#version 330\nvoid main() {\n  shade;\n}";
  const Json start = address_of(R"([["tab", "step"], ["set", "ambient=0.5"]])");
  Json answer = frame({{"texts", broken}, {"address", start}});
  EXPECT_THAT(answer["error"].get<std::string>(), HasSubstr("a.frag:3: 'shade'"));
  EXPECT_EQ(answer["address"], start);
  answer = frame({{"texts", texts}});
  EXPECT_EQ(answer["error"], "");
  EXPECT_THAT(answer["address"].dump(), HasSubstr("ambient=0.5"));
  for (int k = 0; k < 20; ++k) frame({{"texts", broken}});
  EXPECT_THAT(press("1")["error"].get<std::string>(), HasSubstr("a.frag:3"));
  EXPECT_THAT(press("s")["address"].dump(), HasSubstr("shading=gouraud"));

  // A change in the window lasts until the text changes the same key.
  EXPECT_THAT(frame({{"texts", texts}})["address"].dump(), HasSubstr("ambient=0.5"));
  texts["scene.json"] = R"({"ambient": 0.1})";
  EXPECT_THAT(frame({{"texts", texts}})["address"].dump(), Not(HasSubstr("ambient")));
}

TEST_F(EditedPage, StartsFromTheShadingOnScreen) {
  Json news =
      frame({{"address", address_of(R"([["lesson", "triangle"], ["tab", "view"]])")}})["editor"];
  EXPECT_TRUE(news["is_new"] && news["texts"].size() == 1);
  news = frame({{"events", Json::array({{{"kind", "start_shader"}}})}})["editor"];
  EXPECT_FALSE(news["is_new"]);
  EXPECT_THAT(news["texts"]["scene.json"].get<std::string>(), HasSubstr("rasterlab-1.frag"));
  const Json answer = frame({{"texts", news["texts"]}});
  EXPECT_EQ(answer["error"], "");
  EXPECT_EQ(answer["address"], address_of(R"([["code", ""], ["tab", "view"]])"));
}

TEST_F(EditedPage, WritesOnlyShadersAndScenesOfItsOwnFolder) {
  for (const char* name : {"../a.frag", "/a.frag", "a.txt", "b/../../a.vert"}) {
    Json bad = texts;
    bad[name] = "";
    EXPECT_THAT(frame({{"texts", bad}})["error"].get<std::string>(), HasSubstr("is not a name"));
  }
  EXPECT_FALSE(std::filesystem::exists("a.frag"));
}

TEST(PostProcessing, IsSteppedWithTheWholePictureBeforeIt) {
  const Scene scene = SceneDocument(Json::parse(R"({"size": [16, 16], "objects": [
    {"material": {"shader": {"fragment": {"source": "void main() { gl_FragColor = vec4(gl_FragCoord.x / 16.0); }"}}}},
    {"material": {"shader": {"uniforms": {"last": "picture"}, "fragment": {"source":
      "uniform sampler2D last; varying highp vec2 uv; void main() { gl_FragColor = texture2D(last, 1.0 - uv); }"}}}}]})"),
                                    "a.json", {})
                          .build();
  Renderer renderer;
  Stepper stepper;
  stepper.load(Recording(scene, renderer));
  stepper.go_to({1});
  for (const int x : {2, 3}) {
    stepper.go_to_pixel({x, 5});
    EXPECT_NEAR(stepper.view().fragment.value().record.source.r, (15.5f - to_real(x)) / 16, 0.005f);
  }
  stepper.go_to_origin(stepper.origin_of_sample(0).value());
  EXPECT_EQ(stepper.moment().draw, 0U);
  EXPECT_EQ(stepper.pixel(), glm::ivec2(12, 10));
}

}  // namespace
}  // namespace test
