// The library's own source, compiled in so that the stepper can quote it.
#pragma once

#include <string_view>
#include <vector>

#include <rasterizer/viewer/stepper/stepper.hpp>

namespace rasterizer::viewer {

/// A function's definition, with the comment above it.
struct Excerpt {
  std::string_view file;  ///< Its path from the folder `rasterizer`.
  int first_line = 0;     ///< Counted from 1.
  std::vector<std::string_view> lines{};
};

/// The first definition in a file whose opening line holds `opening`. It has no lines if there is
/// none. The file must be one that source_lines.cmake lists.
Excerpt excerpt_of(std::string_view file, std::string_view opening);

/// What a stage runs. For shading, that depends on what the fragment's shader did.
std::vector<Excerpt> source_of(Stage stage, const Stepper::View& now);

void show_source(const std::vector<Excerpt>& excerpts);

}  // namespace rasterizer::viewer
