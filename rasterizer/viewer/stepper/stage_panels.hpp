// A picture and the numbers for each stage. The numbers are the observer's.
#pragma once

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>
#include <rasterizer/viewer/stepper/sketch.hpp>
#include <rasterizer/viewer/stepper/stepper.hpp>

namespace rasterizer::viewer {

/// What the user has chosen in the panels.
struct PanelChoices {
  glm::vec2 turn{-1.0f, 0.4f};
  bool all_planes = false;
  bool packets = false;
  int light = 0;
  int texture = 0;
};

struct StagePanel {
  Stepper& stepper;
  const Stepper::View& now;
  PanelChoices& choices;

  bool srgb() const {
    return stepper.is_srgb() && (!now.fragment || now.fragment->state.encode_srgb);
  }

  // Each is in the file of its name, such as vertex_panel.cpp.
  void show_vertex() const;
  void show_clip() const;
  void show_setup() const;
  std::optional<glm::ivec2> show_scan() const;  ///< Returns a pixel that was clicked.

  // These need a fragment.
  void show_tests() const;
  void show_shading() const;
  void show_blend() const;
};

/// A paragraph for each, coloured by what it says.
inline void show_sentences(const Sentences& lines) {
  for (const std::string& line : lines) {
    const bool is_bad = line.ends_with("fails") || line.ends_with("in shadow");
    const bool is_good = line.ends_with("passes") || line.ends_with(" lit");
    paragraph(line, line.starts_with('=')   ? kAccent
                    : line.starts_with('+') ? kInk
                    : is_bad                ? kBad
                    : is_good               ? kGood
                                            : kFaint);
  }
}

// lookup_pictures.cpp
/// The texels of one level around the sample, with each one's weight and the pixel's footprint.
void draw_texels(Area area, const SampleNote& sample, int level, bool srgb);

/// A button, if this frame drew a sample's texel. Returns where that was, once it is pressed.
std::optional<Recording::TexelOrigin> offer_origin(Stepper& stepper, std::size_t sample);

/// The texels that were compared, bright where the point passed, and the filter's square.
void draw_comparison(Area area, const ShadowMapNote& comparison);

}  // namespace rasterizer::viewer
