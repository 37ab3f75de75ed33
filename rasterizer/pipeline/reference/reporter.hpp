// All the recording of the reference pipeline. Nothing here changes the picture.
#pragma once

#include <rasterizer/pipeline/reference/interpolator.hpp>

namespace rasterizer::detail {

/// Turns the events of one draw into an Observer's records. Without an observer it does nothing.
class Reporter {
 public:
  Reporter(Observer* observer, const DrawCall& call, const AnyShader& shader, const Stages& stages)
      : observer_(observer), call_(call), shader_(shader), stages_(stages) {}

  bool is_heard() const { return observer_ != nullptr; }

  void draw() const;
  void primitive(std::size_t number) const;
  void vertex(std::uint32_t index, float instance, const glm::vec4& position,
              const AnyVaryings& out) const;
  void clipped(const ClipPolygon& polygon) const;
  void setup(const SetupRecord& record) const;
  void coverage(const Interpolator& triangle, glm::ivec2 pixel, int sample, SubpixelPoint point,
                bool covered) const;

  /// A fragment's record is begun by `before`, and completed and sent by `after`.
  void before(const SampleFragment& fragment, const Buffers& buffers);
  void after(const SampleFragment& fragment, const Buffers& buffers, const Interpolator& triangle,
             Outcome outcome);

  /// The shader runs once for a pixel, and each of the pixel's fragments may use the result.
  void shader_ran(const Interpolator& triangle, const SampleFragment& fragment,
                  const glm::vec4& color);
  void uses_shader() { record_.shaded = true; }

 private:
  void add_verdicts(const StencilState& stencil);
  std::span<const float> used(const AnyVaryings& values) const;

  Observer* observer_;
  const DrawCall& call_;
  const AnyShader& shader_;
  const Stages& stages_;
  FragmentRecord record_;
  AnyVaryings varyings_{};
  glm::vec4 color_{0};
};

}  // namespace rasterizer::detail
