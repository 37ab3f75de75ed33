// An exercise's command line.
#include <algorithm>
#include <iostream>

#include <exercises/checks/exercises.hpp>
#include <exercises/checks/result.hpp>

#include <rasterizer/error.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterlab/options.hpp>

namespace exercises {

namespace {

int run_in_rasterlab(const Exercise& exercise, std::vector<std::string> arguments) {
  rasterlab::Options options;
  const auto rules = std::make_shared<Rules>();
  if (const std::string exception = exception_from([&] { exercise.install(*rules); });
      !exception.empty()) {
    std::cerr << "Your answer threw " << exception << '\n';
    return 1;
  }
  options.own_rules = rules;
  options.drawing.mistake = "yours";
  options.input = exercise.lesson.name;
  options.scene.settings = exercise.lesson.changes;
  for (const auto& [label, change] : exercise.lesson.variants) {
    options.window.panes.push_back(show(label, ", correct: mistake=none ", change));
    options.window.panes.push_back(show(label, ", yours: ", change));
  }

  // A flag replaces its default, so the user's own changes must bring the lesson's along.
  const auto is_set = [](const std::string& word) { return word.starts_with("--set"); };
  for (const std::string& change : exercise.lesson.changes) {
    if (const auto flag = std::ranges::find_if(arguments, is_set); flag != arguments.end())
      arguments.insert(flag, {"--set", change});
  }
  return rasterlab::run_command_line(std::move(arguments), options);
}

}  // namespace

int run(const Exercise& exercise, std::vector<std::string> arguments) {
  if (!arguments.empty() && !arguments[0].starts_with('-'))
    return run_in_rasterlab(exercise, std::move(arguments));
  if (!arguments.empty() && (arguments.size() != 2 || arguments[0] != "--junit")) {
    std::cerr << "usage: ./run exercise " << exercise.name
              << " [--junit FILE | compare | step | another command of rasterlab]\n";
    return 2;
  }

  const Grade grade = exercise.grade();
  std::cout << show(
      exercise.name, "\n", grade.text(), "\n",
      grade.passed() ? "Passed."
                     : show("Not yet: edit demos/exercises/starters/", exercise.name, ".cpp."),
      "\nSee your function at work with: ./run exercise ", exercise.name, " compare\n");
  try {
    if (!arguments.empty()) write_file(as_path(arguments[1]), grade.junit_xml(exercise.name));
  } catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
  return grade.passed() ? 0 : 1;
}

}  // namespace exercises
