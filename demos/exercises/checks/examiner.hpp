#pragma once

#include <algorithm>
#include <random>

#include <exercises/checks/exercises.hpp>

#include <rasterlab/model/say.hpp>

namespace exercises {

using glm::vec2, glm::vec3, glm::vec4, rasterlab::say;

/// What a function gave: as numbers to compare, and as text to show.
struct Result {
  std::vector<float> numbers;
  std::string text;

  Result(std::vector<float> all, std::string shown)
      : numbers(std::move(all)), text(std::move(shown)) {}
  Result(float number) : numbers{number}, text(say(number)) {}
  template <glm::length_t N>
  Result(glm::vec<N, float> v) : numbers(&v[0], &v[0] + N), text(say(v)) {}

  bool matches(const Result& other) const {
    return std::ranges::equal(numbers, other.numbers, [](float a, float b) {
      return std::abs(a - b) <= 1e-3f * (1 + std::abs(b));
    });
  }
};

/// Multiples of a quarter, which are easy to work through by hand. The same in every run.
class Quarters {
 public:
  float next(int low, int high) {
    return to_real(low) +
           static_cast<float>(engine_() % static_cast<unsigned>(4 * (high - low) + 1)) / 4;
  }
  vec3 triple(int low, int high) { return {next(low, high), next(low, high), next(low, high)}; }

 private:
  std::mt19937 engine_;
};

/// Holds an answer against the library's own function, case by case.
template <class Function>
struct Examiner {
  struct Case {
    std::string check;  ///< Consecutive cases of one name make one check.
    std::string input;
    std::function<Result(const Function&)> run;
  };
  struct WrongAnswer {
    std::string advice;
    Function function;
  };

  Function right;
  std::vector<WrongAnswer> wrong_answers;
  std::vector<Case> cases{};

  static Result attempt(const Case& one, const Function& function) {
    try {
      return one.run(function);
    } catch (const std::exception& error) {
      return {{std::nanf("")}, say("an exception: ", error.what())};
    }
  }

  Grade grade(const Function& answer) const {
    Grade result;
    for (const Case& one : cases) {
      if (result.checks.empty() || result.checks.back().name != one.check)
        result.checks.push_back({one.check, ""});
      const Result expected = one.run(right);
      const Result got = attempt(one, answer);
      if (!result.checks.back().failure.empty() || got.matches(expected)) continue;
      result.checks.back().failure =
          say("input:    ", one.input, "\nexpected: ", expected.text, "\ngot:      ", got.text);
    }
    for (const WrongAnswer& wrong : wrong_answers) {
      if (std::ranges::all_of(cases, [&](const Case& one) {
            return attempt(one, answer).matches(one.run(wrong.function));
          }))
        result.mistake = wrong.advice;
    }
    return result;
  }

  Exercise exercise(std::string name, std::string lesson, const Function& answer,
                    std::function<void(Rules&)> install) const {
    return {std::move(name), std::move(lesson), [*this, answer] { return grade(answer); },
            std::move(install),
            [*this] {
              std::vector<std::pair<std::string, Grade>> grades;
              grades.reserve(wrong_answers.size());
              for (const WrongAnswer& wrong : wrong_answers)
                grades.emplace_back(wrong.advice, grade(wrong.function));
              return grades;
            }};
  }
};

}  // namespace exercises
