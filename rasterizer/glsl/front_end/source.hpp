#pragma once

#include <string>

#include <rasterizer/error.hpp>

namespace rasterizer {

/// The text of one stage of a shader, as UTF-8.
struct GlslSource {
  std::string text{};
  std::string name{};  ///< What errors call it, such as its file's name.

  bool operator==(const GlslSource&) const = default;
};

/// A fault in a shader. The message is "NAME:LINE: CAUSE", and then that line of the source.
class GlslError : public Error {
 public:
  /// Lines count from 1. With 0, the fault has none.
  GlslError(const GlslSource& source, int line, const std::string& cause);
};

}  // namespace rasterizer
