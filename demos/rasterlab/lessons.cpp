#include <array>

#include <rasterizer/io/scenes/json_node.hpp>
#include <rasterlab/lessons.hpp>

namespace rasterlab {

std::string LessonFile::title() const {
  return rasterizer::detail::Json::parse(text, nullptr, true, true).at("lesson").at("title");
}

std::span<const LessonFile> lesson_files() {
  static constexpr auto kFiles = std::to_array<LessonFile>({
#include "lesson_files.inc"
  });
  return kFiles;
}

}  // namespace rasterlab
