#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/gui/transcript.hpp>
#include <rasterlab/lessons.hpp>
#include <rasterlab/window/app.hpp>

namespace rasterlab {

App::App(const Options& options, std::optional<TabName> tab)
    : session_(options), tab_(tab.value_or(lesson_tab())) {}

TabName App::lesson_tab() const {
  return static_cast<TabName>(place_in(kTabNames, session_.lesson().tab, "tab"));
}

Address App::address() const {
  Address address = address_of(session_);
  if (address.empty()) return address;
  address.emplace(address.begin() + 1, "tab", name_in(kTabNames, tab_));
  tab().add_to(address);
  return address;
}

void App::restore(const Address& address) {
  repaint();
  session_.attempt([&] { rasterlab::restore(session_, address); });
  tab_ = lesson_tab();
  session_.attempt([&] {
    if (const auto name = value_in(address, "tab"))
      tab_ = static_cast<TabName>(place_in(kTabNames, *name, "tab"));
  });
  tab().restore(address);
}

void App::save(const std::string& ending,
               const std::function<void(const std::filesystem::path&)>& write) {
  session_.attempt([&] {
    const std::filesystem::path path = free_name(ending);
    write(path);
    const Options& options = session_.options();
    if (options.is_in_page()) options.on_saved(absolute(path));
    session_.notice = "Saved " + name_of(options.is_in_page() ? path : absolute(path));
  });
}

void App::open(const std::string& input, const std::vector<std::string>& shaders) {
  const int opened = session_.revision().input;
  session_.open(input, shaders);
  if (session_.revision().input != opened && !session_.lesson().title.empty()) tab_ = lesson_tab();
}

void App::open_next_lesson(int direction) {
  const std::span<const LessonFile> lessons = lesson_files();
  const std::ptrdiff_t count = std::ssize(lessons);
  const std::ptrdiff_t now =
      std::ranges::find(lessons, session_.document().name().string(), &LessonFile::name) -
      lessons.begin();
  open(say(lessons.begin()[(now + count + direction) % count].name));
}

void App::handle_key(const std::string& key) {
  if (key >= "1" && key <= "4" && key.size() == 1) tab_ = static_cast<TabName>(key[0] - '1');
  if (key == "q") close();
  if (key == "s") session_.cycle("shading");
  if (key == "f") session_.cycle("filter");
  if (key == "h") session_.cycle("shadows");
  if (key == "o") session_.cycle("overlay");
  if (key == "r") session_.reset();
  if (key == "pageup" || key == "pagedown") open_next_lesson(key == "pageup" ? -1 : 1);
  if (key == "f12") wants_screenshot_ = true;
  if (key == "f2") save(".json", [&](const std::filesystem::path& path) { session_.save(path); });
  if (key == "b") {
    Way way = session_.way();
    way.buffer =
        static_cast<Buffer>((static_cast<std::size_t>(way.buffer) + 1) % kBufferNames.size());
    session_.set_way(way);
  }
}

void App::show_top_bar() {
  const float room = ImGui::GetWindowWidth();
  const bool is_short = room < em(68);
  const float tab_width = is_narrow() ? room / 4 - em(0.3f) : em(is_short ? 5 : 6);
  for (int number = 0; const char* name : {"View", "Step", "Compare", "Bench"}) {
    if (chip((is_short ? name : say(number + 1, "  ", name)).c_str(),
             tab_ == static_cast<TabName>(number), {tab_width, 0}))
      tab_ = static_cast<TabName>(number);
    if (++number < 4 || !is_narrow()) ImGui::SameLine();
  }

  std::vector<std::pair<const char*, const char*>> buttons{
      {is_short ? "Save" : "F2  Save scene", "f2"},
      {is_short ? "Screenshot" : "F12  Screenshot", "f12"}};
  if (!session_.options().is_in_page()) buttons.emplace_back(is_short ? "Quit" : "Q  Quit", "q");
  float start = room;
  for (const auto& [label, key] : buttons) start -= ImGui::CalcTextSize(label).x + em(1.3f);
  show_lessons(clamp(start - ImGui::GetCursorPosX() - em(0.4f), em(4), em(22)));
  ImGui::SameLine(start);
  for (const auto& [label, key] : buttons) {
    if (ImGui::Button(label)) handle_key(key);
    ImGui::SameLine();
  }
}

void App::show_lessons(float width) {
  ImGui::SetNextItemWidth(width);
  const std::string name = session_.document().name().filename().string();
  const glm::vec2 corner =
      glm::vec2(ImGui::GetCursorScreenPos()) + glm::vec2(ImGui::GetStyle().FramePadding);
  if (ImGui::BeginCombo("##lessons", "", ImGuiComboFlags_HeightLarge)) {
    for (std::string_view group; const LessonFile& lesson : lesson_files()) {
      if (std::exchange(group, lesson.group()) != lesson.group()) paragraph(say(group), kAccent);
      const std::string label = lesson.numbered_title();
      transcribe(label);
      ImGui::Indent();
      if (ImGui::Selectable(label.c_str(), lesson.name == name)) open(say(lesson.name));
      if (lesson.name == name) ImGui::SetItemDefaultFocus();
      ImGui::Unindent();
    }
    ImGui::EndCombo();
  }
  tooltip(
      "Page Down opens the next lesson, and Page Up the one before. Drop a model on the window to "
      "open it.");
  canvas().PushClipRect(corner, corner + glm::vec2(width - em(2), em(2)), true);
  const auto built_in = std::ranges::find(lesson_files(), name, &LessonFile::name);
  const bool has_number = built_in != lesson_files().end() && built_in->number > 0;
  write_at(corner, session_.lesson().title.empty()
                       ? "Lessons (now " + printable(name) + ")"
                       : say("Lesson", has_number ? say(" ", built_in->number) : "", ": ",
                             session_.lesson().title));
  canvas().PopClipRect();
}

void App::show(Area area, const std::string& key) {
  handle_key(key);
  session_.is_dragging = ImGui::IsAnyMouseDown();

  const float second_row = is_narrow() ? ImGui::GetFrameHeightWithSpacing() : 0;
  panel("top", area.cut_top(ImGui::GetFrameHeight() + second_row), [&] { show_top_bar(); }, true);
  if (!is_narrow() || !session_.notice.empty())
    panel(
        "keys", area.cut_bottom(em(1.1f)),
        [&] {
          session_.notice.empty() ? show_keys(tab().keys()) : paragraph(session_.notice, kGood);
        },
        true);
  report("error", area, session_.error, kBad);
  report("warnings", area, session_.warnings, kAccent);
  session_.attempt([&] { tab().show(area, key); });

  if (const std::optional<glm::ivec2> pixel = std::exchange(view_.picked, {})) {
    step_.wanted_pixel = pixel;
    step_.wants_source = true;
    tab_ = TabName::step;
  }
  Way way = session_.way();
  if (std::optional<std::string> variable = std::exchange(step_.clicked_variable, {})) {
    way.show = *variable;
    session_.set_way(way);
    tab_ = TabName::view;
  } else if (std::exchange(view_.wants_stepper, false)) {
    way.show.clear();
    session_.set_way(way);
    tab_ = TabName::step;
  } else if (std::exchange(view_.wants_comparison, false)) {
    compare_.restore({{"pane", "Colours:"}, {"pane", "show=" + std::exchange(way.show, "")}});
    session_.set_way(way);
    tab_ = TabName::compare;
  }
}

void App::handle(const Event& event) {
  using enum Event::Kind;
  if (event.kind == drop) open(event.text);
  if (event.kind == key || event.kind == press) session_.notice.clear();
  if (event.kind == key) session_.warnings.clear();
  if (event.kind == key) come_to_rest();
  Shell::handle(event);
  if (std::exchange(wants_screenshot_, false))
    save(".png", [&](const std::filesystem::path& path) { save_png(path, paint()); });
}

int App::pass_time() {
  constexpr int kBetweenLooksAtTheFile = 300;
  int wait = -1;
  session_.attempt([&] { wait = tab().play(); });
  if (session_.reload_if_changed() || wait >= 0) repaint();
  return wait < 0 && session_.watches_file() ? kBetweenLooksAtTheFile : wait;
}

std::string App::title() const {
  return say("rasterlab - ", name_of(session_.document().name().filename()), " - ", tab().status(),
             session_.error.empty() ? "" : " - error");
}

}  // namespace rasterlab
