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
  if (options.scene.texture.empty() && options.scene.normal_map.empty()) return;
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
  if (!options.scene.normal_map.empty()) add("normal_map", options.scene.normal_map);
  if (options.scene.texture.empty()) return;
  add("diffuse_map", options.scene.texture);
  document.set("objects.0.adjust.diffuse", 1);
}

void choose_camera(const Options& options, SceneDocument& document) {
  if (options.scene.camera.empty()) return;
  if (!document.view)
    throw UsageError(
        "--camera is for models; a scene has one, which --set camera.eye=[X,Y,Z] moves");
  const std::vector<std::string> views = views_of(document);
  const auto number = static_cast<std::size_t>(to_integer(options.scene.camera).value_or(-1));
  const std::vector<std::string_view> names(views.begin(), views.end());
  choose_view(document, number < views.size()
                            ? number
                            : blame_flag(
                                  "--camera",
                                  [&] { return place_in(names, options.scene.camera, "camera"); }));
}

SceneDocument open_with_shaders(const Options& options) {
  std::vector<std::filesystem::path> files;
  for (const std::string& name : options.scene.shaders) {
    if (!is_shader(as_path(name)))
      throw UsageError(in_quotes(name) + " was not expected: only shaders may follow INPUT");
    files.push_back(as_path(name));
  }
  if (!files.empty() && is_shader(as_path(options.input))) {
    files.insert(files.begin(), as_path(options.input));
    return stage_shaders(files, load_options(options));
  }
  SceneDocument document = open_document(options.input, options);
  if (!files.empty()) add_shaders(document, files);
  return document;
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
              },
          .threads = options.drawing.threads};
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
  if (flags.scene.up.empty() || extension_of(path).starts_with(".json") || is_shader(path))
    return SceneDocument::open(path, options);
  return stage_model(path, options, flags.scene.up == "z");
}

SceneDocument open_input(const Options& options) {
  const bool sized = !options.scene.size.empty();
  const glm::ivec2 size = sized ? parse_pair("--size", options.scene.size, 'x') : glm::ivec2(0);
  SceneDocument document = open_with_shaders(options);
  if (!options.scene.up.empty() && !document.view)
    throw UsageError(R"(--up is for models; in a scene file, give the mesh "up": "z")");
  choose_camera(options, document);
  add_maps(options, document);
  document.build();
  if (sized) {
    apply_flag("--size " + options.scene.size, document,
               [&] { document.set("size", {size.x, size.y}); });
  }
  // Settings may depend on each other, as a camera's planes do, so they are checked together.
  if (!options.scene.settings.empty()) {
    apply_flag("--set", document, [&] {
      // Another animation of a staged model has its own length and framing, which the rest may
      // change.
      for (const std::string& setting : options.scene.settings) {
        if (!document.view || !setting.starts_with("objects.0.mesh.animation=")) continue;
        document.set(setting);
        choose_view(document, *document.view);
      }
      for (const std::string& setting : options.scene.settings) document.insist_on(setting);
    });
  }
  document.note_all_inputs();
  return document;
}

void check_outputs(const Options& options) {
  if (!options.output.empty() && !options.window.screenshot.empty())
    throw UsageError("--output and --screenshot: give only one");
  if (options.wants_transcript()) return check_output(as_path(options.window.screenshot));
  for (const std::string& image : {options.output, options.window.screenshot}) {
    if (!image.empty() && options.frame_range.empty()) check_image_output(as_path(image));
  }
  for (const std::string& table : {options.bench.csv, options.bench.svg, options.diagnose.junit}) {
    if (!table.empty()) check_output(as_path(table));
  }
  if (!options.bench.csv.empty() && options.bench.csv == options.bench.svg &&
      !options.bench.csv.starts_with("/dev/"))
    throw UsageError("--csv and --svg name the same file");
  if (!options.diagnose.junit.empty() && options.diagnose.junit == options.output)
    throw UsageError("--junit and --output name the same file");
}

Way way_of(const Options& options) {
  Way way{
      .pipeline = options.drawing.pipeline == "reference" ? Pipeline::reference : Pipeline::fast,
      .threads = options.drawing.threads,
      .mistake = options.drawing.mistake,
      .own_rules = options.own_rules};
  way.buffer = static_cast<Buffer>(blame_flag(
      "--buffer", [&] { return place_in(kBufferNames, options.drawing.buffer, "buffer"); }));
  blame_flag("--show", [&] { way.set("show", options.drawing.show); });
  blame_flag("--mistake", [&] { way.render_options(); });
  return way;
}

void refuse_pipeline(const Options& options, std::string_view pipeline, std::string_view why) {
  if (options.drawing.pipeline == pipeline)
    throw UsageError(say("--pipeline ", pipeline, ": ", why));
}

const char* flag_for_input(const Options& options) {
  if (!options.scene.settings.empty()) return "--set";
  if (!options.scene.texture.empty()) return "--texture";
  if (!options.scene.normal_map.empty()) return "--normal-map";
  if (!options.scene.camera.empty()) return "--camera";
  return options.scene.up.empty() ? nullptr : "--up";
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
