#include <algorithm>
#include <iostream>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/lessons.hpp>
#include <rasterlab/progress.hpp>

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
    const std::string file = name_of(document.name()) + ": ";
    if (message.starts_with(file)) message.erase(0, file.size());
    throw UsageError(printable(flag) + ": " + message);
  }
}

/// `--texture` and `--normal-map` go on the first object. If it has no UVs, it gets some.
void add_maps(const Options& options, SceneDocument& document) {
  if (options.texture.empty() && options.normal_map.empty()) return;
  const auto add = [&](const std::string& key, const std::string& file) {
    load_image(as_path(file));  // Its errors should name the path as it was typed.
    document.set("objects.0.adjust." + key, absolute(as_path(file)).string());
  };
  const std::vector<Object> objects = document.build().objects;
  if (objects.empty()) fail(document.name(), "there is no object to put a map on");
  if (objects[0].mesh.data().uvs.empty()) {
    load_options(options).warn(name_of(document.name()) +
                               ": the model has no UVs; using a spherical projection");
    document.set("objects.0.mesh.projection", "spherical");
  }
  if (!options.normal_map.empty()) add("normal_map", options.normal_map);
  if (options.texture.empty()) return;
  add("diffuse_map", options.texture);
  document.set("objects.0.adjust.diffuse", 1);
}

void choose_camera(const Options& options, SceneDocument& document) {
  if (options.camera.empty()) return;
  if (!document.view)
    throw UsageError(
        "--camera is for models; a scene has one, which --set camera.eye=[X,Y,Z] moves");
  const std::vector<std::string> views = views_of(document);
  const auto number = static_cast<std::size_t>(to_integer(options.camera).value_or(-1));
  const std::vector<std::string_view> names(views.begin(), views.end());
  choose_view(
      document,
      number < views.size()
          ? number
          : blame_flag("--camera", [&] { return place_in(names, options.camera, "camera"); }));
}

}  // namespace

LoadOptions load_options(const Options& options) {
  const auto bar = std::make_shared<Progress>();
  return {.warn =
              [bar, listener = options.on_warning](const std::string& message) {
                if (listener) listener(message);
                bar->erase();
                std::cerr << "rasterlab: warning: " << message << '\n';
              },
          .progress =
              [bar](const std::filesystem::path& file, double fraction) {
                fraction < 1 ? bar->show(name_of(file.filename()), fraction) : bar->erase();
              }};
}

SceneDocument open_document(const std::string& name, const Options& flags) {
  const LoadOptions options = load_options(flags);
  std::error_code error;
  const std::filesystem::path path = as_path(name);
  if (!is_regular_file(path, error)) {
    std::vector<std::string_view> names;
    for (const LessonFile& lesson : lesson_files()) {
      if (name.empty() || lesson.name == name) {
        return {parse_json(std::string(lesson.text), lesson.name), lesson.name, options};
      }
      names.push_back(lesson.name);
    }
    if (name.find_first_of("./\\") == std::string::npos && !exists(path, error)) {
      const std::string hint = suggest(name, names);
      fail(path, "there is no such file, lesson or command; " +
                     (hint.ends_with('?') ? hint : "see rasterlab --help"));
    }
  }
  if (flags.up.empty() || extension_of(path).starts_with(".json"))
    return SceneDocument::open(path, options);
  return stage_model(path, options, flags.up == "z");
}

SceneDocument open_input(const Options& options) {
  const bool sized = !options.size.empty();
  const glm::ivec2 size = sized ? parse_pair("--size", options.size, 'x') : glm::ivec2(0);
  SceneDocument document = open_document(options.input, options);
  if (!options.up.empty() && !document.view)
    throw UsageError(R"(--up is for models; in a scene file, give the mesh "up": "z")");
  choose_camera(options, document);
  add_maps(options, document);
  document.build();
  if (sized) {
    apply_flag("--size " + options.size, document, [&] { document.set("size", {size.x, size.y}); });
  }
  // Settings may depend on each other, as a camera's planes do, so they are checked together.
  if (!options.settings.empty()) {
    apply_flag("--set", document, [&] {
      // Another animation of a staged model has its own length and framing, which the rest may
      // change.
      for (const std::string& setting : options.settings) {
        if (!document.view || !setting.starts_with("objects.0.mesh.animation=")) continue;
        document.set(setting);
        choose_view(document, *document.view);
      }
      for (const std::string& setting : options.settings) document.insist_on(setting);
    });
  }
  document.note_all_inputs();
  return document;
}

void check_outputs(const Options& options) {
  if (!options.output.empty() && !options.screenshot.empty())
    throw UsageError("--output and --screenshot: give only one");
  if (options.wants_transcript()) return check_output(as_path(options.screenshot));
  for (const std::string& image : {options.output, options.screenshot}) {
    if (!image.empty() && options.frame_range.empty()) check_image_output(as_path(image));
  }
  for (const std::string& table : {options.csv, options.svg, options.junit}) {
    if (!table.empty()) check_output(as_path(table));
  }
  if (!options.csv.empty() && options.csv == options.svg && !options.csv.starts_with("/dev/"))
    throw UsageError("--csv and --svg name the same file");
  if (!options.junit.empty() && options.junit == options.output)
    throw UsageError("--junit and --output name the same file");
}

Way way_of(const Options& options) {
  Way way{.pipeline = options.pipeline == "reference" ? Pipeline::reference : Pipeline::fast,
          .threads = options.threads,
          .mistake = options.mistake,
          .own_rules = options.own_rules};
  way.buffer = static_cast<Buffer>(
      blame_flag("--buffer", [&] { return place_in(kBufferNames, options.buffer, "buffer"); }));
  blame_flag("--mistake", [&] { way.render_options(); });
  return way;
}

void refuse_pipeline(const Options& options, std::string_view pipeline, std::string_view why) {
  if (options.pipeline == pipeline) throw UsageError(say("--pipeline ", pipeline, ": ", why));
}

const char* flag_for_input(const Options& options) {
  if (!options.settings.empty()) return "--set";
  if (!options.texture.empty()) return "--texture";
  if (!options.normal_map.empty()) return "--normal-map";
  if (!options.camera.empty()) return "--camera";
  return options.up.empty() ? nullptr : "--up";
}

glm::ivec2 parse_pair(const std::string& flag, const std::string& text, char separator) {
  const std::size_t at = lower_case(text).find(separator);
  const auto first = to_integer(text.substr(0, at));
  const auto second = to_integer(at == std::string::npos ? "" : text.substr(at + 1));
  const auto fits = [](std::int64_t n) { return n > -1'000'000'000 && n < 1'000'000'000; };
  if (first && second && fits(*first) && fits(*second)) return {*first, *second};
  throw UsageError(flag + ": expected two whole numbers, as in 640" + separator + "480, not " +
                   in_quotes(text));
}

}  // namespace rasterlab
