// A grade as text and as JUnit XML.
#include <algorithm>

#include <exercises/checks/exercises.hpp>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/junit.hpp>

namespace exercises {

bool Grade::passed() const {
  return std::ranges::all_of(checks, &std::string::empty, &Check::failure);
}

std::string Grade::text() const {
  std::string text;
  for (const Check& check : checks) {
    text += say(check.failure.empty() ? "  ok    " : "  FAIL  ", check.name,
                check.failure.empty() ? "" : "\n        ");
    for (const char c : check.failure) text += c == '\n' ? "\n        " : std::string(1, c);
    text += '\n';
  }
  return mistake.empty() ? text : say(text, "\nThis is a classic mistake. ", mistake, "\n");
}

std::string Grade::junit_xml(const std::string& exercise) const {
  std::vector<rasterlab::TestCase> cases;
  cases.reserve(checks.size());
  for (const Check& check : checks)
    cases.push_back({check.name, check.failure, mistake.empty() ? "wrong answer" : mistake});
  return rasterlab::junit_xml(exercise, cases);
}

}  // namespace exercises
