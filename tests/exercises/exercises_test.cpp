#include <exercises/checks/exercises.hpp>
#include <exercises/solutions/bilinear.cpp>
#include <exercises/solutions/clipping.cpp>
#include <exercises/solutions/coverage.cpp>
#include <exercises/solutions/depth_test.cpp>
#include <exercises/solutions/illumination.cpp>
#include <exercises/solutions/level_of_detail.cpp>
#include <exercises/solutions/perspective.cpp>
#include <exercises/solutions/silhouette_edges.cpp>
#include <exercises/solutions/stencil_ops.cpp>
#include <exercises/solutions/view_transform.cpp>
#include <exercises/starters/bilinear.cpp>
#include <exercises/starters/clipping.cpp>
#include <exercises/starters/coverage.cpp>
#include <exercises/starters/depth_test.cpp>
#include <exercises/starters/illumination.cpp>
#include <exercises/starters/level_of_detail.cpp>
#include <exercises/starters/perspective.cpp>
#include <exercises/starters/silhouette_edges.cpp>
#include <exercises/starters/stencil_ops.cpp>
#include <exercises/starters/view_transform.cpp>

#include <tests/support/lessons.hpp>

namespace test {
namespace {

using exercises::Exercise;
using Answers = std::pair<Exercise, Exercise>;

#define ANSWERS(name) Answers(exercises::name(student::name), exercises::name(solution::name))

std::vector<Answers> starters_and_solutions() {
  return {ANSWERS(view_transform),  ANSWERS(clipping),   ANSWERS(coverage),
          ANSWERS(perspective),     ANSWERS(depth_test), ANSWERS(stencil_ops),
          ANSWERS(illumination),    ANSWERS(bilinear),   ANSWERS(level_of_detail),
          ANSWERS(silhouette_edges)};
}

TEST(Exercises, FailAsStartersAndPassAsSolutions) {
  for (const auto& [starter, solved] : starters_and_solutions()) {
    EXPECT_FALSE(starter.grade().passed()) << starter.name;
    EXPECT_TRUE(solved.grade().passed()) << solved.grade().text();
    EXPECT_THAT(starter.grade().junit_xml(starter.name), testing::HasSubstr("<failure message="));
    EXPECT_THAT(solved.grade().junit_xml(solved.name), testing::HasSubstr("failures=\"0\""));
  }
}

TEST(Exercises, CatchAndNameTypicalWrongAnswers) {
  for (const auto& [starter, solved] : starters_and_solutions()) {
    for (const auto& [advice, grade] : starter.grade_wrong_answers()) {
      EXPECT_FALSE(grade.passed()) << advice;
      EXPECT_EQ(grade.mistake, advice);
    }
  }
}

TEST(Exercises, SpoilTheirLessonUntilTheyAreSolved) {
  for (const auto& [starter, solved] : starters_and_solutions()) {
    const Scene scene = lesson(starter.lesson, {"size=[48,36]"});
    const auto pixels_wrong = [&](const Exercise& exercise) {
      const auto rules = std::make_shared<Rules>();
      exercise.install(*rules);
      return pixels_apart(render(scene, {.rules = rules}), render(scene, {Pipeline::reference}), 2);
    };
    EXPECT_GT(pixels_wrong(starter), 20) << starter.name;
    EXPECT_EQ(pixels_wrong(solved), 0) << starter.name;
  }
}

}  // namespace
}  // namespace test
