// GlslShader against the formulas of GLSL's specification.
#include <rasterizer/glsl.hpp>
#include <rasterizer/shading/plain.hpp>
#include <tests/support/drawing.hpp>

namespace test {
namespace {

using testing::AllOf, testing::HasSubstr;

/// The body's first line is line 3.
GlslShader es_shader(const std::string& body) {
  return GlslShader(GlslSource{
      "#version 300 es\nprecision highp float; precision highp int; out vec4 color;\n" + body,
      "a.frag"});
}

std::string error_in_body(const std::string& body) {
  return error_of([&] { es_shader(body); });
}

class Glsl : public OnBothPipelines {
 protected:
  /// Pixel (5, 2) of 8 x 8, whose gl_FragCoord is (5.5, 5.5).
  static vec4 color_of(const GlslShader& shader) {
    Framebuffer frame = target(8, 8, ColorFormat::float32);
    frame.draw(screen_triangle(), shader);
    return frame.color().get(5, 2);
  }
  static vec4 value_of(const std::string& expression) {
    return color_of(
        es_shader("void main() { float x = gl_FragCoord.x; int i = int(x); color = vec4(" +
                  expression + "); }"));
  }
};
INSTANTIATE_TEST_SUITE_P(On, Glsl, testing::ValuesIn(kPipelines));

TEST_P(Glsl, CountsYUpwards) {
  EXPECT_EQ(value_of("gl_FragCoord.xy, dFdx(x * x), dFdy(3.0 * gl_FragCoord.y)"),
            vec4(5.5f, 5.5f, 10, 3));
}

TEST_P(Glsl, StoresAndBlendsColoursAsTheyAreWritten) {
  Framebuffer frame = target(4, 4, ColorFormat::srgb8);
  frame.draw(screen_triangle(), es_shader("void main() { color = vec4(0.2, 0.4, 1, 1); }"));
  frame.draw(screen_triangle(), es_shader("void main() { color = vec4(1, 0, 0, 0.2); }"),
             {.depth = {Compare::always}, .blend = kBlendOver});
  EXPECT_LE(levels_apart(frame.color().rgba8(1, 1), {92, 82, 204, 255}), 1);
}

TEST_P(Glsl, WorksOnWholeNumbers) {
  EXPECT_EQ(value_of("-17 / i, 17 % i, -i >> 1, 1 << i"), vec4(-3, 2, -3, 32));
  EXPECT_EQ(value_of("uint(-i) / 65536u, uint(x * 7e8) > 3000000000u, float(uint(-i)), int(-x)"),
            vec4(65535, 1, 0x1p32f, -5));
  EXPECT_EQ(value_of("unpackHalf2x16(packHalf2x16(vec2(x, -0.25))), "
                     "unpackSnorm2x16(packSnorm2x16(vec2(-x, 0)))"),
            vec4(5.5f, -0.25f, -1, 0));
  EXPECT_EQ(
      value_of(
          "packUnorm2x16(vec2(x, 0)), floatBitsToInt(x) >> 23, roundEven(x - 1.0), mod(-x, 2.0)"),
      vec4(65535, 129, 4, 0.5f));
}

TEST_P(Glsl, ClampsIndicesAndSurvivesDivisionByZero) {
  EXPECT_EQ(color_of(es_shader(R"(uniform int zero;
    void main() {
      float a[6] = float[](1., 2., 3., 4., 5., 6.);
      int i = int(gl_FragCoord.x) * 100000;
      a[i] = 9.0;
      color = vec4(a[-i], a[i], a[5], (i / zero + i % zero + (-2147483647 - 1 + zero) / (zero - 1)) * zero);
    })")),
            vec4(1, 9, 9, 0));
}

TEST_P(Glsl, StartsVariablesAtZeroAndHidesANanBehindMax) {
  EXPECT_EQ(color_of(es_shader(R"(void main() {
      float sum;
      for (float k; k < gl_FragCoord.x; k++) sum += k;
      float nan = pow(-gl_FragCoord.x, 2.5);
      color = vec4(sum, max(nan, 0.5), max(0.5, nan), isnan(nan));
    })")),
            vec4(15, 0.5f, 0.5f, 1));
}

TEST_P(Glsl, RoundsLiteralsToFloatsAndScopesTheBodyOfADo) {
  EXPECT_EQ(color_of(es_shader(R"(void main() {
      int k = 1;
      do int k = int(color.y++); while (k == 0 && color.y < 9.0);
      color.x = float(int(0.9999999999 * 4.0));
    })")),
            vec4(4, 1, 0, 0));
}

TEST_P(Glsl, SetsUniformsAsOpenGlNamesThem) {
  GlslShader shader = es_shader(R"(struct Light { vec2 place; bool on; };
    uniform Light lights[2];
    uniform float weights[8];
    uniform Block { mat2 turn; } block;
    void main() { color = vec4(block.turn * lights[1].place, lights[1].on, weights[int(gl_FragCoord.x)]); })");
  shader.set("lights[1].place", vec2(1, 10));
  shader.set("lights[1].on", 1);
  shader.set("Block.turn", glm::mat2(1, 2, 3, 4));
  shader.set("weights[4]", std::vector{0.25, 0.75});
  EXPECT_EQ(color_of(shader), vec4(31, 42, 1, 0.75f));
  EXPECT_THAT(error_of([&] { shader.set("wieghts", 1); }),
              AllOf(HasSubstr("wieghts"), HasSubstr("weights")));
  EXPECT_THAT(error_of([&] { shader.set("lights[0].place", 1); }), HasSubstr("is vec2"));
  EXPECT_THAT(error_of([&] { shader.set("weights[7]", vec2(1)); }), HasSubstr("float[8]"));
}

TEST_P(Glsl, ReadsEveryKindOfSampler) {
  Image image(2, 1);
  image.bytes()(0, 0) = {51, 0, 0, 255};
  image.bytes()(1, 0) = {153, 0, 0, 255};
  GlslShader shader = es_shader(R"(uniform sampler2D flat_map;
    uniform samplerCube cube; uniform highp sampler3D block; uniform highp sampler2DShadow shadow;
    void main() {
      color = vec4(textureProj(flat_map, vec3(1, 1, 2)).r + textureOffset(flat_map, vec2(0.25), ivec2(1, 0)).r,
                   texture(cube, vec3(0, -3, 0)).g, texture(block, vec3(0.5, 0.5, 0.625)).b,
                   texture(shadow, vec3(0.5, 0.5, 0.4)) + float(textureSize(cube, 0).x));
    })");
  shader.set("flat_map", Texture(image));
  shader.set("cube", Environment::paint(EnvironmentLayout::cube, 4,
                                        [](vec3 to) { return vec3(to.y < -0.7f ? 1 : 0); }));
  shader.set("block", Texture3D(glm::ivec3(4), [](vec3 point) { return vec4(point, 1); }));
  shader.set("shadow", Texture(image));
  EXPECT_TRUE(near(color_of(shader), vec4(0.4f + 0.6f, 1, 0.625f, 4.5f), 2e-3f));
}

TEST_P(Glsl, WritesSeveralTargetsAndItsOwnDepth) {
  Framebuffer frame(4, 4, {.format = ColorFormat::float32, .pipeline = GetParam(), .targets = 2});
  frame.draw(screen_triangle(), GlslShader(GlslSource{R"(#version 330
    layout(location = 1) out vec2 second;
    layout(location = 0) out vec4 first;
    void main() { if (gl_FragCoord.x < 1) discard; first = vec4(2); second = vec2(3, 4); gl_FragDepth = 0.25; })"}));
  EXPECT_EQ(frame.color().get(1, 1), vec4(2));
  EXPECT_EQ(frame.target(1).get(1, 1), vec4(3, 4, 0, 1));
  EXPECT_EQ(frame.depth()(1, 1), 0.25f);
  EXPECT_EQ(frame.depth()(0, 1), 1);
}

TEST_P(Glsl, InterpolatesAsEachInputAsks) {
  const GlslShader shader(R"(#version 330
    flat out int last; noperspective out float linear; out float correct;
    void main() {
      float w = gl_VertexID == 1 ? 3 : 1;
      gl_Position = w * vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4 - 1, 0, 1);
      last = gl_VertexID + 10 * gl_InstanceID; linear = correct = gl_VertexID & 1;
    })",
                          R"(#version 330
    flat in int last; noperspective in float linear; in float correct; out vec4 color;
    void main() { color = vec4(last, linear, correct, gl_FrontFacing ? gl_FragCoord.w : -1); })");
  Framebuffer frame = target(8, 8, ColorFormat::float32);
  frame.draw(triangle({}, {}, {}), shader, {.depth = {Compare::always}, .instances = 2});
  const float t = 5.5f / 16;
  const float inverse_w = 1 - t + t / 3;
  EXPECT_TRUE(near(frame.color().get(5, 2), vec4(12, t, t / 3 / inverse_w, inverse_w)));
}

TEST_P(Glsl, SizesPoints) {
  Framebuffer frame = target(8, 8, ColorFormat::float32);
  frame.draw(Mesh({.positions = {{0, 0, 0}}, .points = {0}}),
             GlslShader("attribute vec4 p; void main() { gl_Position = p; gl_PointSize = 4.0; }",
                        "void main() { gl_FragColor = vec4(gl_PointCoord, 1, 1); }"));
  EXPECT_EQ(frame.counters().fragments_shaded, 16U);
  EXPECT_TRUE(near(frame.color().get(5, 2), vec4(0.875f, 0.125f, 1, 1)));
}

TEST_P(Glsl, StopsTheLoopThatDoesNotEnd) {
  const GlslShader shader = es_shader(R"(uniform sampler2D image; void main() {
      while (gl_FragCoord.x > 0.0) {
        for (int k = 0; k < 500; k++) color += texelFetch(image, ivec2(k), 0);
      }
    })");
  Framebuffer frame = target(1, 1);
  EXPECT_THAT(
      error_of([&] { frame.draw(screen_triangle(), shader), frame.color(); }),
      AllOf(HasSubstr("a.frag:4: this loop does not end"), HasSubstr("while (gl_FragCoord")));
}

// The branch is never taken. So the test is quick, though each pixel counts 40 million operations.
TEST_P(Glsl, StopsTheDrawWhoseLoopsAreTooLongTogether) {
  std::string sines;
  for (int k = 0; k < 700; ++k) sines += "color = sin(color);";
  const GlslShader shader = es_shader(
      "void main() { color = gl_FragCoord;\n for (int k = 0; k < 1200; k++) if (color.x < 0.0) {" +
      sines + "} }");
  EXPECT_EQ(color_of(shader).x, 5.5f);
  Framebuffer frame = target(1024, 1024);
  EXPECT_THAT(error_of([&] { frame.draw(screen_triangle(), shader), frame.color(); }),
              HasSubstr("a.frag:4: this loop takes too long"));
}

TEST_P(Glsl, DoesNotLoopBesideTheTriangle) {
  Framebuffer frame = target(16, 16);
  frame.draw(
      triangle({-0.6f, -0.6f, 0}, {0.3f, -0.6f, 0}, {-0.6f, 0.3f, 0}),
      GlslShader(
          "attribute vec4 p; varying float x; void main() { gl_Position = p; x = p.x + 0.61; }",
          "varying highp float x; void main() { highp float y = x; while (y < 1.0) y *= 2.0; "
          "gl_FragColor = vec4(y); }"));
  EXPECT_EQ(frame.color().rgba8(4, 11).r, 255);
}

TEST_P(Glsl, TakesTextAsPeopleSaveIt) {
  EXPECT_EQ(
      color_of(GlslShader(GlslSource{"\xef\xbb\xbf// caf\xc3\xa9\r\n\r\n  #version 300 es // ES\r\n"
                                     "out highp vec4 c;\rvoid main() { c = vec4(__LINE__); }"})),
      vec4(5));
  EXPECT_EQ(color_of(GlslShader(GlslSource{"uniform float iTime;\nvoid mainImage(out vec4 c, vec2 "
                                           "p) { c.xy += p; c.z = iTime + float(__LINE__); }"})),
            vec4(5.5f, 5.5f, 2, 1));
}

TEST(GlslErrors, NameTheFileAndShowTheLine) {
  EXPECT_EQ(error_in_body("void main() {\n  color = shade;\n}"),
            "a.frag:4: 'shade' : undeclared identifier\n  4 |   color = shade;");
  EXPECT_THAT(error_in_body("float f() { return f(); } void main() { f(); }"),
              HasSubstr("'f' : GLSL does not allow recursion"));
  const std::string vertex = "varying vec2 tint; void main() {}";
  EXPECT_THAT(error_of([&] {
                GlslShader(vertex, "varying lowp vec4 tint;\nvoid main() { gl_FragColor = tint; }");
              }),
              HasSubstr("fragment shader:2: 'tint' : it is vec4 here, but vec2"));
  EXPECT_THAT(error_of([&] {
                GlslShader(vertex, "varying lowp vec4 hue; void main() { gl_FragColor = hue; }");
              }),
              HasSubstr("no output of this name"));
}

TEST(GlslErrors, NameWhatIsLeftOut) {
  const auto error_in_vertex = [](const std::string& text) {
    return error_of([&] { GlslShader(text, "void main() {}"); });
  };
  for (const std::string name :
       {"gl_Vertex", "gl_ModelViewMatrix", "ftransform", "gl_LightSource"}) {
    const char* use = name == "gl_Vertex"        ? ""
                      : name == "ftransform"     ? "()"
                      : name == "gl_LightSource" ? "[0].position"
                                                 : "[0]";
    EXPECT_THAT(error_in_vertex("#version 120\nvoid main() { gl_Position = " + name + use + "; }"),
                AllOf(HasSubstr(":2: '" + name), HasSubstr("OpenGL 1")));
  }
  EXPECT_THAT(error_in_vertex("#version 330\nlayout(points) in; void main() { EmitVertex(); }"),
              HasSubstr("geometry"));
  EXPECT_THAT(error_in_vertex("#version 430\nlayout(local_size_x = 1) in; void main() {}"),
              HasSubstr("compute"));
}

#ifndef _WIN32
TEST(GlslErrors, ComeFromAParserThatIsOverwhelmed) {
  // Each struct's size is twice the last one's, and glslang works it out anew at every use.
  std::string text = "struct S0 { float a; };";
  for (int k = 1; k < 60; ++k)
    text += "struct S" + std::to_string(k) + "{ S" + std::to_string(k - 1) + " a, b; };";
  EXPECT_THAT(error_in_body(text + "uniform S59 s; void main() {}"), HasSubstr("the limit of"));
}
#endif

TEST(GlslErrors, StateEachLimit) {
  std::string macros = "#define M0 1.0 ,\n";
  std::string calls = "float f0(float x) { return sin(x); }\n";
  std::string sum = "1.0";
  for (int k = 1; k < 40; ++k) {
    const std::string now = std::to_string(k);
    const std::string before = std::to_string(k - 1);
    macros.append("#define M")
        .append(now)
        .append(" M")
        .append(before)
        .append(" M")
        .append(before)
        .append("\n");
    calls.append("float f")
        .append(now)
        .append("(float x) { return f")
        .append(before)
        .append("(f")
        .append(before)
        .append("(x)); }\n");
  }
  for (int k = 0; k < 50000; ++k) sum += "+color.x";
  EXPECT_THAT(error_in_body(macros + "M39"), HasSubstr("1,000,000 tokens"));
  EXPECT_THAT(error_in_body(calls + "void main() { color.x = f39(gl_FragCoord.x); }"),
              HasSubstr("200,000 operations"));
  EXPECT_THAT(error_in_body("void main() { color.x = " + sum + "; }"), HasSubstr("limit of 1,000"));
  EXPECT_THAT(error_in_body("mat4 a[1 << 20]; void main() { color = a[1][1]; }"),
              HasSubstr("65,536"));
  EXPECT_THAT(error_in_body(std::string(1 << 21, ' ')), HasSubstr("1 MB"));
}

}  // namespace
}  // namespace test
