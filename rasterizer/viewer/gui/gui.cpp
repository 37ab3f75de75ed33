#include <algorithm>

#include <glm/ext/matrix_clip_space.hpp>

#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/viewer/gui/gui.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {
namespace {

/// The panels are blended as bytes, as ImGui's colours expect.
struct PanelShader {
  static constexpr bool kSelfContained = true;
  glm::mat4 to_clip;
  Texture font;

  template <class Real>
  struct Varyings {
    Vec2<Real> uv;
    Vec4<Real> color;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {{in.uv.x, 1.0f - in.uv.y}, in.color};
    return transform(to_clip, in.position);
  }
  BoundTexture texture() const { return {font, {Filter::bilinear}}; }
  template <class Real>
  Vec2<Real> uv(const Varyings<Real>& in) const {
    return in.uv;
  }
  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const {
    return in.color * pixel.texel;
  }
};

/// Copies a picture's bytes: as blocks where it is magnified, and as the mean of four where it is
/// shrunk.
struct PictureShader {
  static constexpr bool kSelfContained = true;  // The picture stays as it is until `paint` returns.
  glm::mat4 to_clip;
  const Grid<Rgba8>& pixels;

  template <class Real>
  struct Varyings {
    Vec2<Real> at;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.at = in.uv * glm::vec2(pixels.width(), pixels.height());
    return transform(to_clip, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const {
    const auto read = [&](const Vec2<Real>& at) {
      return unpack_color(gather(reinterpret_cast<const std::int32_t*>(pixels.values().data()),
                                 detail::pixel_index(pixels, at)),
                          false);
    };
    if (all(pixel.ddx.at.x < 1.001f)) return read(in.at);
    const Real reach = 0.3f * pixel.ddx.at.x;
    const Vec2<Real> across(reach, -reach);
    return (read(in.at - reach) + read(in.at + reach) + read(in.at - across) +
            read(in.at + across)) *
           0.25f;
  }
};

/// Latin, Greek and Cyrillic letters are drawn. Any other character is shown as a box.
void add_font(std::string_view file, float size) {
  constexpr ImWchar kBox = 0x25a1;
  static constexpr auto kRanges =
      std::to_array<ImWchar>({0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x2026, kBox, kBox, 0});
  ImFontConfig config;
  config.PixelSnapH = true;
  config.OversampleH = 1;
  config.RasterizerMultiply = 1.15f;
  config.FontDataOwnedByAtlas = false;
  ImGui::GetIO()
      .Fonts
      ->AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()),
                             std::round(size), &config, kRanges.data())
      ->FallbackChar = kBox;
}

ImGuiStyle make_style(float scale) {
  ImGuiStyle style;
  style.WindowBorderSize = style.ChildBorderSize = 0;
  style.FrameRounding = style.GrabRounding = style.ChildRounding = style.PopupRounding = 4;
  style.WindowPadding = {10, 8};
  style.FramePadding = {7, 3};
  style.ItemSpacing = {6, 5};
  style.IndentSpacing = 10;
  style.ScrollbarSize = 11;
  style.ScaleAllSizes(scale);
  const auto set = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImColor(color);
  };
  set(kInk, {ImGuiCol_Text});
  set(kFaint, {ImGuiCol_TextDisabled});
  set(kPanel, {ImGuiCol_ChildBg, ImGuiCol_PopupBg, ImGuiCol_ScrollbarBg});
  set(IM_COL32(43, 50, 67, 255),
      {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Separator});
  set(IM_COL32(62, 73, 98, 255),
      {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
       ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive,
       ImGuiCol_ScrollbarGrab});
  set(kAccent, {ImGuiCol_CheckMark});
  set(IM_COL32(170, 118, 42, 255), {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
  return style;
}

/// The keys that ImGui's text fields use. Each is held for one frame.
constexpr auto kEditingKeys =
    std::to_array<std::pair<std::string_view, ImGuiKey>>({{"left", ImGuiKey_LeftArrow},
                                                          {"right", ImGuiKey_RightArrow},
                                                          {"home", ImGuiKey_Home},
                                                          {"end", ImGuiKey_End},
                                                          {"delete", ImGuiKey_Delete},
                                                          {"backspace", ImGuiKey_Backspace},
                                                          {"return", ImGuiKey_Enter},
                                                          {"escape", ImGuiKey_Escape},
                                                          {"a", ImGuiKey_A},
                                                          {"c", ImGuiKey_C},
                                                          {"v", ImGuiKey_V},
                                                          {"x", ImGuiKey_X},
                                                          {"z", ImGuiKey_Z}});

}  // namespace

Gui::Gui() {
  ImGui::SetCurrentContext(context_);
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  io.ConfigInputTextCursorBlink = false;
  io.MouseDoubleClickTime = 0;       // Frames come only with events, so ImGui has no clock.
  io.ConfigMacOSXBehaviors = false;  // The display already reports Command as Control.
  imgui::take_all_input_at_once(io);
  imgui::use_clipboard<clipboard_text, set_clipboard_text>();
}

void Gui::set_scale(float scale) {
  scale_ = scale;
  ImGui::GetStyle() = make_style(scale);
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  add_font(regular_font_file(), 16 * scale);
  add_font(bold_font_file(), 18 * scale);
  add_font(regular_font_file(), 13 * scale);
  unsigned char* coverage = nullptr;
  glm::ivec2 size;
  atlas.GetTexDataAsAlpha8(&coverage, &size.x, &size.y);
  Image glyphs(size.x, size.y, ColorFormat::linear8);
  for (Rgba8& texel : glyphs.bytes().values()) texel = {255, 255, 255, *coverage++};
  font_ = Texture(glyphs);
  tracker_.forget();
  atlas.SetTexID(imgui::texture_id(&font_));
}

void Gui::begin(glm::ivec2 size, float scale, const Event& event) {
  using enum Event::Kind;
  ImGui::SetCurrentContext(context_);
  if (scale != scale_) set_scale(scale);
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = glm::vec2(size);
  io.DeltaTime = 0.001f;
  imgui::set_modifiers(io, event.shift, event.control);
  if (event.kind == motion) imgui::set_mouse_position(io, event.position);
  if (event.kind == press || event.kind == release)
    imgui::set_mouse_button(io, event.button, event.kind == press);
  if (event.kind == text) io.AddInputCharactersUTF8(event.text.c_str());
  imgui::set_wheel(io, event.notches);
  for (const auto& [name, code] : kEditingKeys)
    imgui::set_key(io, code, event.kind == key && event.text == name);
  ImGui::NewFrame();
}

void Gui::paint(const ImDrawList& list, const ImDrawCmd& command, const Rect& area) {
  const Rect whole{0, 0, frame_.width(), frame_.height()};
  const Rect scissor = scissor_of(command, area);
  MeshData mesh;
  for (unsigned first = 0; first + 2 < command.ElemCount && !scissor.empty(); first += 3) {
    if (intersection(box_of(list, command, first), scissor).empty()) continue;
    const auto next = static_cast<std::uint32_t>(mesh.positions.size());
    mesh.triangles.push_back({next, next + 1, next + 2});
    for (unsigned k = 0; k < 3; ++k) {
      const ImDrawVert& v = vertex_of(list, command, first + k);
      mesh.positions.emplace_back(v.pos.x, v.pos.y, 0);
      mesh.uvs.push_back(v.uv);
      mesh.colors.push_back(unpack_color(static_cast<std::int32_t>(v.col), false));
    }
  }
  if (mesh.triangles.empty()) return;

  const glm::mat4 to_clip = glm::ortho(0.0f, to_real(whole.width), to_real(whole.height), 0.0f);
  DrawState state{.cull = Cull::none, .depth = {Compare::always, false}, .scissor = scissor};
  if (const void* texture = imgui::texture_of(command); texture != &font_) {
    const Image& picture = *static_cast<const Image*>(texture);
    return frame_.draw(Mesh(std::move(mesh)), PictureShader{to_clip, picture.bytes()}, state);
  }
  state.blend = kBlendOver;
  frame_.draw(Mesh(std::move(mesh)), PanelShader{to_clip, font_}, state);
}

const Image& Gui::paint() {
  const ImDrawData& data = *ImGui::GetDrawData();
  const glm::ivec2 size(data.DisplaySize.x, data.DisplaySize.y);
  if (size != glm::ivec2(frame_.width(), frame_.height()))
    frame_ = Framebuffer(size.x, size.y, {ColorFormat::linear8});
  const glm::vec4 backdrop = unpack_color(static_cast<std::int32_t>(kBackdrop), false);
  for (const Rect& area : tracker_.update(data, &font_)) {
    damage_ = around(damage_, area);
    draw_plain(frame_, screen_triangle(), glm::mat4(1), backdrop,
               {.cull = Cull::none, .depth = {Compare::always, false}, .scissor = area});
    for (const ImDrawList* list : imgui::lists_of(data)) {
      for (const ImDrawCmd& command : list->CmdBuffer) paint(*list, command, area);
    }
  }
  return frame_.color();
}

}  // namespace rasterizer::viewer
