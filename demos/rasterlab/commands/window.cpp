// view, step and compare
#include <iostream>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/gui/event_loop.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/commands/keys.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/window/app.hpp>
#include <rasterlab/window/compare_tab.hpp>

namespace rasterlab {
namespace {

void run_window(const Options& options, std::optional<TabName> tab) {
  const glm::ivec2 size = options.window.size.empty()
                              ? glm::ivec2(1280, 720)
                              : parse_pair("--window", options.window.size, 'x');
  blame_flag("--window", [&] { checked_area(size.x, size.y); });
  const std::filesystem::path fallback = free_name(".png");
  App app(options, tab);
  check_outputs(options);
  if (!options.pixel.empty()) {
    const glm::ivec2 pixel = parse_pair("--pixel", options.pixel, ',');
    const glm::ivec2 picture = app.session().scene().size;
    blame_flag("--pixel", [&] { require_pixel(pixel.x, pixel.y, picture.x, picture.y); });
  }
  app.resize(size);
  press_keys(app, options.window.keys);
  app.come_to_rest();
  if (!options.window.screenshot.empty()) app.paint();
  if (!app.session().error.empty()) throw Error(app.session().error);
  if (options.wants_transcript())
    return write_file(as_path(options.window.screenshot), app.transcript());
  if (!options.window.screenshot.empty())
    return save_image(as_path(options.window.screenshot), app.paint());
  if (const std::unique_ptr<Display> display = Display::open(size)) return run_loop(app, *display);

  Options still = options;
  still.output = fallback.string();
  tab ? save_png(fallback, app.paint()) : run_render(still);
  std::cout << "There is no display, so the picture is in " << name_of(absolute(fallback)) << '\n';
}

}  // namespace

void run_view(const Options& options) { run_window(options, std::nullopt); }

void run_step(const Options& options) {
  if (!options.window.stage.empty() && options.window.stage != "history")
    blame_flag("--stage", [&] { place_in(kStageNames, options.window.stage, "stage"); });
  run_window(options, TabName::step);
}

void run_compare(const Options& options) {
  if (options.window.panes.size() == 1 || options.window.panes.size() > 4)
    throw UsageError("--pane: give it two to four times");
  if (!options.window.panes.empty()) {
    const SceneDocument document = open_input(options);
    for (const std::string& recipe : options.window.panes)
      blame_flag("--pane", [&] { Pane(recipe).prepare(document, way_of(options)); });
  }
  if (options.output.empty() && options.window.labels_only)
    throw UsageError("--labels-only is for the sheet that --output writes");
  if (options.output.empty()) return run_window(options, TabName::compare);
  if (!options.window.keys.empty() || !options.window.size.empty())
    throw UsageError("--keys and --window are for the window, which --output does not open");
  const Session session(options);
  check_outputs(options);
  save_image(as_path(options.output), comparison_sheet(session));
}

}  // namespace rasterlab
