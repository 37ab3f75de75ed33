// What a shader can be made to show in place of its colour, and what it finds meanwhile.
#pragma once

#include <string>

namespace rasterizer {

struct GlslView {
  enum class Kind {
    variable,      ///< Its value after a line. Dark purple where that line does not run.
    instructions,  ///< How many ran: 10 is blue, 100 teal, 1,000 yellow, 10,000 red, 100,000 white.
    undefined,     ///< Magenta where something undefined happened, in either stage.
    trace,         ///< The usual colour. A PixelRecorder asks for this one itself.
  };

  Kind kind;
  std::string file{};  ///< The name of a source, or its end after a slash.
  int line = 0;
  std::string name{};  ///< Such as `n`, `n.z`, `hit.t` or `weights[2]`.

  /// For `undefined`: the other fragments are discarded.
  bool only_marks = false;

  auto operator<=>(const GlslView&) const = default;
};

/// Something undefined that a shader did.
struct GlslFinding {
  std::string message;  ///< In the form of a GlslError's.
  bool reaches_output;  ///< Whether it is the origin of a NaN or an infinity in an output.

  bool operator==(const GlslFinding&) const = default;
};

}  // namespace rasterizer
