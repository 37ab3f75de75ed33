#include <algorithm>
#include <ranges>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/model/variable_value.hpp>
#include <rasterlab/window/step_tab.hpp>

namespace rasterlab {

void StepTab::load() {
  Way way = session().way();
  way.pipeline = Pipeline::fast;
  way.buffer = Buffer::color;
  if (way != way_) renderer_ = Renderer(way.render_options());
  way_ = way;
  scene_ = session().scene();
  const auto load_stepper = [&] {
    view_.stepper.load(Recording(scene_, renderer_), session().way().buffer,
                       way.render_options().rules.get());
  };
  is_heavy_ = milliseconds_of(load_stepper) > 40;
}

const Image* StepTab::newer_picture(glm::ivec2 size) {
  if (!lags_) return nullptr;
  session().refresh(finished_, seen_finished_, size);
  return &finished_.picture;
}

int StepTab::play() {
  if (lags_) return Session::kRestMilliseconds;
  return is_loaded_ ? view_.play() : -1;
}

void StepTab::catch_up() {
  lags_ = false;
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
    view_.shader = {};
    view_.shows_history = options.window.stage == "history";
    wants_source =
        wants_source || (options.window.stage.empty() && session().lesson().title.empty());
    const bool is_given = !options.window.stage.empty() && !view_.shows_history;
    view_.stepper.go_to_stage(static_cast<Stage>(place_in(
        kStageNames, is_given ? options.window.stage : session().lesson().stage, "stage")));
  }
  if (wanted_pixel)
    view_.stepper.pick(*std::exchange(wanted_pixel, {}) * session().scene().settings.supersample);
  const Address address = take_wanted();
  if (std::exchange(wants_source, false) && has_own_shaders(scene_) && !value_in(address, "stage"))
    go_to_source();
  go_to(address);
}

void StepTab::go_to_source() {
  const std::optional<RecordedFragment>& fragment = view_.stepper.view().fragment;
  if (fragment && fragment->trace.source) {
    view_.shows_history = false;
    view_.stepper.go_to_stage(Stage::shading);
  }
  view_.shader.go_to_undefined(view_.stepper);
}

void StepTab::show_variable(const SourcePlace& place) {
  clicked_variable = say(place.file, ":", place.line, ":", place.name);
  std::ranges::replace(*clicked_variable, ' ', '_');
}

std::optional<SourcePlace> StepTab::source_place() {
  if (!is_loaded_ || view_.shows_history || view_.shader.trace_in(view_.stepper) == nullptr)
    return std::nullopt;
  return view_.shader.place(view_.stepper);
}

std::string StepTab::describe_variable(const SourcePlace& place) {
  const glm::ivec2 pixel = stepper().pixel();
  const ShaderPanel& panel = view_.shader;
  for (const SceneFragment& fragment : std::views::reverse(view_.stepper.history().fragments)) {
    if (fragment.trace.file == place.file)
      return variable_value(fragment.trace, panel.fragment_stop, place.line, place.name,
                            say("pixel ", pixel));
    const VertexRecord& vertex = fragment.vertices[panel.vertex % 3];
    if (vertex.trace.file == place.file)
      return variable_value(vertex.trace, panel.vertex_stop, place.line, place.name,
                            say("vertex ", name_in({{"A", "B", "C"}}, panel.vertex % 3),
                                " of the triangle at pixel ", pixel));
  }
  return say("This shader does not run at pixel ", pixel, ". Click another.");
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
  const ShaderPanel& shader = view_.shader;
  const bool is_vertex = view_.stepper.stage() == Stage::vertex;
  if (is_vertex && shader.vertex != 0) address.emplace_back("vertex", say(shader.vertex));
  if (const std::size_t stop = is_vertex ? shader.vertex_stop : shader.fragment_stop; stop != 0)
    address.emplace_back("step", say(stop));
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
    ShaderPanel& shader = view_.shader;
    shader.vertex = number_in(address, "vertex").value_or(0);
    (stage == "vertex" ? shader.vertex_stop : shader.fragment_stop) =
        number_in(address, "step").value_or(0);
  }
}

void StepTab::show(Area area, const std::string& key) {
  const Session::Revision& now = session().revision();
  lags_ = is_loaded_ && is_heavy_ && session().is_moving() && !wanted_pixel &&
          now.input == seen_.input && now.camera != seen_.camera;
  if (!lags_) catch_up();
  if (is_loaded_) view_.show(area, key);
}

void StepTab::show_figure(Area area) {
  stepper();
  is_figure_ = true;
  view_.show_figure(area);
}

}  // namespace rasterlab
