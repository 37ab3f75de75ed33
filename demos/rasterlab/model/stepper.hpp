#pragma once

#include <rasterizer/inspect/explain.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterlab/model/pane.hpp>
#include <rasterlab/model/trace.hpp>

namespace rasterlab {

using detail::Stage, detail::kStageNames;

/// How far one step goes.
enum class Level { pass, draw, triangle, stage, pixel };

/// Stops a frame at any moment. The fast pipeline draws up to there, and the reference pipeline
/// then draws one triangle or one pixel under observation. Pixels here are the framebuffer's.
class Stepper {
 public:
  /// Keeps its place, as far as the new frame has it.
  void load(const Scene& scene, const Way& way);

  /// `direction` is 1 or -1.
  void step(Level level, int direction);

  /// A draw past the last is the finished frame.
  void go_to(Moment moment);
  void go_to_pass(std::size_t pass) { go_to({plan().passes[pass].first_draw}); }
  void go_to_pixel(glm::ivec2 pixel);
  void go_to_pixel_number(std::size_t number);
  void go_to_stage(Stage stage);

  /// Goes to the fragment that is seen at a pixel, or else to a triangle that missed it.
  void pick(glm::ivec2 pixel);

  /// Whether steps leave out triangles that cover no pixel.
  bool skips_unseen = true;

  const Scene& scene() const { return scene_; }
  const detail::FramePlan& plan() const { return plan_of(renderer_); }
  Moment moment() const { return moment_; }
  bool at_end() const { return moment_.draw == plan().draws.size(); }
  Stage stage() const { return stage_; }
  glm::ivec2 pixel() const { return pixel_; }
  std::size_t pixel_number() const;
  std::size_t pixel_count() const;
  Rect screen() const {
    return {0, 0, scene_.size.x * scene_.settings.supersample,
            scene_.size.y * scene_.settings.supersample};
  }

  /// The pixels around the current one whose visits are in the trace.
  Rect window() const;

  /// All that there is to see of this moment.
  struct View {
    Image picture{1, 1};
    Grid<float> depth{};
    Trace trace{};
    std::optional<RecordedFragment> fragment{};
  };
  const View& view();
  Framebuffer& framebuffer() { return renderer_.framebuffer(); }
  const Image& finished() const { return finished_; }
  const PixelHistory& history();

 private:
  void step_triangle(int direction);
  void step_stage(int direction);
  void step_pixel(int direction);
  std::optional<std::size_t> next_primitive(std::size_t draw, std::size_t from, int direction);
  Stage last_stage();
  void draw_up_to_primitive();
  void draw_up_to_pixel(DrawState state);

  Scene scene_;
  Way way_;
  Renderer renderer_;
  Image finished_{1, 1};
  Moment moment_;
  Stage stage_ = Stage::vertex;
  glm::ivec2 pixel_{0};
  std::vector<Rect> runs_;
  std::optional<std::pair<Moment, std::vector<detail::Buffers>>> checkpoint_;
  std::optional<View> view_;
  std::optional<std::pair<glm::ivec2, PixelHistory>> history_;
};

}  // namespace rasterlab
