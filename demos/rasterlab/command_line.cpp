#include <algorithm>
#include <iostream>

#include <CLI/CLI.hpp>

#include <rasterizer/glsl/front_end/source.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/system/instruction_set.hpp>
#include <rasterlab/system/system.hpp>

namespace rasterlab {
namespace {

constexpr int kBadInput = 1;
constexpr int kBadUsage = 2;

/// CLI11 lays out its help differently from version to version, and the manual quotes it.
std::string help_for(const CLI::App& command) {
  const auto row = [](const std::string& name, const std::string& help) {
    return say("  ", padded(name + "  ", 28), help, "\n");
  };
  std::string usage =
      command.get_parent() != nullptr ? "rasterlab " + command.get_name() : "rasterlab COMMAND";
  std::string rows;
  for (const CLI::App* each : command.get_subcommands({}))
    rows += row(each->get_name(), each->get_description());
  for (const CLI::Option* option : command.get_options()) {
    std::string name = option->get_name(option->get_positional(), !option->get_positional());
    if (option->get_positional()) usage += option->get_required() ? " " + name : " [" + name + "]";
    if (!option->get_positional() && option->get_expected_min() > 0)
      name += " " + option->get_type_name();
    rows += row(name, option->get_description() + (option->get_required() ? " (required)" : ""));
  }
  return say(command.get_description(), "\nUsage: ", usage, " [FLAGS]\n\n", rows,
             command.get_footer().empty() ? "" : "\n" + command.get_footer() + "\n");
}

class CommandLine {
 public:
  explicit CommandLine(Options& options) : options_(options) {
    app.set_version_flag("--version", say("rasterlab " RASTERLAB_VERSION " (", instruction_set(),
                                          ", ", kLanes, " lanes)"));
    app.formatter_fn([](const CLI::App* command, const std::string& /*name*/,
                        CLI::AppFormatMode /*mode*/) { return help_for(*command); });
    app.require_subcommand(1);
    app.allow_windows_style_options(false);  // There, too, /name is a path.
    app.footer(
        "INPUT is a scene file, a model file, a shader or a lesson's name. With no command, it is "
        "viewed.\n"
        "See rasterlab COMMAND --help for a command's flags.");
    add_window_commands();
    add_picture_commands();
    add_other_commands();
  }

  CLI::App app{"A software rasterizer that shows its work.", "rasterlab"};

 private:
  void begin(const char* name, const char* help, void (*run)(const Options&)) {
    command_ = app.add_subcommand(name, help)->footer("")->callback([this, run] {
      const InputGuard guard;
      check_outputs(options_);
      run(options_);
    });
  }

  CLI::Option* flag(const char* name, const char* value, auto& to, const char* help) {
    return command_->add_option(name, to, help)->type_name(value)->allow_extra_args(false);
  }

  void json_flag() { command_->add_flag("--json", options_.json, "Print JSON"); }

  void begin_with_scene(const char* name, const char* help, void (*run)(const Options&)) {
    begin(name, help, run);
    flag("INPUT", "", options_.input, "A scene file, a model file, a shader or a lesson's name");
    if (run != run_diagnose) {
      command_
          ->add_option("SHADERS", options_.scene.shaders,
                       "A vertex and a fragment shader for it, or the other of the two")
          ->expected(0, 2);
    }
    flag("--size", "WxH", options_.scene.size, "The picture's size in pixels");
    flag("--set", "KEY=VALUE", options_.scene.settings,
         "Change a setting, such as shading=flat, or any key, such as lights.0.color=2");
    flag("--pipeline", "fast|reference", options_.drawing.pipeline,
         "Which pipeline draws; fast by default")
        ->check(CLI::IsMember({"fast", "reference"}).description(""));
    flag("--threads", "N", options_.drawing.threads, "At most so many threads; 0 is one per core")
        ->check(CLI::Range(0, 1 << 16).description(""));
    flag("--mistake", "NAME", options_.drawing.mistake,
         "Make one of those that `rasterlab mistakes` lists; repeat it for several")
        ->delimiter(',')
        ->multi_option_policy(CLI::MultiOptionPolicy::Join);
    flag("--texture", "FILE", options_.scene.texture, "An image to colour the model with");
    flag("--normal-map", "FILE", options_.scene.normal_map,
         "A tangent-space normal map for the model");
    flag("--up", "y|z", options_.scene.up, "The axis that points up in the model")
        ->check(CLI::IsMember({"y", "z"}).description(""));
    flag("--camera", "NAME", options_.scene.camera,
         "One of the model's own, by name or number, or staging for ours");
  }

  void buffer_flag() {
    flag("--buffer", "NAME", options_.drawing.buffer,
         "color, depth, stencil, overdraw, mip_level, wireframe or shadow_map");
    flag("--show", "WHAT", options_.drawing.show,
         "Of GLSL: a variable as FILE:LINE:NAME, instructions or undefined");
  }

  void begin_with_window(const char* name, const char* help, void (*run)(const Options&)) {
    begin_with_scene(name, help, run);
    buffer_flag();
    flag("--window", "WxH", options_.window.size, "The window's size");
    flag("--keys", "KEY", options_.window.keys,
         "Press keys first: right, 20*right, click:X,Y, drag:X,Y:X,Y, wheel:N");
    flag("--screenshot", "FILE", options_.window.screenshot,
         "Save the window as an image instead of opening it");
  }

  void add_window_commands() {
    begin_with_window("view", "Look at a scene in a window", run_view);
    begin_with_window("step", "Step through the pipeline", run_step);
    flag("--pixel", "X,Y", options_.pixel, "Start at the triangle that made this pixel");
    flag("--stage", "NAME", options_.window.stage,
         "Start at vertex, clip, setup, scan, tests, shading, blend or history");
    begin_with_window("compare", "Set two to four ways of drawing side by side", run_compare);
    flag("--pane", "TEXT", options_.window.panes,
         "One of them, as in 'Blinn: specular=blinn' or 'mistake=no_mipmaps'");
    flag("-o,--output", "FILE", options_.output,
         "Write a labelled sheet instead of opening a window");
    command_->add_flag("--labels-only", options_.window.labels_only,
                       "Leave times and counts off the sheet");
  }

  void add_picture_commands() {
    begin_with_scene("render", "Draw a scene into an image file", run_render);
    flag("-o,--output", "FILE", options_.output, "The image to write")->required();
    buffer_flag();
    flag("--frames", "A:B", options_.frame_range,
         "Frames A to B of the animation, numbered in place of #### or before the ending");

    begin_with_scene("explain", "Tell the history of a pixel", run_explain);
    flag("--pixel", "X,Y", options_.pixel, "Counted from the top left")->required();
    json_flag();

    begin_with_scene("diagnose", "Name the mistake in another renderer's picture of a scene",
                     run_diagnose);
    flag("PICTURE", "", options_.diagnose.picture,
         "The image to judge, or a folder with pictures of the probes, which needs no INPUT");
    flag("-o,--output", "FILE", options_.output, "Save its difference from the correct picture");
    flag("--junit", "FILE", options_.diagnose.junit, "Also write the result as JUnit XML");
    command_->add_flag("--exported", options_.diagnose.exported,
                       "Expect the scene without what `rasterlab export` leaves out");
    command_->add_flag("--blind-spots", options_.diagnose.blind_spots,
                       "Even for our very picture, list the mistakes that the scene cannot show");
    json_flag();

    begin_with_scene("export", "Write a scene and the probes as files for your own renderer",
                     run_export);
    flag("-o,--output", "FOLDER", options_.folder, "The folder. No file of yours in it is replaced")
        ->required();

    begin_with_scene("bench", "Measure the fill rate, or time a scene stage by stage", run_bench);
    flag("--frames", "N", options_.bench.frames, "How many frames to time")
        ->check(CLI::Range(1, 1'000'000).description(""));
    flag("--csv", "FILE", options_.bench.csv, "Also write the table as CSV");
    flag("--svg", "FILE", options_.bench.svg, "Also draw it as a chart");
    json_flag();
  }

  void add_other_commands() {
    begin("info", "Count and measure a model or a scene", run_info);
    flag("FILE", "", options_.input, "A model file, a scene file or a lesson's name")->required();
    json_flag();
    begin("lessons", "List the lessons, or print one's scene file", run_lessons);
    flag("NAME", "", options_.input, "The lesson to print");
    json_flag();
    begin("mistakes", "List the classic mistakes", run_mistakes);
    json_flag();
    begin("schema", "Print the JSON Schema of scene files", run_schema);
  }

  Options& options_;
  CLI::App* command_ = nullptr;
};

/// An error in a shader goes on with the line of source.
int complain(const std::string& message, int status, bool quotes_source = false) {
  const std::size_t end = quotes_source ? message.rfind("\n  ") : std::string::npos;
  show_error(printable(message.substr(0, end)) +
             (end == std::string::npos ? "" : '\n' + printable(message.substr(end + 1))));
  return status;
}

int parse_and_run(std::vector<std::string> arguments, Options& options) {
  CommandLine line(options);
  const std::string first = arguments.empty() ? "" : arguments[0];
  const bool names_command =
      !line.app.get_subcommands([&](CLI::App* command) { return command->get_name() == first; })
           .empty();
  if (!names_command && first != "--help" && first != "-h" && first != "--version")
    arguments.insert(arguments.begin(), "view");
  try {
    std::ranges::reverse(arguments);
    line.app.parse(arguments);
  } catch (const CLI::Success& request) {
    return line.app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what() + std::string("; see rasterlab ") +
                     (names_command ? first + " " : "") + "--help");
  }
  return std::cout.flush() ? 0 : complain("cannot write to standard output", kBadInput);
}

}  // namespace

int run_command_line(std::vector<std::string> arguments, Options options) {
  try {
    return parse_and_run(std::move(arguments), options);
  } catch (const UsageError& error) {
    return complain(error.what(), kBadUsage);
  } catch (const GlslError& error) {
    return complain(error.what(), kBadInput, true);
  } catch (const std::bad_alloc&) {
    return complain("there is not enough memory for this", kBadInput);
  } catch (const std::exception& error) {
    return complain(error.what(), kBadInput);
  }
}

}  // namespace rasterlab
