#include <algorithm>
#include <iostream>

#include <exercises/checks/exercises.hpp>

#include <rasterizer/error.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterlab/model/report.hpp>
#include <rasterlab/model/say.hpp>
#include <rasterlab/options.hpp>

namespace exercises {

using rasterlab::say, rasterlab::xml_text;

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
  const auto failures =
      std::ranges::count_if(checks, [](const Check& check) { return !check.failure.empty(); });
  std::string xml = say("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"", exercise,
                        "\" tests=\"", checks.size(), "\" failures=\"", failures, "\">\n");
  for (const Check& check : checks) {
    xml += say("  <testcase classname=\"", exercise, "\" name=\"", xml_text(check.name), "\">");
    if (!check.failure.empty())
      xml += say("<failure message=\"", xml_text(mistake.empty() ? "wrong answer" : mistake), "\">",
                 xml_text(check.failure), "</failure>");
    xml += "</testcase>\n";
  }
  return xml + "</testsuite>\n";
}

int run(const Exercise& exercise, std::vector<std::string> arguments) {
  if (!arguments.empty() && !arguments[0].starts_with('-')) {
    rasterlab::Options options;
    const auto rules = std::make_shared<Rules>();
    exercise.install(*rules);
    options.own_rules = rules;
    options.mistake = "yours";
    options.input = exercise.lesson;
    return rasterlab::run_command_line(std::move(arguments), options);
  }
  if (!arguments.empty() && (arguments.size() != 2 || arguments[0] != "--junit")) {
    std::cerr << "usage: ./run exercise " << exercise.name
              << " [--junit FILE | compare | step | another command of rasterlab]\n";
    return 2;
  }

  const Grade grade = exercise.grade();
  std::cout << say(
      exercise.name, "\n", grade.text(), "\n",
      grade.passed() ? "Passed."
                     : say("Not yet: edit demos/exercises/starters/", exercise.name, ".cpp."),
      "\nSee your function at work with: ./run exercise ", exercise.name, " compare\n");
  try {
    if (!arguments.empty())
      detail::write_file(detail::as_path(arguments[1]), grade.junit_xml(exercise.name));
  } catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
  return grade.passed() ? 0 : 1;
}

}  // namespace exercises
