#pragma once

#include <span>
#include <string>
#include <string_view>

namespace rasterlab {

/// A scene file that is built into the program.
struct LessonFile {
  std::string_view name;
  std::string_view text;

  std::string title() const;
};

/// In teaching order. The first is shown when there is no input.
std::span<const LessonFile> lesson_files();

/// Throws an Error that suggests a name.
const LessonFile& lesson_named(std::string_view name);

}  // namespace rasterlab
