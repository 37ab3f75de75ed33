#include <algorithm>
#include <bit>

#include <rasterizer/inspect/catalogue/mistakes.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/gui/orbit.hpp>
#include <rasterlab/window/controls.hpp>

namespace rasterlab {
namespace {

/// The defaults that hold at a key. A model brings its own materials, and a shape its own
/// tessellation.
void take_defaults(Definitions& defaults, const Session& session, const std::string& key) {
  const std::vector<std::string> steps = steps_of(key);
  if (steps[0] != "objects" || steps.size() < 2) return;
  for (const Object& object : session.scene().objects) {
    if (steps[1] == "*" ? !object.casts_shadow : steps[1] != say(object.origin->entry)) continue;
    defaults.material = object.material;
    break;
  }
  if (const Json* shape = session.document().find(say("objects.", steps[1], ".mesh.shape"))) {
    read_fields({Json{{"shape", *shape}}, session.document().name()},
                fields_of(defaults.mesh, defaults.assets));
    if (defaults.mesh.shape) defaults.mesh.fineness = default_fineness(*defaults.mesh.shape);
  }
}

bool edit_numbers(const Field& field, Json& value) {
  std::array<float, 3> numbers{};
  for (std::size_t k = 0; k < field.count; ++k)
    numbers[k] = (value.is_array() ? value[k] : value).get<float>();
  const auto low = static_cast<float>(field.limits.usual.low);
  const auto high = static_cast<float>(field.limits.usual.high);
  const bool whole = field.kind == Field::Kind::integer;
  const char* format = whole ? "%.0f" : "%.3g";
  const ImGuiSliderFlags flags = ImGuiSliderFlags_NoRoundToFormat |
                                 (low > 0 && high > 40 * low ? ImGuiSliderFlags_Logarithmic : 0);
  const bool changed = field.limits.is_color
                           ? ImGui::ColorEdit3("##value", numbers.data(),
                                               ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR |
                                                   ImGuiColorEditFlags_NoInputs)
                           : ImGui::SliderScalarN("##value", ImGuiDataType_Float, numbers.data(),
                                                  static_cast<int>(field.count), &low, &high,
                                                  field.count == 3 ? "%.2g" : format, flags);
  bool scaled = false;
  if (field.limits.is_color) {
    const float before = std::ranges::max(numbers);
    float strength = before;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-1);
    scaled = ImGui::SliderFloat("##strength", &strength, 0, field.name == "color" ? 4 : 1, "%.2f",
                                ImGuiSliderFlags_NoRoundToFormat);
    for (float& channel : numbers)
      channel = !scaled ? channel : before > 0 ? channel * strength / before : strength;
  }
  value = Json::array();
  for (std::size_t k = 0; k < field.count; ++k)
    value.push_back(to_json(whole ? std::round(numbers[k]) : numbers[k]));
  if (field.count == 1) value = Json(value[0]);
  return changed || scaled;
}

bool edit_value(const Field& field, Json& value) {
  if (field.kind == Field::Kind::flag) {
    bool on = value.get<bool>();
    const bool changed = ImGui::Checkbox("##value", &on);
    value = on;
    return changed;
  }
  if (field.kind == Field::Kind::choice) {
    std::size_t chosen = place_in(field.choices, value.get<std::string>(), field.name);
    const bool changed = choose("##value", field.choices, chosen);
    value = field.choices[chosen];
    return changed;
  }
  if (field.name == "multisample") {
    auto power = static_cast<std::size_t>(std::countr_zero(value.get<unsigned>()));
    const bool changed = choose("##value", {{"1", "2", "4", "8"}}, power);
    value = 1 << power;
    return changed;
  }
  if (field.kind != Field::Kind::text && field.kind != Field::Kind::other)
    return edit_numbers(field, value);
  std::string text = field.kind == Field::Kind::text ? value.get<std::string>() : value.dump();
  const bool changed = edit_text("##value", text);
  value = field.kind == Field::Kind::other && Json::accept(text) ? Json::parse(text) : Json(text);
  return changed;
}

Json first_value(const Field& field) {
  if (field.kind == Field::Kind::choice) return field.choices[0];
  if (field.kind == Field::Kind::text) return "";
  return std::round(field.limits.usual.low + field.limits.usual.high) /
         (field.kind == Field::Kind::integer ? 1 : 2);
}

void field_control(Session& session, const std::string& key, const Field& field,
                   std::string label = "") {
  if (label.empty()) label = label_for(field.name);
  const Json* given = session.document().find(key);
  Json value = given != nullptr ? *given : field.value ? field.value() : Json::array();
  ImGui::PushID(key.c_str());
  caption(label, field.help);
  if (field.optional && field.name != "fineness" && field.name != "shape") {
    bool is_set = !value.is_null();
    if (ImGui::Checkbox("##set", &is_set)) session.set(key, is_set ? first_value(field) : Json());
    if (!value.is_null()) ImGui::SameLine();
    if (!value.is_null()) ImGui::SetNextItemWidth(-1);
  } else if (value.is_null()) {
    ImGui::NewLine();
  }
  if (!value.is_null() && edit_value(field, value)) session.set(key, value);
  ImGui::PopID();
}

void structure_controls(Session& session, const std::string& key, std::string_view schema);

/// A structure that may be absent, such as a map.
void optional_controls(Session& session, const std::string& key, const Field& field) {
  const Json* given = session.document().find(key);
  bool is_set = given != nullptr && !given->is_null();
  ImGui::PushID(key.c_str());
  if (ImGui::Checkbox("##set", &is_set)) {
    const Json fresh = field.name == "normal_map"
                           ? Json{{"pattern", "hills"}, {"from_heights", 0.02}}
                       : field.name == "bake_normals" ? Json{{"mesh", {{"shape", "sphere"}}}}
                                                      : Json::object();
    session.set(key, is_set ? fresh : Json());
  }
  ImGui::SameLine();
  if (ImGui::TreeNodeEx(say(field.name).c_str(), is_set ? 0 : ImGuiTreeNodeFlags_Leaf)) {
    if (is_set) structure_controls(session, key, field.schema);
    ImGui::TreePop();
  }
  ImGui::PopID();
}

void branch(Session& session, const std::string& label, const std::string& key,
            std::string_view schema) {
  if (!ImGui::TreeNode(label.c_str())) return;
  structure_controls(session, key, schema);
  ImGui::TreePop();
}

void structure_controls(Session& session, const std::string& key, std::string_view schema) {
  Definitions defaults;
  take_defaults(defaults, session, key);
  for (const Field& field : defaults.named(schema)) {
    const std::string inner = say(key, ".", field.name);
    if (field.kind != Field::Kind::other || field.name == "profile") {
      field_control(session, inner, field);
    } else if (field.schema == "mesh") {
      branch(session, "mesh", inner, "mesh");
    } else if (field.schema == "material") {
      const bool adjusts = session.document().find(key + ".adjust") != nullptr ||
                           session.document().find(key + ".material") == nullptr;
      if (adjusts == (field.name == "adjust")) branch(session, "material", inner, "material");
    } else if (field.schema != "shader" && !defaults.named(field.schema).empty()) {
      optional_controls(session, inner, field);
    }
  }
}

void list_controls(Session& session, const char* key, const char* schema, const Json& fresh) {
  if (!ImGui::TreeNode(key)) return;
  const auto length = [&] {
    return session.document().find(key) != nullptr ? session.document().find(key)->size() : 0;
  };
  for (std::size_t k = 0; k < std::min<std::size_t>(length(), 500); ++k) {
    if (!ImGui::TreeNode(say(schema, " ", k).c_str())) continue;
    structure_controls(session, say(key, ".", k), schema);
    if (ImGui::Button("Remove"))
      session.change([&](SceneDocument& document) { document.erase(say(key, ".", k)); });
    ImGui::TreePop();
  }
  if (ImGui::Button("Add")) {
    Json list = length() > 0 ? *session.document().find(key) : Json::array();
    list.push_back(fresh);
    session.set(key, list);
  }
  ImGui::TreePop();
}

}  // namespace

std::pair<std::string, std::string> label_and_key(const std::string& control) {
  const std::size_t colon = control.find(": ");
  if (colon == std::string::npos) return {"", control};
  return {control.substr(0, colon), control.substr(colon + 2)};
}

std::optional<Field> field_at(const std::string& key, const Session& session,
                              Definitions& defaults) {
  take_defaults(defaults, session, key);
  return defaults.at(key);
}

void key_control(Session& session, const std::string& control) {
  const auto [label, key] = label_and_key(control);
  Definitions defaults;
  const std::optional<Field> field = field_at(key, session, defaults);
  if (field && (field->kind != Field::Kind::other || field->name == "profile")) {
    field_control(session, key, *field, label);
  } else {
    paragraph("There is no control for " + key, kBad);
  }
}

void lesson_controls(Session& session, bool with_title) {
  const Lesson lesson = session.lesson();
  if (with_title && !lesson.title.empty()) heading(lesson.title);
  if (!lesson.text.empty()) paragraph(lesson.text);
  if (!lesson.try_it.empty()) paragraph("Try it. " + lesson.try_it, kCool);
  ImGui::PushID("lesson");
  for (const std::string& control : lesson.controls) key_control(session, control);
  ImGui::PopID();
}

void buffer_control(Session& session) {
  Way way = session.way();
  if (choose("##buffer", kBufferNames, way.buffer)) session.set_way(way);
}

void way_controls(Session& session) {
  caption("buffer");
  buffer_control(session);
  Way way = session.way();
  caption("pipeline");
  choose("##pipeline", {{"fast", "reference"}}, way.pipeline);
  caption("mistake");
  const std::vector<std::string_view> names = way.mistake_names();
  std::size_t mistake = way.mistake.empty() ? 0 : place_in(names, way.mistake, "mistake");
  if (choose("##mistake", names, mistake)) way.mistake = names[mistake];
  if (mistake > 0 && mistake <= classic_mistakes().size())
    paragraph(
        say(classic_mistakes()[mistake - 1].symptom, " ", classic_mistakes()[mistake - 1].cure),
        kBad);
  caption("from outside", "Look from a second camera, with the first one's frustum drawn");
  ImGui::Checkbox("##outside", &way.from_outside);
  if (way != session.way()) session.set_way(way);
}

void scene_controls(Session& session) {
  branch(session, "settings", "settings", "settings");
  branch(session, "camera", "camera", "camera");
  list_controls(session, "lights", "light", {{"position", {2, 4, 3}}});
  list_controls(session, "objects", "object", {{"mesh", {{"shape", "sphere"}}}});
  if (!ImGui::TreeNode("surroundings")) return;
  for (const char* key : {"background", "ambient", "sky"}) key_control(session, key);
  optional_controls(session, "environment", *Definitions().at("environment"));
  ImGui::TreePop();
}

void mouse_controls(Session& session, const Area& picture) {
  const ImGuiIO& io = ImGui::GetIO();
  const glm::vec2 drag = glm::vec2(io.MouseDelta) / picture.size().y;
  if (ImGui::IsItemActive() && io.MouseDown[0] && io.KeyShift) {
    if (drag != glm::vec2(0)) session.move_light(drag);
  } else if (Camera camera = session.scene().camera; follow_mouse(camera, picture.size().y)) {
    session.move_camera(camera);
  }
}

}  // namespace rasterlab
