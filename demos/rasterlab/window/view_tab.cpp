#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterizer/viewer/gui/orbit.hpp>
#include <rasterlab/window/shader_controls.hpp>
#include <rasterlab/window/view_tab.hpp>

namespace rasterlab {
namespace {

void choose_model_view(Session& session) {
  caption("camera", "The model's own cameras and lights, or ours");
  const std::vector<std::string_view> names(session.model_views().begin(),
                                            session.model_views().end());
  std::size_t chosen = session.document().view.value_or(0);
  if (choose("##view", names, chosen)) session.choose_view(chosen);
}

void choose_model_animation(Session& session) {
  const std::vector<std::size_t> playing = playing_animations(session.document());
  std::size_t chosen = playing.empty() ? 0 : playing[0];
  std::vector<std::string> labels;
  for (const ModelAnimation& animation : session.model_animations())
    labels.push_back(say(labels.size(), " ", printable(animation.name)));
  if (playing.size() > 1) labels[chosen] += say(", with ", playing.size() - 1, " more");
  caption("animation");
  const std::vector<std::string_view> names(labels.begin(), labels.end());
  if (choose("##animation", names, chosen)) session.choose_animation(chosen);
}

/// As on Shadertoy: it counts only while the button is down, and the press is negative afterwards.
void tell_mouse(Session& session, const Placed& placed) {
  const glm::vec4 before = session.scene().mouse;
  const glm::vec2 pixel = placed.under_mouse();
  const glm::vec2 at(pixel.x + 0.5f, placed.pixels.y - pixel.y - 0.5f);
  const glm::vec2 pressed(before.z, before.w);
  const glm::vec4 now = ImGui::IsItemActive() ? glm::vec4(at, before.z > 0 ? pressed : at)
                                              : glm::vec4(before.x, before.y, -abs(pressed));
  if (now != before) session.set("mouse", {now.x, now.y, now.z, now.w});
}

bool has_screen_shader(const Scene& scene) {
  return std::ranges::any_of(scene.objects, [](const Object& object) {
    return object.material.shader && object.mesh == screen_triangle();
  });
}

/// What such a shader draws depends on the picture's size, so the stepper needs the same one.
void take_size(Session& session, glm::ivec2 size) {
  if (size == session.scene().size) return;
  const Camera before = session.scene().camera;
  const Camera camera = fitted(before, session.scene().aspect(), to_real(size.x) / to_real(size.y));
  session.change([&](SceneDocument& document) {
    document.set("size", {size.x, size.y});
    if (camera.fov != before.fov) document.set("camera.fov", to_json(camera.fov));
    if (camera.height) document.set("camera.height", to_json(*camera.height));
  });
}

}  // namespace

void ViewTab::show(Area area, const std::string& key) {
  if (key == "space") playing_ = !playing_;
  panel("view controls", area.cut_aside(em(21), 0.5f), [&] { show_controls(); });
  if (!session().findings.empty()) show_findings(area);
  panel("view", area, [&] { show_picture(area); }, true);
}

/// It takes a strip of one height, so that the picture keeps its size while they change.
void ViewTab::show_findings(Area& area) {
  panel("findings", area.cut_bottom(em(5.5f)), [&] {
    if (session().way().show.empty() && chip("Mark the pixels", false)) {
      Way way = session().way();
      way.show = "undefined";
      session().set_way(way);
    }
    const SmallText small;
    for (const GlslFinding& finding : session().findings) paragraph(finding.message, kAccent);
  });
}

void ViewTab::show_time() {
  if (!session().animation().tracks.empty()) {
    if (chip("Play", playing_)) playing_ = !playing_;
    ImGui::SameLine(em(8));
    ImGui::SetNextItemWidth(-1);
    int frame = session().frame();
    if (ImGui::SliderInt("##frame", &frame, 0, session().animation().frames - 1, "frame %d"))
      session().set_frame(frame);
  }
  if (session().animation().tracks.empty() && session().shader_needs().time) {
    if (chip("Play", playing_)) playing_ = !playing_;
    ImGui::SameLine(em(8));
    if (ImGui::Button(say(with_digits(session().scene().time, 1), " s; rewind###rewind").c_str()))
      session().set_frame(0);
  }
}

void ViewTab::show_controls() {
  lesson_controls(session());
  if (session().model_views().size() > 1) choose_model_view(session());
  if (session().model_animations().size() > 1) choose_model_animation(session());
  show_time();
  if (const std::string& show = session().way().show; !show.empty()) {
    if (chip("Compare with the colours", false)) wants_comparison = true;
    if (show.find(':') != std::string::npos && chip("Back to its line", false))
      wants_stepper = true;
  }
  shader_controls(session());
  if (ImGui::CollapsingHeader("Picture", ImGuiTreeNodeFlags_DefaultOpen)) {
    for (const char* key : {"shading", "filter", "shadows", "multisample", "overlay"})
      key_control(session(), key);
    way_controls(session());
    if (const int lights = static_cast<int>(session().scene().lights.size()); lights > 1) {
      caption("shift drags");
      int light = static_cast<int>(session().dragged_light);
      if (ImGui::SliderInt("##light", &light, 0, lights - 1, "light %d",
                           ImGuiSliderFlags_AlwaysClamp))
        session().dragged_light = static_cast<std::size_t>(light);
    }
  }
  if (!session().options().is_in_page() && !has_own_shaders(session().scene())) {
    if (chip("Edit this shader", false)) session().start_shader();
    tooltip("Writes the main object's shading as two GLSL files, which reload when you save them");
  }
  if (ImGui::CollapsingHeader("Scene")) scene_controls(session());
}

void ViewTab::show_picture(const Area& area) {
  // A click on a mark must lead to the very pixel that the stepper draws.
  const glm::ivec2 size =
      session().way().show == "undefined" ? session().scene().size : picture_size(session(), area);
  const Placed placed{area.fitted(size), size};
  sense_mouse("picture", area);
  if (session().shader_needs().mouse) tell_mouse(session(), placed);
  mouse_controls(session(), placed.area);
  if (was_clicked()) {
    if (has_screen_shader(session().scene())) take_size(session(), size);
    // The two pictures share their middle, and the smaller of their two scales.
    const glm::vec2 own = session().scene().size;
    const float scale = min(placed.pixels.x / own.x, placed.pixels.y / own.y);
    picked =
        floor((glm::vec2(placed.under_mouse()) + 0.5f - placed.pixels / 2.0f) / scale + own / 2.0f);
  }
  session().refresh(pane_, seen_, size);
  draw_image(pane_.picture, placed.area);

  const double fill_rate =
      static_cast<double>(pane_.counters.fragments_shaded) / pane_.milliseconds / 1000;
  badge({area.low.x + em(0.4f), area.high.y - em(0.4f)},
        is_narrow()
            ? pane_.time_taken()
            : say(size.x, " × ", size.y, "    ", with_commas(pane_.counters.primitives),
                  pane_.counters.primitives == 1 ? " triangle    " : " triangles    ",
                  pane_.time_taken(), "    fill rate ", with_digits(fill_rate, 0), " Mpixel/s"),
        kInk, {0, 1});
  badge(area.low + em(0.4f),
        say(legend_of(session().way().buffer), legend_of_show(session().way().show)));
}

std::string ViewTab::status() const {
  const Way& way = session().way();
  return say("view, ", way.show.empty() ? name_in(kBufferNames, way.buffer) : way.show);
}

int ViewTab::play() {
  constexpr int kFrameTime = 33;
  // A shader that reads the time starts moving.
  if (std::exchange(input_, session().revision().input) != session().revision().input &&
      session().shader_needs().time && session().options().window.screenshot.empty())
    playing_ = true;
  const bool has_tracks = !session().animation().tracks.empty();
  if (!playing_ || (!has_tracks && !session().shader_needs().time)) return -1;
  if (const auto now = std::chrono::steady_clock::now(); now >= next_frame_) {
    // A slow shader drops frames, so that its time keeps up with the clock.
    const auto late = static_cast<int>(std::min<std::int64_t>(
        (now - next_frame_) / std::chrono::milliseconds(kFrameTime), kFramesPerSecond));
    next_frame_ = now + std::chrono::milliseconds(kFrameTime);
    session().set_frame(has_tracks ? (session().frame() + 1) % session().animation().frames
                                   : session().frame() + 1 + late % kFramesPerSecond);
  }
  return kFrameTime / 3;
}

}  // namespace rasterlab
