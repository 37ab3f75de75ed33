// What a shader did for one vertex or one pixel, step by step. GLSL leaves all of it, and a C++
// shader leaves what it gives to `watch`.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <rasterizer/math/notes.hpp>
#include <rasterizer/math/vector.hpp>

namespace rasterizer {

struct TraceStep {
  enum class Kind {
    input,       ///< A uniform, an input or a parameter, as it is at the start.
    assignment,  ///< The whole number, vector or matrix, also if only a part of it was set.
    branch,      ///< The name is "if", "switch" or "loop", and the value decides.
    call,
    result,    ///< Of the function of this name.
    lookup,    ///< In the sampler of this name.
    built_in,  ///< What a built-in function gave, or a division of whole numbers.
    discard,
    undefined,  ///< The name says what happened. The value, if any, is the wrong index or argument.
    gap,        ///< The value is how many steps are left out.
  };

  Kind kind;
  int line = 0;
  std::string name{};
  std::string type{};  ///< As GLSL spells it.
  std::vector<double> value{};

  std::string function{};
  std::size_t depth = 0;  ///< How many calls are open.
  int loop_line = 0;      ///< Of the innermost loop, or 0.
  std::size_t turn = 0;   ///< Of that loop, counted from 1.

  /// The first and the last line on which a variable can be named. Both are 0 for a global.
  glm::ivec2 scope{0};

  /// Of a derivative: its argument in each pixel of the quad, row by row from the top.
  std::vector<double> quad{};

  /// Of a lookup: its place among the fragment's `working.samples`, if it has one.
  std::optional<std::size_t> sample{};
};

struct ShaderTrace {
  static constexpr std::size_t kMaxSteps = 20'000;

  std::string file{};
  std::shared_ptr<const std::string> source{};  ///< Null for a C++ shader.
  std::vector<TraceStep> steps{};
  std::uint64_t instructions = 0;  ///< How many of SPIR-V's ran.

  /// Past the limit comes a `gap`, and then only the last assignment to each variable, and the last
  /// time that each undefined thing happened.
  void add(TraceStep step, std::size_t limit = kMaxSteps);
};

namespace detail {
void note_watched(const char* name, const char* type, std::vector<double> value);
}

/// In a shader: puts a number, a `bool` or a vector into the pixel's history and the stepper. On
/// `Lanes` it is no code at all.
template <class T>
void watch([[maybe_unused]] const char* name, [[maybe_unused]] const T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    if (Notebook<ShaderTrace>::is_open())
      detail::note_watched(name, std::same_as<T, bool> ? "bool" : "", {static_cast<double>(value)});
  }
}

template <glm::length_t N, class T>
void watch([[maybe_unused]] const char* name, [[maybe_unused]] const glm::vec<N, T>& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    if (!Notebook<ShaderTrace>::is_open()) return;
    std::vector<double> numbers(std::size_t{N});
    for (int k = 0; double& number : numbers) number = static_cast<double>(value[k++]);
    detail::note_watched(name, "", std::move(numbers));
  }
}

template <glm::length_t C, glm::length_t R, class T>
void watch(const char* name, const glm::mat<C, R, T>& columns) = delete;  // Watch each column.

}  // namespace rasterizer
