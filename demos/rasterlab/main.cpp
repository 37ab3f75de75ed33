// The command line.
#include <algorithm>
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>

#include <rasterlab/commands/commands.hpp>

namespace {

using rasterlab::Options;

constexpr int kBadInput = 1;
constexpr int kBadUsage = 2;

/// A command that draws a scene, with the flags that all those have.
CLI::App* add_scene_command(CLI::App& app, const char* name, const char* help, Options& options,
                            void (*run)(const Options&)) {
  CLI::App* command = app.add_subcommand(name, help);
  command->callback([&options, run] { run(options); });
  command->add_option("INPUT", options.input, "A scene file, a model file or a lesson's name")
      ->type_name("");
  command->add_option("--size", options.size, "The picture's size in pixels")->type_name("WxH");
  command->add_option("--threads", options.threads, "At most so many threads; 0 is one per core")
      ->check(CLI::Range(0, 1 << 16).description(""))
      ->type_name("N");
  command->add_option("--pipeline", options.pipeline, "Which pipeline draws; fast by default")
      ->check(CLI::IsMember({"fast", "reference"}).description(""))
      ->type_name("fast|reference");
  command
      ->add_option("--set", options.settings,
                   "Change a setting, such as shading=flat, or any key, such as lights.0.color=2")
      ->allow_extra_args(false)
      ->type_name("KEY=VALUE");
  return command;
}

void describe(CLI::App& app, Options& options) {
  app.set_version_flag("--version", "rasterlab " RASTERLAB_VERSION);
  app.require_subcommand(1);

  CLI::App* render =
      add_scene_command(app, "render", "Draw a scene into an image file", options, rasterlab::run_render);
  render->add_option("-o,--output", options.output, "The image to write")->required()->type_name("FILE");

  CLI::App* bench = add_scene_command(app, "bench", "Time a scene", options, rasterlab::run_bench);
  bench->add_option("--frames", options.frames, "How many frames to time")
      ->check(CLI::Range(1, 1'000'000).description(""))
      ->type_name("N");
  bench->add_flag("--json", options.json, "Print JSON");
}

int complain(const char* message, int status) {
  std::cerr << "rasterlab: " << message << '\n';
  return status;
}

int run(std::vector<std::string> arguments) {
  Options options;
  CLI::App app("A software rasterizer that shows its work.", "rasterlab");
  describe(app, options);
  try {
    std::reverse(arguments.begin(), arguments.end());
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw rasterlab::UsageError(error.what() + std::string("; see rasterlab --help"));
  }
  return std::cout.flush() ? 0 : complain("cannot write to standard output", kBadInput);
}

}  // namespace

int main(int count, char** arguments) {
  try {
    return run({arguments + 1, arguments + count});
  } catch (const rasterlab::UsageError& error) {
    return complain(error.what(), kBadUsage);
  } catch (const std::bad_alloc&) {
    return complain("there is not enough memory for this", kBadInput);
  } catch (const std::exception& error) {
    return complain(error.what(), kBadInput);
  }
}
