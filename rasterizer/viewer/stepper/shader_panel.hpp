// The debugger: a GLSL shader's source, stepped through line by line.
#pragma once

#include <rasterizer/inspect/trace_stops.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {

/// A variable after a line of a shader.
struct SourcePlace {
  std::string file;
  int line = 0;
  std::string name{};
};

class ShaderPanel {
 public:
  static constexpr const char* kKeys =
      "L, J:line on, back|K, I:over a call, back over it|U:out of a call|right, "
      "left:stage|click:jump to pixel|"
      "E:pixel's history|drag:orbit";

  /// The trace that the stepper's stage has source for, or null.
  const ShaderTrace* trace_in(Stepper& stepper) const;

  // These need such a trace.
  void handle_key(Stepper& stepper, const std::string& key);
  SourcePlace place(Stepper& stepper) const;

  /// Returns a variable that was clicked. Only with `offers_pictures` can one be.
  std::optional<SourcePlace> show(Stepper& stepper, bool offers_pictures);

  /// Goes to the first undefined thing that a shader did for the stepper's pixel, if there is any.
  void go_to_undefined(Stepper& stepper);

  /// The choice among a triangle's vertices, and of its spaces in place of the source.
  void show_vertex_choice();
  bool shows_spaces = false;

  // Where it stands. Each may be past the end.
  std::size_t vertex = 0;
  std::size_t vertex_stop = 0;
  std::size_t fragment_stop = 0;

 private:
  std::size_t& stop_in(const Stepper& stepper) {
    return stepper.stage() == Stage::vertex ? vertex_stop : fragment_stop;
  }
  void show_buttons(Stepper& stepper, std::size_t stops);
  void show_source(const ShaderTrace& trace, std::span<const TraceStop> stops, std::size_t& now);

  std::pair<const std::string*, int> scrolled_to_{};
};

// trace_tables.cpp
/// What one stop did. Returns the origin of a texel, if the user wants to go there.
std::optional<Recording::TexelOrigin> show_steps(Stepper& stepper, TraceStop stop);

/// Returns the name of one that was clicked.
std::optional<std::string> show_variables(const ShaderTrace& trace, TraceStop stop,
                                          bool offers_pictures);

}  // namespace rasterizer::viewer
