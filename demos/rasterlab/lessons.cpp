#include <array>

#include <rasterlab/lessons.hpp>

namespace rasterlab {

std::span<const LessonFile> lesson_files() {
  static constexpr auto kFiles = std::to_array<LessonFile>({
#include <lesson_files.inc>
  });
  return kFiles;
}

}  // namespace rasterlab
