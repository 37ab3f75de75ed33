#pragma once

#include <string_view>
#include <utility>

#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/texture/image.hpp>

namespace rasterizer {
class Framebuffer;
}

namespace rasterizer::detail {

/// Takes a framebuffer's calls in place of its pipelines. A Recording is made and replayed so.
class Interceptor {
 public:
  virtual void begin_pass(std::string_view name) = 0;
  virtual void clear(const Clear& buffers) = 0;
  virtual void draw(const DrawCall& call, const AnyShader& shader) = 0;

 protected:
  ~Interceptor() = default;
};

/// Hears of every framebuffer that a thread uses, while a Listening for it exists.
class FramebufferListener {
 public:
  /// What gets a copy of each call to a framebuffer that has no Interceptor of its own.
  virtual Interceptor& interceptor_for(Framebuffer& frame) = 0;

  /// A colour target is read, or with null the depths.
  virtual void on_read(const Framebuffer& frame, const Image* color) = 0;

 protected:
  ~FramebufferListener() = default;
};

/// With null, nobody listens meanwhile.
class Listening {
 public:
  explicit Listening(FramebufferListener* listener) : before_(std::exchange(current(), listener)) {}
  ~Listening() { current() = before_; }
  Listening(const Listening&) = delete;
  Listening& operator=(const Listening&) = delete;

  static FramebufferListener*& current();

 private:
  FramebufferListener* before_;
};

}  // namespace rasterizer::detail
