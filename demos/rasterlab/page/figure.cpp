#include <algorithm>
#include <sstream>

#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/lessons.hpp>
#include <rasterlab/model/plain_shader.hpp>
#include <rasterlab/page/figure.hpp>
#include <rasterlab/window/compare_tab.hpp>

namespace rasterlab {
namespace {

std::vector<std::string> split_at(char separator, const std::string& text) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream >> std::ws, part, separator);)
    parts.push_back(part.substr(0, part.find_last_not_of(" \n") + 1));
  return parts;
}

Options options_from(const Json& attributes) {
  Options options;
  options.input = lesson_named(attributes.value("lesson", "showcase")).name;
  options.scene.settings = split_at_spaces(attributes.value("set", ""));
  options.window.panes = split_at('|', attributes.value("panes", ""));
  options.drawing.buffer = attributes.value("buffer", "color");
  options.drawing.mistake = attributes.value("mistake", "");
  options.window.stage = attributes.value("stage", "");
  options.pixel = attributes.value("pixel", "");
  if (options.window.panes.size() > 4) throw Error("a figure has at most four panes");
  return options;
}

Json slider_range(double low, double high, bool whole, bool is_color = false) {
  return {{"low", low},
          {"high", high},
          {"whole", whole},
          {"parts", is_color ? Json{"red", "green", "blue"} : Json{"x", "y", "z"}}};
}

Json names_of(std::span<const std::string_view> names) {
  return std::vector<std::string>(names.begin(), names.end());
}

}  // namespace

Figure::Figure(const Json& attributes)
    : session_(options_from(attributes)), first_camera_(session_.scene().camera) {
  session_.times_frames = false;
  const std::size_t show = place_in({{"picture", "compare", "stage"}},
                                    attributes.value("show", "picture"), "kind of figure");
  for (const std::string& recipe :
       show == 1 ? first_panes(session_) : std::vector<std::string>(1 - show / 2))
    slots_.push_back({Pane(recipe)});
  if (show == 2) step_.emplace(session_);
  for (const std::string& control : split_at(',', attributes.value("controls", "")))
    controls_.push_back(describe(control));
  for (const std::string& stage : split_at(',', attributes.value("edit", "")))
    controls_.push_back(describe_source(stage));
}

/// If no object has a shader in the scene's own text, the main one gets a plain one.
Json Figure::describe_source(const std::string& stage) {
  place_in({{"vertex", "fragment"}}, stage, "stage of a shader");
  for (const Object& object : session_.scene().objects) {
    for (const char* holder : {"adjust", "material"}) {
      const std::string key =
          say("objects.", object.origin.value().entry, ".", holder, ".shader.", stage, ".source");
      if (const Json* text = session_.document().find(key))
        return {{"key", key},
                {"label", stage + " shader"},
                {"help", ""},
                {"value", *text},
                {"is_code", true}};
    }
  }
  if (has_own_shaders(session_.scene()))
    throw Error("the scene has no " + stage + " shader to edit");
  const PlainShader plain = plain_shader_for(session_.scene());
  session_.change([&](SceneDocument& document) {
    plain.put_into(document, {{"source", plain.vertex}}, {{"source", plain.fragment}});
  });
  if (!session_.error.empty()) throw Error(session_.error);
  return describe_source(stage);
}

Stepper& Figure::stepper() {
  if (!step_) throw Error(R"(this control needs show="stage")");
  return step_->stepper();
}

/// The controls that are not keys of a scene. False for any other.
bool Figure::describe_own(const std::string& key, Json& description) {
  const auto choice = [&](std::span<const std::string_view> names, std::string_view chosen) {
    description.update({{"choices", names_of(names)}, {"value", chosen}});
  };
  const auto place = [&](std::size_t now, std::size_t count) {
    description.update(
        {{"range", slider_range(0, static_cast<double>(count) - 1, true)}, {"value", now}});
  };
  if (key == "turn") description.update({{"range", slider_range(-180, 180, true)}, {"value", 0}});
  if (key == "frame") place(0, static_cast<std::size_t>(session_.animation().frames));
  if (key == "buffer") choice(kBufferNames, name_in(kBufferNames, session_.way().buffer));
  if (key == "mistake") choice(session_.way().mistake_names(), session_.way().mistake);
  if (key == "stage") choice(kStageNames, name_in(kStageNames, stepper().stage()));
  if (key == "pixel") place(stepper().pixel_number(), stepper().pixel_count());
  if (key == "triangle" && !stepper().at_end())
    place(stepper().moment().primitive, stepper().draw().mesh.primitive_count());
  return description.contains("value");
}

Json Figure::describe(const std::string& control) {
  auto [label, key] = label_and_key(control);
  if (label.empty()) label = label_for(steps_of(key).back());
  Json description{{"key", key}, {"label", label}, {"help", ""}};
  if (describe_own(key, description)) return description;

  using enum Field::Kind;
  Definitions defaults;
  const std::optional<Field> field = field_at(key, session_, defaults);
  if (!field || field->kind == other || field->kind == text)
    throw Error("there is no control for " + in_quotes(key));
  const Json* given = session_.document().find(key);
  Json value = given != nullptr ? *given : field->value();
  if (value.is_null())
    value = field->kind == choice ? Json(field->choices[0]) : Json(field->limits.usual.low);
  if (field->count > 1 && !value.is_array()) value = std::vector(field->count, value);
  description.update({{"help", field->help}, {"value", value}});
  if (field->kind == choice) description["choices"] = names_of(field->choices);
  if (field->kind == integer || field->kind == number) {
    description["range"] = slider_range(field->limits.usual.low, field->limits.usual.high,
                                        field->kind == integer, field->limits.is_color);
  }
  return description;
}

void Figure::set(const std::string& key, const Json& value) {
  if (key == "turn") {
    Camera camera = first_camera_;
    const glm::mat3 turn(rotate(glm::mat4(1), glm::radians(value.get<float>()), camera.up));
    camera.eye = camera.target + turn * (camera.eye - camera.target);
    session_.move_camera(camera);
  } else if (Way way = session_.way(); value.is_string() && way.set(key, value)) {
    session_.set_way(way);
  } else if (key == "frame") {
    session_.set_frame(value);
  } else if (key == "stage") {
    stepper().go_to_stage(static_cast<Stage>(place_in(kStageNames, value.get<std::string>(), key)));
  } else if (key == "pixel") {
    stepper().go_to_pixel_number(value);
  } else if (key == "triangle") {
    stepper().go_to({stepper().moment().draw, value});
  } else {
    session_.set(key, value);
  }
}

Json Figure::draw(const Json& values, int width, float density,
                  std::vector<const Image*>& pictures) {
  session_.error.clear();
  Json sources = Json::object();
  for (const auto& item : values.items()) {
    if (item.key().ends_with(".source")) {
      sources[item.key()] = item.value();
    } else if (std::exchange(values_[item.key()], item.value()) != item.value()) {
      set(item.key(), item.value());
    }
  }
  // The two stages must fit each other, so they are set together.
  if (!sources.empty()) {
    session_.change([&](SceneDocument& document) {
      for (const auto& item : sources.items()) document.set(item.key(), item.value());
    });
  }
  width = std::clamp(width, 16, 2048);
  density = clamp(density, 0.5f, 2.0f);
  const int count = std::max(static_cast<int>(slots_.size()), 1);
  const int columns = count == 4 || (count == 3 && width < 480) ? 2 : count;
  Json labels = Json::array();
  if (step_) {
    pictures = {&draw_stage(width, density)};
    labels.push_back("");
  }
  const Scene& scene = session_.scene();
  const float across = density * to_real(width) / to_real(columns);
  const glm::ivec2 size = clamp(glm::vec2(across, across / scene.aspect()), 1.0f, 4096.0f);
  for (Slot& slot : slots_) {
    // A tiny scene is about its single pixels, so they are enlarged as blocks.
    const bool is_tiny = scene.size.y <= 160;
    if (session_.refresh(slot.pane, slot.seen, is_tiny ? scene.size : size) && is_tiny)
      slot.pane.picture = enlarged(slot.pane.picture, size);
    pictures.push_back(&slot.pane.picture);
    labels.push_back(slot.pane.label());
  }
  const bool has_nan = session_.error.empty() && !session_.findings.empty();
  return {{"columns", columns},
          {"labels", labels},
          {"controls", controls_},
          {"text", has_nan ? session_.findings[0].message : session_.error}};
}

const Image& Figure::draw_stage(int width, float density) {
  constexpr int kNarrow = 600;
  const glm::ivec2 size = density * glm::vec2(width, width < kNarrow ? 720 : 600);
  if (!gui_) gui_.emplace();
  for (int frame = 0; frame < 2; ++frame) {  // Scroll bars take a frame to find their size.
    gui_->begin(size, density * (width < kNarrow ? 0.75f : 0.875f), {Event::Kind::redraw});
    const Area area = begin_whole_window();
    session_.attempt([&] { step_->show_figure(area); });
    ImGui::End();
    Gui::end();
  }
  return gui_->paint();
}

}  // namespace rasterlab
