#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/lessons.hpp>

namespace rasterlab {
namespace {

/// Runs a change that the command line asked for, and blames the command line if it fails.
template <class Change>
void apply_flag(const std::string& flag, SceneDocument& document, Change change) {
  try {
    change();
    document.build();
  } catch (const Error& error) {
    std::string message = error.what();
    const std::string file = detail::name_of(document.name()) + ": ";
    if (message.starts_with(file)) message.erase(0, file.size());
    throw UsageError(detail::printable(flag) + ": " + message);
  }
}

}  // namespace

SceneDocument open_document(const std::string& name, const LoadOptions& options) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(name, error)) {
    std::vector<std::string_view> names;
    for (const LessonFile& lesson : lesson_files()) {
      if (name.empty() || lesson.name == name) {
        return {detail::parse_json(std::string(lesson.text), lesson.name), lesson.name, options};
      }
      names.push_back(lesson.name);
    }
    if (name.find_first_of("./\\") == std::string::npos && !std::filesystem::exists(name, error)) {
      const std::string hint = detail::suggest(name, names);
      detail::fail(name, "there is no such file, lesson or command; " +
                             (hint.ends_with('?') ? hint : "see rasterlab --help"));
    }
  }
  return SceneDocument::open(name, options);
}

SceneDocument open_input(const Options& options, const LoadOptions& load_options) {
  const bool sized = !options.size.empty();
const glm::ivec2 size = sized ? parse_pair("--size", options.size, 'x') : glm::ivec2(0);
  SceneDocument document = open_document(options.input, load_options);
  document.build();
  if (sized) {
    apply_flag("--size " + options.size, document, [&] { document.set("size", {size.x, size.y}); });
  }
  // Settings may depend on each other, as a camera's planes do, so they are checked together.
  if (!options.settings.empty()) {
    apply_flag("--set", document, [&] {
      for (const std::string& setting : options.settings) document.set(setting);
    });
  }
  return document;
}

RenderOptions render_options(const Options& options) {
  return {.pipeline = options.pipeline == "reference" ? Pipeline::reference : Pipeline::fast,
          .threads = options.threads};
}

glm::ivec2 parse_pair(const std::string& flag, const std::string& text, char separator) {
  const std::size_t at = detail::lower_case(text).find(separator);
  const auto first = detail::to_integer(text.substr(0, at));
  const auto second = detail::to_integer(at == std::string::npos ? "" : text.substr(at + 1));
  const auto fits = [](std::int64_t n) { return n > -1'000'000'000 && n < 1'000'000'000; };
  if (first && second && fits(*first) && fits(*second)) return {*first, *second};
  throw UsageError(flag + ": expected two whole numbers, as in 640" + separator + "480, not " +
                   detail::in_quotes(text));
}

}  // namespace rasterlab
