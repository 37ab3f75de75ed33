// The commands that list what is built in.
#include <iostream>

#include <rasterizer/inspect/catalogue/mistakes.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/lessons.hpp>

namespace rasterlab {

void run_lessons(const Options& options) {
  if (!options.input.empty()) {
    std::vector<std::string_view> names;
    for (const LessonFile& lesson : lesson_files()) names.push_back(lesson.name);
    std::cout << lesson_files()[place_in(names, options.input, "lesson")].text;
    return;
  }
  Json list;
  for (const LessonFile& lesson : lesson_files()) {
    list.push_back({{"name", lesson.name}, {"title", lesson.title()}});
    if (!options.json) std::cout << padded(say(lesson.name, " "), 22) << lesson.title() << '\n';
  }
  if (options.json) std::cout << format_json(list) << '\n';
}

void run_mistakes(const Options& options) {
  Json list;
  for (const Mistake& mistake : classic_mistakes()) {
    list.push_back({{"name", mistake.name},
                    {"symptom", mistake.symptom},
                    {"cure", mistake.cure},
                    {"stage", mistake.stage}});
    if (!options.json)
      std::cout << say(mistake.name, " (", mistake.stage, ")\n  ", mistake.symptom, "\n  ",
                       mistake.cure, "\n");
  }
  if (options.json) std::cout << format_json(list) << '\n';
}

void run_schema(const Options& /*options*/) { std::cout << format_json(scene_schema()) << '\n'; }

}  // namespace rasterlab
