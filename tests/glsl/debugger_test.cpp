// Traces, views and checks, against what the source says by hand.
#include <rasterizer/glsl.hpp>
#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <tests/support/random_glsl.hpp>

namespace test {
namespace {

using testing::AllOf, testing::ElementsAre, testing::HasSubstr, testing::IsEmpty;

/// The body's first line is line 3.
GlslShader debugged(const std::string& body) {
  return GlslShader(GlslSource{"#version 330\nout vec4 color;\n" + body, "a.frag"});
}

/// In 8 x 8 pixels, where gl_FragCoord is (5.5, 5.5) at (5, 2).
RecordedFragment fragment_of(const GlslShader& shader, glm::ivec2 pixel = {5, 2}) {
  Framebuffer frame(8, 8, {ColorFormat::float32});
  const PixelRecorder recorder(frame, pixel.x, pixel.y);
  frame.draw(screen_triangle(), shader, {.scissor = Rect{pixel.x, pixel.y, 1, 1}});
  return recorder.fragments().at(0);
}

std::vector<std::string> words_of(std::span<const TraceStep> steps) {
  std::vector<std::string> lines;
  for (const TraceStep& step : steps) lines.push_back(say(step.line, " ", describe_step(step)));
  return lines;
}

TEST(Trace, FollowsCallsLoopsAndBranches) {
  const ShaderTrace trace = fragment_of(debugged(R"(struct Hit { float t; ivec2 cell; };
    float twice(const float x, out Hit hit) {
      hit = Hit(x, ivec2(1, -2));
      return 2.0 * x;
    }
    void main() {
      float a[2]; Hit h;
      for (int k = 0; k < int(gl_FragCoord.x) - 3; k++) {
        if (k == 0 && gl_FragCoord.y > 1.0) continue;
        a[k] = twice(float(k), h);
      }
      color.rg = vec2(a[1], h.t);
    })"))
                                .trace;
  EXPECT_THAT(
      words_of(std::span(trace.steps).subspan(1)),
      ElementsAre("10 k = 0", "10 the loop goes on, in turn 1", "11 the condition is true",
                  "10 k = 1", "10 the loop goes on, in turn 2", "11 the condition is false",
                  "12 calls twice", "4 x = 1", "4 hit.t = 0", "4 hit.cell = (0, 0)", "5 hit.t = 1",
                  "5 hit.cell = (1, -2)", "6 twice returns 2", "12 h.t = 1", "12 h.cell = (1, -2)",
                  "12 a[1] = 2", "10 k = 2", "10 the loop ends", "14 color = (2, 1, 0, 0)"));
}

TEST(Trace, KnowsWhichVariablesAreInScope) {
  const ShaderTrace trace = fragment_of(debugged(R"(float half_of(float x) { return x / 2.0; }
    void main() {
      float x = 1.0;
      for (int k = 0; k < 1; k++) {
        float x = 8.0;
        float y = half_of(x + 2.0);
      }
      color = vec4(x);
    })"))
                                .trace;
  std::map<int, std::string> last_seen;
  for (const TraceStop stop : stops_of(trace)) {
    std::string& text = last_seen[stop[0].line] = "";
    for (const TraceStep* variable : variables_after(trace, stop))
      text += describe_step(*variable) + "; ";
  }
  EXPECT_EQ(last_seen[3], "x = 10; ");
  EXPECT_EQ(last_seen[8], "k = 0; x = 8; y = 5; ");
  EXPECT_EQ(last_seen[6], "x = 1; k = 1; ");
  EXPECT_EQ(last_seen[10], "x = 1; color = (1, 1, 1, 1); ");
}

TEST(Trace, HasTheQuadOfADerivativeAndOnlyTheLookupsThatRan) {
  GlslShader shader = debugged(R"(uniform sampler2D image; void main() {
      float d = dFdx(gl_FragCoord.x * gl_FragCoord.y);
      if (gl_FragCoord.x < 5.0) color = texture(image, vec2(0.1));
      else color = textureLod(image, vec2(0.6), 1.0);
    })");
  shader.set("image", Texture(Image(4, 4)));
  const RecordedFragment fragment = fragment_of(shader);
  const std::vector<TraceStep>& steps = fragment.trace.steps;
  EXPECT_THAT(std::ranges::find(steps, TraceStep::Kind::built_in, &TraceStep::kind)->quad,
              ElementsAre(4.5 * 5.5, 5.5 * 5.5, 4.5 * 4.5, 5.5 * 4.5));
  ASSERT_EQ(fragment.working.samples.size(), 1U);
  EXPECT_EQ(fragment.working.samples[0].uv, vec2(0.6f));
  EXPECT_NEAR(fragment.working.samples[0].level, 1, 1e-3f);
  EXPECT_EQ(std::ranges::find(steps, TraceStep::Kind::lookup, &TraceStep::kind)->sample, 0U);
}

TEST(Trace, BeginsInMainImageAndShowsWhatBuiltInsGive) {
  const ShaderTrace trace =
      fragment_of(GlslShader(GlslSource{R"(void mainImage(out vec4 c, vec2 p) {
      int k = int(p.x) / 2; float a[2] = float[](1.0, 2.0);
      c = vec4(max(sqrt(p.x - 1.5), a[k]), smoothstep(0.0, 11.0, p.y), refract(p - p + vec2(1, 0), vec2(-1, 0), 1.0));
    })"}))
          .trace;
  EXPECT_EQ(stops_of(trace).size(), 4U);
  EXPECT_TRUE(std::ranges::all_of(trace.steps, [](const TraceStep& step) {
    return step.depth == 0 && step.function == "mainImage";
  }));
  EXPECT_THAT(
      words_of(trace.steps),
      testing::IsSupersetOf({"1 p = (5.5, 5.5)", "2 the division of whole numbers gives 2",
                             "3 sqrt gives 2", "3 undefined: an index of 'a' outside 0 to 1: 2",
                             "3 max gives 2", "3 smoothstep gives 0.5", "3 refract gives (1, 0)",
                             "4 final colour = (2, 0.5, 1, 1)"}));
}

TEST(Trace, NamesTheLocalThatHidesAnOutput) {
  EXPECT_THAT(
      words_of(fragment_of(debugged("void main() {\n vec4 color = vec4(1);\n color.r = 0.0;\n}"))
                   .trace.steps)
          .back(),
      testing::StartsWith("4 undefined: the output 'color' is never set: this line declares"));
}

TEST(Trace, IsFoldedAndStillEndsWithTheLastValues) {
  const ShaderTrace trace = fragment_of(debugged(R"(void main() { float sum = 0.0;
      for (int k = 0; k < 9000; k++) sum += 1.0;
      color = vec4(sum); })"))
                                .trace;
  ASSERT_EQ(trace.steps.size(), ShaderTrace::kMaxSteps + 4);
  // Two assignments, three steps in each turn, the last condition and the colour.
  EXPECT_THAT(words_of(std::span(trace.steps).last(4)),
              ElementsAre(HasSubstr(with_commas(2 + 3 * 9000 + 2 - ShaderTrace::kMaxSteps - 3) +
                                    " steps are left out"),
                          "4 sum = 9000", "4 k = 9000", "5 color = (9000, 9000, 9000, 9000)"));
  EXPECT_LT(describe_trace(trace).size(), 210U);
}

TEST(Trace, EndsWithTheRenderedColourOfRandomShaders) {
  for_random_cases(50, 3, [](Random& random, int size) -> std::string {
    const std::string body = random.below(2) == 0 ? random_control_flow(random, size)
                                                  : "void main() { vec3 p = vec3(gl_FragCoord.xy / "
                                                    "4.0 - 1.0, 0.4);\ngl_FragColor = vec4(" +
                                                        smooth_expression(random, size) + ", 1); }";
    GlslShader shader(GlslSource{"#version 150 compatibility\nuniform uint steady;\n" + body});
    shader.set("steady", 5);
    Framebuffer frame(8, 8, {ColorFormat::float32});
    frame.clear(vec4(-7));
    frame.draw(screen_triangle(), shader);
    for (int k = 0; k < 4; ++k) {
      const int x = random.below(8);
      const int y = random.below(8);
      const TraceStep last = fragment_of(shader, {x, y}).trace.steps.back();
      const vec4 traced =
          last.kind == TraceStep::Kind::discard
              ? vec4(-7)
              : vec4(last.value.at(0), last.value.at(1), last.value.at(2), last.value.at(3));
      if (traced != frame.color().get(x, y)) return say("pixel ", x, ",", y, " of\n", body);
    }
    return "";
  });
}

class Views : public OnBothPipelines {
 protected:
  static Image drawn(const GlslShader& shader) {
    Framebuffer frame = target(8, 8, ColorFormat::float32);
    frame.draw(screen_triangle(), shader);
    return frame.color();
  }

  /// The first line of each.
  static std::vector<std::string> findings_in(const GlslShader& plain) {
    const GlslShader checked = plain.showing({GlslView::Kind::undefined});
    drawn(checked);
    std::vector<std::string> lines;
    for (const GlslFinding& finding : checked.take_findings())
      lines.push_back(finding.message.substr(0, finding.message.find('\n')));
    return lines;
  }
};
INSTANTIATE_TEST_SUITE_P(On, Views, testing::ValuesIn(kPipelines));

TEST_P(Views, ShowAVariableAfterALine) {
  const GlslShader shader = debugged(R"(void main() {
      vec2 p = gl_FragCoord.xy /
               10.0;
      int n = 0;
      while (n < int(gl_FragCoord.x))
        n += 2;
      if (p.x < 0.2) {
        bool left = true;
      }
      color = vec4(0);
    })");
  const auto shown = [&](int line, const char* name) {
    return drawn(shader.showing({GlslView::Kind::variable, "a.frag", line, name})).get(5, 1);
  };
  EXPECT_TRUE(near(shown(4, "p"), vec4(0.55f, 0.65f, 0, 1)));
  EXPECT_TRUE(near(shown(12, "p.y"), vec4(0.65f, 0.65f, 0.65f, 1)));
  EXPECT_EQ(shown(6, "n"), vec4(0, 0, 0, 1));
  EXPECT_EQ(shown(8, "n"), vec4(6, 6, 6, 1));
  EXPECT_EQ(shown(10, "left"), vec4(0.2f, 0, 0.25f, 1));
  EXPECT_THAT(error_of([&] { shown(12, "left"); }),
              AllOf(HasSubstr("a.frag:12: there is no"), HasSubstr("n, p")));
  EXPECT_THAT(error_of([&] { shown(99, "p"); }), HasSubstr("the last is 13"));
}

TEST_P(Views, ShowAndCheckTheVertexShader) {
  const GlslShader shader({"#version 330\nin vec2 position; out float v, unset;\nvoid main() {\n "
                           "vec2 half_way = position / 2.0;\n"
                           "v = sqrt(position.x); gl_Position = vec4(position, 0, 1); }",
                           "a.vert"},
                          GlslSource{"#version 330\nin float v, unset; out vec4 c; void main() { c "
                                     "= vec4(max(v, 0.0) + unset); }",
                                     "a.frag"});
  EXPECT_TRUE(
      near(drawn(shader.showing({GlslView::Kind::variable, "a.vert", 4, "half_way"})).get(5, 1),
           vec4(0.1875f, 0.3125f, 0, 1)));
  EXPECT_THAT(
      findings_in(shader),
      ElementsAre("a.vert:5: sqrt of a negative number gives NaN, which reaches the output 'v'",
                  "a.vert:5: the output 'unset' is never set"));
  EXPECT_EQ(drawn(shader.showing({GlslView::Kind::undefined})).get(5, 1), vec4(1, 0, 1, 1));
}

TEST_P(Views, CountInstructionsThatGrowWithTheTurns) {
  const GlslShader shader = debugged(
      "void main() { color = vec4(0); for (int k = 0; k < 20 * int(gl_FragCoord.x); k++) color.r "
      "+= 0.1; }");
  const auto count = [&](int x) {
    return static_cast<float>(fragment_of(shader, {x, 0}).trace.instructions);
  };
  EXPECT_GT(count(1), count(0) + 100);
  EXPECT_EQ(count(7) - count(0), 7 * (count(1) - count(0)));
  // From teal at 100 to yellow at 1,000.
  EXPECT_TRUE(near(drawn(shader.showing({GlslView::Kind::instructions})).get(1, 0),
                   mix(vec4(0, 0.65f, 0.6f, 1), vec4(1, 0.9f, 0.1f, 1), std::log10(count(1)) - 2),
                   1e-3f));
}

TEST_P(Views, MarkWhatIsUndefinedThoughItIsHidden) {
  for (const auto& [statement, cause] :
       {std::pair("y = max(pow(x - 1.0, 0.5), 0.0);", "pow of a negative number"),
        {"y = pow(x - 1.0, 2.0);", "pow of a negative number"},
        {"y = max(normalize(vec3(x - 0.5)).x, 0.0);", "normalize of a zero vector"},
        {"float a[3] = float[](1., 2., 3.); y = a[int(x) - 1 - int(x) / 2 + min(int(x), 1) - "
         "int(x) / 5];",
         "an index of 'a' outside 0 to 2"},
        {"float z; if (x > 1.0) z = 1.0; y = z + 1.0;", "'z' is read before it is set"},
        {"if (x < 1.0) y = dFdx(x);", "a derivative in a branch"},
        {"y = float(7 / int(x));", "a division by zero"},
        {"y = min(log(x - 0.5), 0.0) > -9.0 ? 1.0 : 0.0;", "the logarithm"}}) {
    const GlslShader shader = debugged(say("void main() { float x = gl_FragCoord.x, y = 0.0;\n",
                                           statement, "\ncolor = vec4(0, y, 0, 1); }"));
    EXPECT_THAT(findings_in(shader), ElementsAre(HasSubstr(say("a.frag:4: ", cause)))) << statement;
    const Image marks = drawn(shader.showing({GlslView::Kind::undefined}));
    EXPECT_EQ(marks.get(0, 0), vec4(1, 0, 1, 1)) << statement;
    EXPECT_EQ(marks.get(2, 0).r, 0) << statement;
    drawn(shader);
    EXPECT_FALSE(shader.take_non_finite()) << statement;
  }
}

TEST_P(Views, FindNothingInACorrectShader) {
  const GlslShader shader = debugged(R"(struct S { bool on; int n; vec2 v; };
    void fill(out S s, inout vec3 later) { s.on = true; s.n = -1; s.v = vec2(1); later = vec3(2); }
    void main() { vec4 c; c.rg = vec2(0.5); vec2 part = c.gr; S s; vec3 later; fill(s, later); S t = s;
      float x = gl_FragCoord.x - 4.5, r = 0.0;
      if (x > 0.0) r = sqrt(x) / x;
      for (int k = 0; k < int(x); k++) { float own = float(k); r += own; }
      float d = dFdx(r);
      if (x == 0.0) discard;
      color = vec4(part, t.v.x + later.x + d, 1.0 / x); })");
  EXPECT_THAT(findings_in(shader), IsEmpty());
  drawn(shader);
  EXPECT_FALSE(shader.take_non_finite());
}

TEST_P(Views, BlameTheLineWhoseNanReachesTheOutput) {
  const GlslShader shader = debugged(R"(float root(float x) { return sqrt(x); }
    void main() { float x = gl_FragCoord.x - 4.5;
      float bad = root(x);
      float hidden = 1.0 / (x * 0.0);
      color = vec4(min(hidden, 1.0) > 0.0 ? 1.0 : 0.0);
      color.g = bad * 2.0; })");
  drawn(shader);
  EXPECT_TRUE(shader.take_non_finite());
  EXPECT_FALSE(shader.take_non_finite());
  EXPECT_THAT(
      findings_in(shader),
      ElementsAre("a.frag:3: sqrt of a negative number gives NaN, which reaches the output 'color'",
                  "a.frag:6: a division by zero"));
}

}  // namespace
}  // namespace test
