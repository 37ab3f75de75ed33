#include <rasterizer/glsl/material.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/window/controls.hpp>
#include <rasterlab/window/shader_controls.hpp>

namespace rasterlab {
namespace {

constexpr std::size_t kMostShaders = 8;
constexpr std::size_t kMostUniforms = 100;
constexpr std::size_t kMostColumns = 16;

/// One vector of a uniform. A shader says nothing of its range, so the numbers are dragged.
bool edit_column(const GlslVariable& uniform, std::span<double> numbers) {
  using Kind = GlslVariable::Kind;
  const auto count = static_cast<int>(numbers.size());
  if (uniform.kind == Kind::boolean) {
    bool changed = false;
    for (int k = 0; double& number : numbers) {
      if (k > 0) ImGui::SameLine();
      bool on = number != 0;
      changed = ImGui::Checkbox(say("##", k++).c_str(), &on) || changed;
      number = on ? 1 : 0;
    }
    return changed;
  }
  const std::string name = lower_case(uniform.name);
  if (uniform.kind == Kind::number && count >= 3 &&
      (name.find("colo") != std::string::npos || name.find("tint") != std::string::npos)) {
    glm::vec3 color(numbers[0], numbers[1], numbers[2]);
    if (!ImGui::ColorEdit3("##color", &color.x,
                           ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR))
      return false;
    std::copy_n(&color.x, 3, numbers.begin());
    if (count == 4 && numbers[3] == 0) numbers[3] = 1;
    return true;
  }
  const bool is_whole = uniform.kind != Kind::number;
  const auto speed =
      static_cast<float>(std::max(is_whole ? 0.1 : 0.01, std::abs(numbers[0]) / 100));
  return ImGui::DragScalarN("##numbers", ImGuiDataType_Double, numbers.data(), count, speed,
                            nullptr, nullptr, is_whole ? "%.0f" : "%.3g",
                            is_whole ? 0 : ImGuiSliderFlags_NoRoundToFormat);
}

void uniform_control(Session& session, const std::string& key, const GlslMaterial& own,
                     const GlslVariable& uniform) {
  caption(uniform.name, uniform.type);
  const Json* given = session.document().find(key);
  if (const std::string word = own.word_of(uniform.name); !word.empty())
    return paragraph(word, kCool);
  if (uniform.kind == GlslVariable::Kind::sampler) {
    std::string file = given != nullptr ? given->value("texture", *given).dump() : "";
    if (file.starts_with('"')) file = given->at("texture");
    if (edit_text("##file", file)) session.set(key, {{"texture", file}});
    return;
  }
  std::vector<double> numbers = own.shader.get(uniform.name);
  bool changed = false;
  for (std::size_t column = 0; column < std::min(numbers.size() / uniform.rows, kMostColumns);
       ++column) {
    ImGui::PushID(static_cast<int>(column));
    if (column > 0) caption("");
    changed =
        edit_column(uniform, std::span(numbers).subspan(column * uniform.rows, uniform.rows)) ||
        changed;
    ImGui::PopID();
  }
  if (!changed) return;
  Json value = Json::array();
  for (const double number : numbers)
    value.push_back(uniform.kind == GlslVariable::Kind::number ? to_json(static_cast<float>(number))
                                                               : Json(std::llround(number)));
  session.set(key, value.size() == 1 ? value[0] : value);
}

void show_shader(Session& session, std::size_t entry, const GlslMaterial& own) {
  const std::string object = say("objects.", entry);
  const bool adjusts = session.document().find(object + ".adjust.shader") != nullptr;
  const std::string key = object + (adjusts ? ".adjust.shader." : ".material.shader.");
  for (std::size_t k = 0;
       session.document().find(key + "vertex") != nullptr && k < own.shader.attributes().size();
       ++k) {
    const GlslVariable& attribute = own.shader.attributes()[k];
    if (!attribute.is_used) continue;
    caption(attribute.name, attribute.type);
    paragraph(say("the mesh's ", own.shader.source_of(k)), kCool);
  }
  for (std::size_t shown = 0; const GlslVariable& uniform : own.shader.uniforms()) {
    if (!uniform.is_used || ++shown > kMostUniforms) continue;
    ImGui::PushID(uniform.name.c_str());
    uniform_control(session, key + "uniforms." + uniform.name, own, uniform);
    ImGui::PopID();
  }
}

void choose_show(Session& session) {
  Way way = session.way();
  for (const auto& [label, show] :
       {std::pair("Colours", ""), {"Find bugs", "undefined"}, {"Cost", "instructions"}}) {
    if (*show != 0) ImGui::SameLine();
    if (chip(label, way.show == show)) way.show = show;
  }
  paragraph("Click a pixel to step through its shader.", kFaint);
  if (way != session.way()) session.set_way(way);
}

}  // namespace

std::string legend_of_show(const std::string& show) {
  if (show == "undefined")
    return "Magenta where something undefined happened. Click there to go to its line";
  if (show == "instructions")
    return "Instructions: 10 blue, 100 teal, 1,000 yellow, 10,000 red, 100,000 white";
  if (show.empty()) return "";
  const GlslView view = parse_glsl_view(show);
  return say(view.name, " after line ", view.line, " of ", view.file,
             ". Black is 0 or less; purple, not run");
}

void shader_controls(Session& session) {
  if (has_own_shaders(session.scene()) || !session.way().show.empty()) choose_show(session);
  // A change builds the scene anew, so the shaders are collected first.
  std::map<std::size_t, std::shared_ptr<const GlslMaterial>> shaders;
  for (const Object& object : session.scene().objects) {
    const auto own = std::dynamic_pointer_cast<const GlslMaterial>(object.material.shader);
    if (own && shaders.size() < kMostShaders) shaders.emplace(object.origin->entry, own);
  }
  for (const auto& [entry, own] : shaders) {
    const std::string title = shaders.size() == 1 ? "Shader" : say("Shader of object ", entry);
    ImGui::PushID(static_cast<int>(entry));
    if (ImGui::CollapsingHeader(
            title.c_str(), entry == shaders.begin()->first ? ImGuiTreeNodeFlags_DefaultOpen : 0))
      show_shader(session, entry, *own);
    ImGui::PopID();
  }
}

}  // namespace rasterlab
