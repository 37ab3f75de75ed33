// The framebuffers that one call of a recorded function uses.
#pragma once

#include <deque>

#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/pipeline/interceptor.hpp>

namespace rasterizer::detail {

class UsedFramebuffers final : public FramebufferListener {
 public:
  /// Counts a framebuffer's draws, and hands its calls on if it is the chosen one.
  struct Used final : Interceptor {
    void begin_pass(std::string_view name) override;
    void clear(const Clear& buffers) override;
    void draw(const DrawCall& call, const AnyShader& shader) override;

    Recording::Target target{};
    std::uint64_t serial = 0;
    std::size_t draws = 0;
    Interceptor* next = nullptr;
  };

  /// The framebuffer that the function is given has the number 0. `choose` gives the interceptor
  /// for the chosen one, when that is first used.
  UsedFramebuffers(Framebuffer& given, std::size_t chosen,
                   std::function<Interceptor*(Framebuffer&)> choose);

  Interceptor& interceptor_for(Framebuffer& frame) override;
  void on_read(const Framebuffer& frame, const Image* color) override;

  std::vector<Recording::Target> targets() const;

  /// If set, `origin` becomes the last picture that is read before the chosen framebuffer's draw of
  /// this number, among those that are most like what the sample is from.
  std::optional<std::pair<SampleNote, std::size_t>> sought;
  std::optional<Recording::TexelOrigin> origin;

 private:
  std::size_t number_of(const Framebuffer& frame) const;

  std::deque<Used> used_;
  std::size_t chosen_;
  std::function<Interceptor*(Framebuffer&)> choose_;
  bool origin_matches_ = false;
};

}  // namespace rasterizer::detail
