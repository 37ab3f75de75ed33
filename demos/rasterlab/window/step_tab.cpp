#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/window/step_tab.hpp>

namespace rasterlab {

void StepTab::load() {
  Way way = session().way();
  way.pipeline = Pipeline::fast;
  way.buffer = Buffer::color;
  if (way != way_) renderer_ = Renderer(way.render_options());
  way_ = way;
  scene_ = session().scene();
  view_.stepper.load(Recording(scene_, renderer_), session().way().buffer,
                     way.render_options().rules.get());
}

void StepTab::catch_up() {
  const Session::Revision seen = std::exchange(seen_, session().revision());
  if (seen.camera != seen_.camera) is_loaded_ = session().attempt([&] { load(); });
  if (!is_loaded_) return;
  if (seen.input != seen_.input) {
    const Options& options = session().options();
    if (!wanted_pixel)
      wanted_pixel = options.pixel.empty() ? session().lesson().pixel
                                           : parse_pair("--pixel", options.pixel, ',');
    if (wanted_pixel) {
      // This stands if no triangle is in line with the pixel.
      view_.stepper.go_to({});
      view_.stepper.step(Level::draw, -1);
    } else {
      view_.stepper.pick_opening();
    }
    view_.shows_history = options.window.stage == "history";
    const bool is_given = !options.window.stage.empty() && !view_.shows_history;
    view_.stepper.go_to_stage(static_cast<Stage>(place_in(
        kStageNames, is_given ? options.window.stage : session().lesson().stage, "stage")));
  }
  if (wanted_pixel)
    view_.stepper.pick(*std::exchange(wanted_pixel, {}) * session().scene().settings.supersample);
  go_to(take_wanted());
}

Stepper& StepTab::stepper() {
  catch_up();
  if (!is_loaded_) throw Error(session().error);
  return view_.stepper;
}

void StepTab::add_to(Address& address) const {
  if (!is_loaded_) return;
  address.insert(
      address.end(),
      {{"draw", say(view_.stepper.moment().draw)},
       {"triangle", say(view_.stepper.moment().primitive)},
       {"pixel", say(view_.stepper.pixel().x, ",", view_.stepper.pixel().y)},
       {"stage",
        say(view_.shows_history ? "history" : name_in(kStageNames, view_.stepper.stage()))}});
}

/// Without a draw, a pixel leads to the triangle that is seen there.
void StepTab::go_to(const Address& address) {
  const std::optional<std::size_t> draw = number_in(address, "draw");
  if (draw) view_.stepper.go_to({*draw, number_in(address, "triangle").value_or(0)});
  if (const auto text = value_in(address, "pixel")) {
    const glm::ivec2 pixel = parse_pair("pixel", *text, ',');
    draw ? view_.stepper.go_to_pixel(pixel) : view_.stepper.pick(pixel);
  }
  if (const auto stage = value_in(address, "stage")) {
    view_.shows_history = stage == "history";
    if (!view_.shows_history)
      view_.stepper.go_to_stage(static_cast<Stage>(place_in(kStageNames, *stage, "stage")));
  }
}

void StepTab::show(Area area, const std::string& key) {
  catch_up();
  if (is_loaded_) view_.show(area, key);
}

void StepTab::show_figure(Area area) {
  stepper();
  view_.show_figure(area);
}

}  // namespace rasterlab
