#include <array>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/json_node.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/lessons.hpp>

namespace rasterlab {

std::string LessonFile::title() const {
  return Json::parse(text, nullptr, true, true).at("lesson").at("title");
}

std::string LessonFile::numbered_title() const {
  return number == 0 ? title() : say(number, ". ", title());
}

std::string_view LessonFile::group() const {
  // Each with the number of its first lesson.
  static constexpr auto kGroups =
      std::to_array<std::pair<int, std::string_view>>({{1, "The pipeline"},
                                                       {10, "Light"},
                                                       {18, "Shading"},
                                                       {21, "Textures"},
                                                       {35, "Shadows"},
                                                       {45, "Today's pipelines"},
                                                       {50, "Going further"}});
  std::string_view found;
  for (const auto& [first, group] : kGroups) found = number >= first ? group : found;
  return found;
}

std::span<const LessonFile> lesson_files() {
  static constexpr auto kFiles = std::to_array<LessonFile>({
#include "lesson_files.inc"
  });
  return kFiles;
}

const LessonFile& lesson_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const LessonFile& lesson : lesson_files()) names.push_back(lesson.name);
  return lesson_files()[place_in(names, name, "lesson")];
}

}  // namespace rasterlab
