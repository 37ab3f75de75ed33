#pragma once

#include <map>

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/viewer/stepper/trace.hpp>

namespace rasterizer::viewer {

enum class Stage { vertex, clip, setup, scan, tests, shading, blend };
inline constexpr auto kStageNames = std::to_array<std::string_view>(
    {"vertex", "clip", "setup", "scan", "tests", "shading", "blend"});

/// How far one step goes.
enum class Level { pass, draw, triangle, stage, pixel };

/// Stops a frame at any moment. The fast pipeline draws up to there, and the reference pipeline
/// then draws one triangle or one pixel under observation. Pixels here are the framebuffer's.
class Stepper {
 public:
  /// Keeps its place, as far as the new frame has it. `rules` are those that a scene is drawn with.
  void load(Recording recording, Buffer buffer = Buffer::color, const Rules* rules = nullptr);

  /// `direction` is 1 or -1.
  void step(Level level, int direction);

  /// A draw past the last is the finished frame.
  void go_to(Moment moment);
  void go_to_pass(std::size_t pass) { go_to({recording_->passes()[pass].first_draw}); }
  void go_to_pixel(glm::ivec2 pixel);
  void go_to_pixel_number(std::size_t number);
  void go_to_stage(Stage stage);

  /// Goes to the fragment that is seen at a pixel after so many draws, or else to a triangle that
  /// missed it. What lies under a scene's post-processing comes first.
  void pick(glm::ivec2 pixel, std::size_t draws = std::numeric_limits<std::size_t>::max());

  /// Goes to another of the framebuffers that the frame draws into.
  void go_to_target(std::size_t target);

  /// The pixel that one of the current fragment's samples read, if this frame drew it.
  const std::optional<Recording::TexelOrigin>& origin_of_sample(std::size_t sample);
  void go_to_origin(Recording::TexelOrigin origin);

  /// Goes to a large triangle of a scene, in the pass that lights it.
  void pick_opening();

  /// Whether steps leave out triangles that cover no pixel.
  bool skips_unseen = true;

  const Recording& recording() const { return *recording_; }
  Recording::Draw draw() const { return recording_->draw(moment_.draw); }
  Buffer buffer() const { return buffer_; }
  Moment moment() const { return moment_; }
  bool at_end() const { return moment_ == recording_->end(); }
  Stage stage() const { return stage_; }
  glm::ivec2 pixel() const { return pixel_; }
  std::size_t pixel_number() const;
  std::size_t pixel_count() const;
  Rect screen() const { return screen_; }

  /// The matrices of a scene's camera.
  const glm::mat4& view_matrix() const { return view_matrix_; }
  const glm::mat4& projection_matrix() const { return projection_matrix_; }

  /// The side of the square of the framebuffer's pixels that makes one of the picture's.
  int supersample() const { return screen_.width / finished_.width(); }
  bool is_srgb() const { return finished_.format() == ColorFormat::srgb8; }

  /// The pixels around the current one whose visits are in the trace.
  Rect window() const;

  /// All that there is to see of this moment.
  struct View {
    Image picture{1, 1};
    Grid<float> depth{};
    std::optional<Image> with_ghost{};  ///< Once it is asked for.
    Trace trace{};
    std::optional<RecordedFragment> fragment{};
    ShadowMapNotes shadow_maps{};  ///< The comparisons that the fragment made.
    std::map<std::size_t, std::optional<Recording::TexelOrigin>> origins{};  ///< Those asked for.
  };
  const View& view();
  Framebuffer& framebuffer() { return recording_->framebuffer(); }
  const PixelHistory& history();

  const Image& finished() const { return finished_; }

  /// The picture, with the finished one shown faintly where nothing is drawn yet.
  const Image& with_ghost();

  /// Why the frame is empty, or else why the current draw changes nothing, if either is so.
  const std::string& why_empty();

 private:
  void start();
  void step_triangle(int direction);
  void step_stage(int direction);
  void step_pixel(int direction);
  std::optional<std::size_t> next_primitive(std::size_t draw, std::size_t from, int direction);
  Stage last_stage();
  Rect drawable(const DrawState& state) const;
  void draw_up_to_pixel(const Recording::Redraw& redraw);
  void draw_pixel(const Recording::Redraw& redraw, View& seen);

  std::optional<Recording> recording_;
  Buffer wanted_buffer_ = Buffer::color;
  Buffer buffer_ = Buffer::color;
  Rect screen_;
  glm::mat4 view_matrix_{1};
  glm::mat4 projection_matrix_{1};
  Image finished_{1, 1};
  Grid<float> finished_depth_;
  View start_;  ///< After the first clear.
  Moment moment_;
  Stage stage_ = Stage::vertex;
  glm::ivec2 pixel_{0};
  std::vector<Rect> runs_;
  std::string why_frame_is_empty_;
  std::optional<std::pair<std::size_t, std::string>> why_draw_is_empty_;
  std::optional<View> view_;
  std::optional<std::pair<glm::ivec2, PixelHistory>> history_;
};

// opening.cpp
/// A pixel of the framebuffer in the middle of a triangle that is large, bright and in full view.
/// Nothing if the frame shows no surface. The picture and the depths are the finished frame's.
std::optional<glm::ivec2> opening_pixel(Recording& recording, const Image& picture,
                                        const Grid<float>& depth);

}  // namespace rasterizer::viewer
