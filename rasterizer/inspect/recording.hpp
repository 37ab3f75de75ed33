// A frame as a list of draws, which can be drawn again up to any point and looked into.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <string>

#include <rasterizer/inspect/explain.hpp>

namespace rasterizer {

namespace detail {
class Replayer;
}

class Recording {
 public:
  /// Records what a function draws into the framebuffer that it is given, which starts as a new
  /// one does, and into any of its own. A shader may refer to the function's own variables, so
  /// nothing is copied: each replay calls the function again. Throws unless it draws the same each
  /// time.
  Recording(int width, int height, std::function<void(Framebuffer&)> draw,
            const FramebufferOptions& options = {});

  /// Records the textbook's passes for a scene. Both arguments must outlive the recording, and the
  /// renderer must draw nothing else meanwhile.
  Recording(const Scene& scene, Renderer& renderer);

  ~Recording();
  Recording(Recording&&) noexcept;
  Recording& operator=(Recording&&) noexcept;

  struct Pass {
    std::string name;  ///< As `Framebuffer::begin_pass` was told.
    std::size_t first_draw = 0;
    std::optional<std::size_t> light{};  ///< In a scene: the light sample that it is for.
  };

  /// Each instance of an instanced draw counts as a draw of its own.
  struct Draw {
    std::size_t pass = 0;
    Mesh mesh{};
    DrawState state{};  ///< Its range of primitives lies within the mesh.
    std::optional<std::size_t> instance{};

    /// Known only in a scene: the matrix to world space, and for a shadow volume, the light in
    /// object space that it is extruded from.
    glm::mat4 model{1};
    std::optional<glm::vec4> extruded_from{};
  };

  /// A point in the frame: all that comes before this primitive of this draw is done.
  struct Moment {
    std::size_t draw = 0;
    std::size_t primitive = 0;

    bool operator==(const Moment&) const = default;
  };

  const std::vector<Pass>& passes() const;
  std::size_t draw_count() const;
  Moment end() const { return {draw_count()}; }

  /// These two throw if there is no such draw.
  Draw draw(std::size_t number) const;
  Source source(Moment moment) const;

  /// Null for a function's frame.
  const Scene* scene() const;

  /// What replays draw into. Give it an Observer or a PixelRecorder to hear of each stage.
  Framebuffer& framebuffer();

  /// Does one draw, into any framebuffer and with any state, as often as it is called.
  using Redraw = std::function<void(Framebuffer& frame, const DrawState& state)>;

  /// Goes through the frame, or a part of it. The clears are done, and in place of each draw
  /// `visit` is called. It must not start another replay.
  void replay(const std::function<void(std::size_t number, const Redraw& redraw)>& visit,
              std::size_t first = 0, std::size_t count = std::numeric_limits<std::size_t>::max());

  /// Draws the frame up to a moment. Unless that is the end, `then` may go on with its draw.
  void replay_until(Moment moment, const std::function<void(const Redraw& redraw)>& then = {});

  enum class Buffer { color, depth, stencil, overdraw, mip_level, wireframe, shadow_map };

  /// An 8-bit picture of a buffer at a moment. The first three show what `then` draws too.
  Image view(Buffer buffer, Moment moment,
             const std::function<void(const Redraw& redraw)>& then = {});

  /// All that happened at a pixel of the picture, as values or as text. They throw outside it.
  PixelHistory history(int x, int y);
  std::string describe_pixel(int x, int y);

  /// A framebuffer that the function draws into. The first is the one that it is given, and its own
  /// follow in the order of their first use. A scene has one.
  struct Target {
    glm::ivec2 size;
    FramebufferOptions options;
    std::string name{};  ///< Of its first pass.
  };
  const std::vector<Target>& targets() const;

  /// All else here is about one of them: at first about the first. Throws if there is no such one.
  std::size_t target() const;
  void choose_target(std::size_t number);

  /// The pixel that a texel was drawn as, by so many draws into a target.
  struct TexelOrigin {
    std::size_t target;
    std::size_t draws;
    glm::ivec2 pixel;
  };

  /// Of the weightiest texel of a sample that a draw took. Nothing if this frame did not draw it.
  std::optional<TexelOrigin> origin_of(const SampleNote& sample, std::size_t draw);

  /// Why the picture has only one colour, or why one draw changes no buffer. Empty if not so.
  std::string why_empty();
  std::string why_empty(std::size_t draw);

 private:
  std::unique_ptr<detail::Replayer> replayer_;
};

}  // namespace rasterizer
