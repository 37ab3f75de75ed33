// Choosing what to compare. compare_pictures.cpp shows it.
#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/difference.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/window/compare_tab.hpp>

namespace rasterlab {
namespace {

struct Preset {
  std::string_view name;
  std::vector<std::string> panes;
};

const std::vector<Preset>& presets() {
  static const std::vector<Preset> all{
      {"as opened", {}},
      {"shading", {"Flat: shading=flat", "Gouraud: shading=gouraud", "Phong: shading=phong"}},
      {"highlights", {"Phong: specular=phong", "Blinn: specular=blinn"}},
      {"filters",
       {"Nearest: filter=nearest", "Bilinear: filter=bilinear", "Trilinear: filter=trilinear",
        "Anisotropic: filter=anisotropic"}},
      {"shadows", {"Volumes: shadows=volumes", "Maps: shadows=maps"}},
      {"samples",
       {"1 sample: supersample=1", "4 samples: supersample=2", "16 samples: supersample=4"}},
      {"tone maps",
       {"Clamp: tone_map=clamp", "Largest channel: tone_map=max", "Reinhard: tone_map=reinhard",
        "Filmic: tone_map=filmic"}},
      {"Phong and pbr", {"Phong: shading=phong", "Physically based: shading=pbr"}},
      {"multisampling",
       {"None: multisample=1", "4 samples: multisample=4", "8 samples: multisample=8"}},
      {"pipelines", {"Fast: pipeline=fast", "Reference: pipeline=reference"}},
      {"a mistake", {"Correct: mistake=none", "Mistaken:"}}};
  return all;
}

}  // namespace

std::vector<std::string> first_panes(const Session& session) {
  if (!session.options().window.panes.empty()) return session.options().window.panes;
  if (const std::string& mistake = session.options().drawing.mistake;
      !mistake.empty() && mistake != "none")
    return {"Correct: mistake=none", mistake + ":"};
  if (session.lesson().compare.size() >= 2) return session.lesson().compare;
  if (session.document().find("objects.*.adjust.shader.vertex") != nullptr ||
      session.document().find("objects.*.material.shader.vertex") != nullptr)
    return {"GLSL:", "Phong: objects.*.adjust.shader=null"};
  return presets()[1].panes;
}

std::string cost_of(const Pane& pane, std::optional<std::uint64_t> evaluations) {
  return pane.time_taken() +
         (evaluations ? say(", ", with_commas(*evaluations), " lighting evaluations") : "");
}

void CompareTab::set_panes(const std::vector<std::string>& recipes) {
  slots_.clear();
  for (const std::string& recipe : recipes) slots_.push_back({Pane(recipe)});
  // A lesson's pixel is where its panes differ, so the last divider passes just left of it. The
  // last pane then shows the spot itself, next to what the one before makes of it.
  constexpr float kBeside = 0.06f;  // Of the width: about the radius of a highlight.
  const auto dividers = static_cast<float>(recipes.size() - 1);
  float last = dividers / (dividers + 1);
  if (const std::optional<glm::ivec2> pixel = session().lesson().pixel)
    last = clamp(to_real(pixel->x) / to_real(session().scene().size.x) - kBeside, 0.25f, 0.8f);
  for (std::size_t k = 0; k < wipes_.size(); ++k)
    wipes_[k] = last * static_cast<float>(k + 1) / dividers;
}

void CompareTab::choose_preset(std::size_t preset) {
  preset_ = preset % presets().size();
  set_panes(preset_ == 0 ? first_panes(session()) : presets()[preset_].panes);
}

void CompareTab::add_to(Address& address) const {
  std::vector<std::string> recipes;
  for (const Slot& slot : slots_) recipes.push_back(slot.pane.recipe());
  if (recipes != first_panes(session())) {
    for (const std::string& recipe : recipes) address.emplace_back("pane", recipe);
  }
  if (wipe_) address.emplace_back("wipe", "true");
  if (shows_difference_) address.emplace_back("difference", "true");
  const glm::ivec2 pixel = focus_ * glm::vec2(session().scene().size);
  address.emplace_back("pixel", say(pixel.x, ",", pixel.y));
}

void CompareTab::go_to(const Address& address) {
  if (address.empty()) return;
  wipe_ = value_in(address, "wipe") == "true";
  shows_difference_ = value_in(address, "difference") == "true";
  if (const auto pixel = value_in(address, "pixel"))
    focus_ = saturate((glm::vec2(parse_pair("pixel", *pixel, ',')) + 0.5f) /
                      glm::vec2(session().scene().size));
  const std::vector<std::string> recipes = values_in(address, "pane");
  if (recipes.size() == 1 || recipes.size() > 4) throw Error("pane: give it two to four times");
  if (!recipes.empty()) set_panes(recipes);
}

void CompareTab::show(Area area, const std::string& key) {
  if (std::exchange(input_seen_, session().revision().input) != session().revision().input) {
    choose_preset(0);
    const glm::vec2 size = session().scene().size;
    focus_ = session().lesson().pixel ? (glm::vec2(*session().lesson().pixel) + 0.5f) / size
                                      : glm::vec2(0.5f);
  }
  go_to(take_wanted());
  if (key == "w") wipe_ = !wipe_;
  if (key == "d") shows_difference_ = !shows_difference_;
  if (key == "n") choose_preset(preset_ + 1);

  panel("compare controls", area.cut_aside(em(21), 0.3f), [&] { show_controls(); });
  const bool has_room = area.size().y > em(28) && !is_narrow();
  Area below = has_room ? area.cut_bottom(em(9)) : area;
  panel("panes", area, [&] { wipe_ ? show_wipe(area) : show_grid(area); }, true);
  if (!has_room) return;
  panel("magnifier", below.cut_left(em(6.7f) * static_cast<float>(slots_.size()) + em(1)),
        [&] { show_magnifier(); });
  panel("plot", below, [&] { show_plot(); });
}

void CompareTab::show_controls() {
  lesson_controls(session());
  if (!ImGui::CollapsingHeader("Comparison", ImGuiTreeNodeFlags_DefaultOpen)) return;
  if (chip("Grid", !wipe_)) wipe_ = false;
  ImGui::SameLine();
  if (chip("Wipe", wipe_)) wipe_ = true;
  ImGui::SameLine();
  ImGui::Checkbox("Difference", &shows_difference_);
  tooltip("Show each pane's difference from the first, four times as strong");

  std::vector<std::string_view> names;
  for (const Preset& preset : presets()) names.push_back(preset.name);
  caption("compare");
  if (choose("##preset", names, preset_)) choose_preset(preset_);
  std::vector<std::string> recipes;
  bool changed = false;
  for (const Slot& slot : slots_) {
    ImGui::SetNextItemWidth(-1);
    recipes.push_back(slot.pane.recipe());
    changed = edit_text(say("##pane", recipes.size()).c_str(), recipes.back()) || changed;
    tooltip("Label: KEY=VALUE KEY=VALUE, and then Enter");
  }
  if (recipes.size() < 4 && ImGui::Button("Add a pane")) recipes.push_back(recipes.back());
  if (slots_.size() == 3) ImGui::SameLine();
  if (slots_.size() > 2 && ImGui::Button("Remove the last")) recipes.pop_back();
  if (changed || recipes.size() != slots_.size()) set_panes(recipes);

  key_control(session(), "objects.*.adjust.shininess");
  show_tessellation();
  way_controls(session());
  if (ImGui::CollapsingHeader("Scene")) scene_controls(session());
}

/// One slider for all the curved shapes. A knot is long, and gets four times as many segments.
void CompareTab::show_tessellation() {
  const Json* objects = session().document().find("objects");
  std::vector<std::pair<std::string, int>> shapes;
  int tessellation = 48;
  for (std::size_t k = 0; objects != nullptr && k < objects->size(); ++k) {
    const auto mesh = (*objects)[k].find("mesh");
    if (mesh == (*objects)[k].end() || !mesh->contains("shape")) continue;
    const auto* shape = mesh->at("shape").get_ptr<const std::string*>();
    if (shape == nullptr || *shape == "plane" || *shape == "cube") continue;
    const auto& [key, factor] =
        shapes.emplace_back(say("objects.", k, ".mesh.fineness"), *shape == "torus_knot" ? 4 : 1);
    if (const Json* given = session().document().find(key); given != nullptr && given->is_number())
      tessellation = given->get<int>() / factor;
  }
  if (shapes.empty()) return;
  caption("tessellation", "Segments around each curved shape");
  if (!ImGui::SliderInt("##tessellation", &tessellation, 3, 256, "%d",
                        ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp))
    return;
  session().change([&](SceneDocument& document) {
    for (const auto& [key, factor] : shapes) document.set(key, tessellation * factor);
  });
}

int CompareTab::play() {
  const bool has_counted =
      std::ranges::all_of(slots_, [](const Slot& slot) { return slot.evaluations.has_value(); });
  return has_counted ? -1 : Session::kRestMilliseconds;
}

void CompareTab::refresh(glm::ivec2 size) {
  for (Slot& slot : slots_) {
    if (!session().refresh(slot.pane, slot.seen, size)) continue;
    differences_.clear();
    if (slot.pane.picture.width() == size.x && slot.pane.picture.height() == size.y) {
      slot.evaluations.reset();
    } else {
      slot.pane.picture = Image(size.x, size.y);
      slot.evaluations = 0;
    }
  }
  // Counting draws each frame again, so it waits for the end of a drag, and for a slow frame
  // longer.
  for (Slot& slot : slots_) {
    if (slot.evaluations ||
        (slot.pane.milliseconds > 15 ? session().is_moving() : session().is_dragging))
      continue;
    slot.evaluations = 0;
    session().attempt([&] { slot.evaluations = slot.pane.count_lighting(); });
  }
  if (!shows_difference_) differences_.clear();
  if (!shows_difference_ || !differences_.empty()) return;
  const Image& first = slots_.front().pane.picture;
  for (const Slot& slot : slots_)
    differences_.push_back(differences_.empty() ? first
                                                : difference_image(first, slot.pane.picture));
}

}  // namespace rasterlab
