#pragma once

#include <chrono>

#include <rasterizer/viewer/stepper/buffers.hpp>
#include <rasterizer/viewer/window/setup.hpp>

namespace rasterizer::viewer {

using detail::ViewerSetup;

/// The latest frame of one of a program's functions.
class LivePicture {
 public:
  explicit LivePicture(const ViewerSetup& setup) : setup_(setup) {}

  /// Calls the function. If that throws, the last picture stays and `problem` says why.
  void draw(std::size_t function, Buffer buffer, bool is_moving);

  Image picture{1, 1};
  std::string cost;     ///< "12 triangles, 0.4 ms"
  std::string problem;  ///< An exception's message, why the frame is empty, or where it has NaN.

 private:
  using Clock = std::chrono::steady_clock;

  void draw_or_throw(const std::function<void(Framebuffer&)>& function, Buffer buffer,
                     bool is_moving);

  void look_for_nan(const std::function<void(Framebuffer&)>& function);

  const ViewerSetup& setup_;
  Framebuffer frame_{setup_.size.x, setup_.size.y, setup_.options};
  Clock::time_point next_explanation_;
  Clock::time_point next_look_;
  std::string nan_problem_;
};

}  // namespace rasterizer::viewer
