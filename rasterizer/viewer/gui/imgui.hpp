// Dear ImGui, with its 2D vectors converting to and from GLM's. Its interface changes from version
// to version, and all the differences from 1.86 to 1.92 are in this file.
#pragma once

#include <cstdint>
#include <span>

#include <glm/vec2.hpp>

#define IM_VEC2_CLASS_EXTRA                      \
  ImVec2(const glm::vec2& v) : x(v.x), y(v.y) {} \
  operator glm::vec2() const { return {x, y}; }

#include <imgui.h>

namespace rasterizer::viewer::imgui {

// A texture's identifier was a pointer, and is now an integer.
#if IMGUI_VERSION_NUM >= 19140
inline ImTextureID texture_id(const void* texture) {
  return reinterpret_cast<std::uintptr_t>(texture);
}
inline const void* texture_of(const ImDrawCmd& command) {
  return reinterpret_cast<const void*>(static_cast<std::uintptr_t>(command.GetTexID()));
}
#else
inline ImTextureID texture_id(const void* texture) { return const_cast<void*>(texture); }
inline const void* texture_of(const ImDrawCmd& command) { return command.GetTexID(); }
#endif

// Input was a state to be set, and is now a queue of events.
#if IMGUI_VERSION_NUM >= 18900
inline void take_all_input_at_once(ImGuiIO& io) { io.ConfigInputTrickleEventQueue = false; }
inline void set_mouse_position(ImGuiIO& io, glm::vec2 at) { io.AddMousePosEvent(at.x, at.y); }
inline void set_mouse_button(ImGuiIO& io, int button, bool down) {
  io.AddMouseButtonEvent(button, down);
}
inline void set_wheel(ImGuiIO& io, float notches) { io.AddMouseWheelEvent(0, notches); }
inline void set_key(ImGuiIO& io, ImGuiKey key, bool down) { io.AddKeyEvent(key, down); }
inline void set_modifiers(ImGuiIO& io, bool shift, bool control) {
  io.AddKeyEvent(ImGuiMod_Shift, shift);
  io.AddKeyEvent(ImGuiMod_Ctrl, control);
}
#else
inline void take_all_input_at_once(ImGuiIO& /*io*/) {}
inline void set_mouse_position(ImGuiIO& io, glm::vec2 at) { io.MousePos = at; }
inline void set_mouse_button(ImGuiIO& io, int button, bool down) { io.MouseDown[button] = down; }
inline void set_wheel(ImGuiIO& io, float notches) { io.MouseWheel = notches; }
inline void set_key(ImGuiIO& io, ImGuiKey key, bool down) {
  io.KeyMap[key] = key;
  io.KeysDown[key] = down;
}
inline void set_modifiers(ImGuiIO& io, bool shift, bool control) {
  io.KeyShift = shift;
  io.KeyCtrl = control;
}
#endif

template <const char* (*get)(), void (*set)(const char*)>
void use_clipboard() {
#if IMGUI_VERSION_NUM >= 19110
  ImGuiPlatformIO& io = ImGui::GetPlatformIO();
  io.Platform_GetClipboardTextFn = [](ImGuiContext* /*context*/) { return get(); };
  io.Platform_SetClipboardTextFn = [](ImGuiContext* /*context*/, const char* text) { set(text); };
#else
  ImGuiIO& io = ImGui::GetIO();
  io.GetClipboardTextFn = [](void* /*user*/) { return get(); };
  io.SetClipboardTextFn = [](void* /*user*/, const char* text) { set(text); };
#endif
}

/// The size that the font was added with.
inline float size_of(const ImFont& font) {
#if IMGUI_VERSION_NUM >= 19200
  return font.LegacySize;
#else
  return font.FontSize;
#endif
}

inline void begin_padded_child(const char* id, glm::vec2 size) {
#if IMGUI_VERSION_NUM >= 19000
  ImGui::BeginChild(id, size, ImGuiChildFlags_AlwaysUseWindowPadding);
#else
  ImGui::BeginChild(id, size, false, ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
}

inline void add_thick_rectangle(ImDrawList& list, glm::vec2 low, glm::vec2 high, ImU32 color,
                                float thickness) {
#if IMGUI_VERSION_NUM >= 19280
  list.AddRect(low, high, color, 0, thickness);
#else
  list.AddRect(low, high, color, 0, 0, thickness);
#endif
}

inline std::span<ImDrawList* const> lists_of(const ImDrawData& data) {
#if IMGUI_VERSION_NUM >= 18980
  return {data.CmdLists.begin(), data.CmdLists.end()};
#else
  return {data.CmdLists, static_cast<std::size_t>(data.CmdListsCount)};
#endif
}

}  // namespace rasterizer::viewer::imgui
