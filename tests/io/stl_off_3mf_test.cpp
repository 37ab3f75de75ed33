#include <tests/support/archives.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using Stl = Models;
using Off = Models;
using ThreeMf = Models;

const vec4 kRed(1, 0, 0, 1);
const vec4 kBlue(0, 0, 1, 1);

/// A facet of area 1 for each of the spare values.
std::string binary_stl(std::string header, int claimed,
                       std::initializer_list<std::uint16_t> spares) {
  header.resize(80, ' ');
  header += bytes_of({claimed});
  for (const std::uint16_t spare : spares)
    header += bytes_of<float>({0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 1, 0}) + bytes_of({spare});
  return header;
}

TEST_F(Stl, IsReadAsTextAndAsBytes) {
  const std::string text =
      "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2 "
      "0\nendloop\nendfacet\nendsolid a\n";
  const std::string binary = "solid" + std::string(75, ' ') + bytes_of({1}) +
                             bytes_of<float>({0, 0, 1, 0, 0, 0, 1.5f, 0, 0, 0, 2, 0}) +
                             std::string(2, '\0');
  for (const std::string& file :
       {text, "\xef\xbb\xbf\r\n" + replaced(replaced(text, "1.5", "1,5"), "vertex", "VERTEX"),
        binary, binary + "\n"})
    EXPECT_EQ(area_facing_z(load("a.STL", file)), 1.5f);
  EXPECT_THAT(refusal("a.stl", binary.substr(0, 100)), HasSubstr("too short"));
  EXPECT_THAT(refusal("a.stl", replaced(text, "1.5", "1.5x")), HasSubstr("a.stl:5"));
}

TEST_F(Stl, HasColoursByBothConventions) {
  const Model viscam = load("a.stl", binary_stl("", 2, {0x8000 | 31 << 10, 0x8000 | 31}));
  EXPECT_EQ(std::pair(triangle_color(viscam, 0), triangle_color(viscam, 1)),
            std::pair(kRed, kBlue));
  const std::string blue_by_default = "COLOR=" + bytes_of<std::uint8_t>({0, 0, 255, 255});
  const Model materialise = load("a.stl", binary_stl(blue_by_default, 2, {31, 0x8000}));
  EXPECT_EQ(std::pair(triangle_color(materialise, 0), triangle_color(materialise, 1)),
            std::pair(kRed, kBlue));
  EXPECT_EQ(triangle_color(load("a.stl", binary_stl(blue_by_default, 1, {0})), 0), kBlue);
  EXPECT_TRUE(load("a.stl", binary_stl("", 2, {0, 0x2020})).objects[0].mesh.data().colors.empty());
}

TEST_F(Stl, IsReadWholeThoughItsCountOrItsWordsAreIrregular) {
  const std::string facet =
      "facet normal nan nan nan outer loop vertex 0 0 0 vertex 2 0 0 vertex 2 1 0 vertex 0 1 0 "
      "endloop endfacet\n";
  EXPECT_EQ(area_facing_z(load("a.stl", "solid facet of a vertex\n" + facet + "endsolid\nsolid " +
                                            facet + "end solid b")),
            4);
  EXPECT_EQ(warnings, "");
  EXPECT_EQ(area_facing_z(load("a.stl", binary_stl("solid facet", 0, {0, 0, 0}))), 3);
  EXPECT_THAT(warnings, HasSubstr("reading all 3"));
  load("a.stl", "solid\n" + facet);
  EXPECT_THAT(warnings, HasSubstr("no endsolid"));
  EXPECT_THAT(refusal("a.stl", "solid\n" + facet.substr(0, facet.find("vertex 2 1"))),
              HasSubstr("cut short"));
}

const std::string kOffVertices = "0 0 0\n2 0 0\n2 1 0\n0 1 0\n";

TEST_F(Off, TakesEveryFormOfItsHeader) {
  for (const std::string header :
       {"OFF\n4 1 0\n", "OFF4 1 0\n", "# a\nOFF 4 1\n\n", "4 1 4\n", "nOFF\n3\n4 1 0\n"})
    EXPECT_EQ(area_facing_z(load("a.off", header + kOffVertices + "4 0 1\n2 3\n")), 2) << header;
  EXPECT_EQ(area_facing_z(load(
                "a.off", "4OFF 4 1 0\n" + replaced(kOffVertices, "\n", " 2\n") + "4 0 1 2 3\n")),
            0.5f);
  EXPECT_EQ(warnings, "");
  EXPECT_THAT(refusal("a.off", "OFF 4 1 0\n" + kOffVertices + "3 2 3 4\n"),
              HasSubstr("a.off:6: a face names a vertex"));
  EXPECT_THAT(refusal("a.off", "OFF 4 2 0\n" + kOffVertices + "3 0 1 2\n"), HasSubstr("cut short"));
}

TEST_F(Off, IsAStreamOfNumbersWhateverItsLines) {
  const std::string text = "OFF\n4 2 0\n" + kOffVertices + "3 0 1 2\n3 0 2 3\n";
  for (const std::string& same : {replaced(text, "\n", " "), replaced(text, " ", "\n")})
    EXPECT_EQ(area_facing_z(load("a.off", same)), 2) << same;
  EXPECT_EQ(warnings, "");
}

TEST_F(Off, HasColoursUpToOneOr255OnVerticesOrFaces) {
  const std::string faces = "OFF 4 2 0\n" + kOffVertices + "3 0 1 2\n3 0 2 3";
  for (const std::string red :
       {" 255 0 0", " 1 0 0", " 1.0 0 0 1.0", " 255 0 0 255", " 255 0 0 1"}) {
    EXPECT_EQ(
        triangle_color(
            load("a.off", "COFF 4 1 0\n" + replaced(kOffVertices, "\n", red + "\n") + "3 0 1 2\n"),
            0),
        kRed);
    EXPECT_EQ(triangle_color(load("a.off", faces + red), 1), kRed);
  }
}

std::string object_3mf(const std::string& keys, const std::string& triangle_keys = "") {
  return R"(<object id="1" )" + keys +
         R"(><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices>
    <triangles><triangle v1="0" v2="1" v3="2" )" +
         triangle_keys + "/></triangles></mesh></object>";
}

std::string model_3mf(const std::string& resources,
                      const std::string& build = R"(<item objectid="1"/>)") {
  return "<model><resources>" + resources + "</resources><build>" + build + "</build></model>";
}

TEST_F(ThreeMf, PlacesComponentsFromOtherParts) {
  const std::string assembly =
      R"(<object id="1"><components><component p:path="/3D/Part.model" objectid="1" transform="3 0 0 0 1 0 0 0 1 0 0 0"/></components></object>)";
  const Model model = load(
      "a.3mf",
      archive_3mf(
          model_3mf(
              assembly,
              R"(<item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 1 1 2 3"/>)"),
          {{"3D/part.model", model_3mf(object_3mf(""), "")}, {"Metadata/thumbnail.png", "any"}}));
  EXPECT_EQ(area_facing_z(model), 6);
  EXPECT_EQ(bounds_of(model.objects).high, vec3(7, 3, 3));
}

TEST_F(ThreeMf, LeavesOutWhatIsNotToBeBuilt) {
  const std::string other = replaced(object_3mf(R"(type="other")"), R"(id="1")", R"(id="2")");
  EXPECT_EQ(area_facing_z(load(
                "a.3mf", archive_3mf(model_3mf(object_3mf(R"(type="support")") + other,
                                               R"(<item objectid="1"/><item objectid="2"/>)")))),
            1);
}

TEST_F(ThreeMf, FollowsTheRulesOfItsProperties) {
  const std::string groups =
      R"(<basematerials id="2"><base displaycolor="#FF0000"/><base displaycolor="#0000FF"/></basematerials>
    <compositematerials id="3" matid="2" matindices="0 1"><composite values="0.3 0.1"/></compositematerials>
    <colorgroup id="4"><color color="#00FF0033"/></colorgroup>
    <multiproperties id="5" pids="2 4"><multi pindices="1"/></multiproperties>
    <multiproperties id="6" pids="3 2" blendmethods="multiply"><multi pindices="0 0"/></multiproperties>)";
  const auto read = [&](const std::string& keys) {
    return load("a.3mf",
                archive_3mf(model_3mf(groups + object_3mf(R"(pid="2" pindex="0")", keys))));
  };
  EXPECT_TRUE(near(triangle_color(read(R"(pid="3" p1="0")"), 0), {0.75f, 0, 0.25f, 1}, 0.002f));
  EXPECT_TRUE(near(triangle_color(read(R"(pid="4" p1="0")"), 0), {0, 1, 0, 1}, 0.002f));
  EXPECT_TRUE(near(triangle_color(read(R"(pid="5" p1="0")"), 0), {0, 0.2f, 0.8f, 1}, 0.002f));
  EXPECT_TRUE(near(triangle_color(read(R"(pid="6" p1="0")"), 0), {0.75f, 0, 0, 1}, 0.002f));
  EXPECT_EQ(triangle_color(read(R"(pid="4")"), 0), kRed);
  const Mesh whole = read(R"(p1="1" p2="0" p3="0")").objects[0].mesh;
  for (const std::uint32_t vertex : whole.data().triangles[0])
    EXPECT_EQ(whole.vertex(vertex).color, kBlue);
}

TEST_F(ThreeMf, HasColoursAndTextures) {
  const std::string colors =
      R"(<m:colorgroup id="5"><m:color color="#FF0000"/><m:color color="#0000FFFF"/></m:colorgroup>)";
  EXPECT_EQ(
      triangle_color(
          load("a.3mf", archive_3mf(model_3mf(colors + object_3mf(R"(pid="5" pindex="0")")))), 0),
      kRed);
  EXPECT_EQ(
      triangle_color(
          load("a.3mf", archive_3mf(model_3mf(colors + object_3mf("", R"(pid="5" p1="1")")))), 0),
      kBlue);
  const std::string map =
      R"(<m:texture2d id="6" path="/a.ppm"/><m:texture2dgroup id="5" texid="6"><m:tex2coord u="0.5" v="0.25"/></m:texture2dgroup>)";
  const Object object = load("a.3mf", archive_3mf(model_3mf(map + object_3mf(R"(pid="5")")),
                                                  {{"a.ppm", "P3 1 1 255 255 0 0\n"}}))
                            .objects.at(0);
  EXPECT_EQ(object.material.diffuse_map.texture.texel(0, 0, 0), kRed);
  EXPECT_EQ(object.mesh.vertex(object.mesh.data().triangles[0][2]).uv, vec2(0.5f, 0.25f));
}

TEST_F(ThreeMf, IsRefusedWithTheCause) {
  const std::string whole = archive_3mf(model_3mf(object_3mf("")));
  EXPECT_THAT(refusal("a.3mf", whole.substr(0, whole.size() / 2)), HasSubstr("cut short"));
  EXPECT_THAT(refusal("a.3mf", replaced(whole, R"(x="2")", R"(x="3")")), HasSubstr("is damaged"));
  EXPECT_THAT(
      refusal("a.3mf", archive_3mf(R"(<model requiredextensions="b" xmlns:b="beamlattice"/>)")),
      HasSubstr("beamlattice"));
  EXPECT_THAT(
      refusal(
          "a.3mf",
          archive_3mf(model_3mf(
              R"(<object id="1"><components><component objectid="1"/></components></object>)"))),
      HasSubstr("itself"));
}

}  // namespace
}  // namespace test
