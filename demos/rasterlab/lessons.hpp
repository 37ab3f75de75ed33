#pragma once

#include <span>
#include <string>
#include <string_view>

#include <rasterlab/library.hpp>

namespace rasterlab {

/// A scene file that is built into the program.
struct LessonFile {
  int number;  ///< As in the book. The welcome scene has 0.
  std::string_view name;
  std::string_view text;

  std::string title() const;

  /// "18. Flat, Gouraud and Phong"
  std::string numbered_title() const;

  /// The part of the book that it is in. The welcome scene is in none.
  std::string_view group() const;
};

/// In teaching order. The first is shown when there is no input.
std::span<const LessonFile> lesson_files();

/// Throws an Error that suggests a name.
const LessonFile& lesson_named(std::string_view name);

}  // namespace rasterlab
