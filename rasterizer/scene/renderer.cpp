#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer {

struct Renderer::State {
  RenderOptions options;
  Framebuffer frame{1, 1};
  detail::FramePlan plan{};

  void fit_framebuffer(const Scene& scene) {
    const ColorFormat format = scene.settings.srgb ? ColorFormat::srgb8 : ColorFormat::linear8;
    if (glm::ivec2(frame.width(), frame.height()) != scene.size || frame.format() != format) {
      frame = Framebuffer(scene.size.x, scene.size.y, {format, options.pipeline, options.threads});
    }
    frame.set_pipeline(options.pipeline);
    frame.set_stages(options.rules ? &options.rules->stages : nullptr);
  }
};

Renderer::Renderer(const RenderOptions& options)
    : state_(std::make_unique<State>(State{options})) {}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;

const detail::FramePlan& plan_frame(Renderer& renderer, const Scene& scene) {
  Renderer::State& state = *renderer.state_;
  state.fit_framebuffer(scene);
  state.frame.reset_counters();
  state.plan.update(scene, state.options.rules ? &state.options.rules->parts : nullptr);
  return state.plan;
}

const Image& Renderer::render(const Scene& scene) {
  const detail::FramePlan& plan = plan_frame(*this, scene);
  plan.run_until(state_->frame, plan.draws().size());
  return state_->frame.color();
}

Framebuffer& Renderer::framebuffer() { return state_->frame; }

Image render(const Scene& scene, const RenderOptions& options) {
  return Renderer(options).render(scene);
}

}  // namespace rasterizer
