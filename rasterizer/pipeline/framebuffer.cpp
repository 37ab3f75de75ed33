#include <algorithm>
#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/math/fetch.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/pipelines.hpp>

namespace rasterizer {
namespace {

/// These limits keep every screen coordinate exact in a float.
void check_range(const char* name, const std::optional<Rect>& rect) {
  if (!rect) return;
  const auto within = [](int value, int low) { return value >= low && value <= kMaxImageSize; };
  if (within(rect->x, -kMaxImageSize) && within(rect->y, -kMaxImageSize) &&
      within(rect->width, 0) && within(rect->height, 0)) {
    return;
  }
  throw Error(std::string("the ") + name + " is out of range: keep its size from 0 to " +
              std::to_string(kMaxImageSize) + ", and its corner within that of the origin");
}

void check_range(const char* name, float pixels) {
  if (pixels > 0 && pixels <= 1024) return;
  throw Error(std::string(name) + " must be more than 0 and at most 1024 pixels");
}

std::size_t checked_number(const char* what, int number, int count) {
  if (number >= 0 && number < count) return static_cast<std::size_t>(number);
  throw Error(std::string("there is no ") + what + " " + std::to_string(number) +
              ": the framebuffer has " + std::to_string(count) + ", counted from 0");
}

/// The listener does not hear of what it does itself.
void tell_listener(auto tell) {
  detail::FramebufferListener* listener = detail::Listening::current();
  if (listener == nullptr) return;
  const detail::Listening paused(nullptr);
  tell(*listener);
}

/// Returns whether the framebuffer's own interceptor has taken the call.
bool intercept(Framebuffer& frame, auto call) {
  detail::Interceptor* own = pipelines_of(frame).interceptor;
  if (own == nullptr) {
    tell_listener(
        [&](detail::FramebufferListener& listener) { call(listener.interceptor_for(frame)); });
    return false;
  }
  const detail::Listening paused(nullptr);
  call(*own);
  return true;
}

}  // namespace

detail::FramebufferListener*& detail::Listening::current() {
  static thread_local FramebufferListener* listener = nullptr;
  return listener;
}

Framebuffer::Framebuffer(int width, int height, const FramebufferOptions& options)
    : pipelines_(std::make_unique<detail::Pipelines>(width, height, options)) {}

Framebuffer::~Framebuffer() = default;
Framebuffer::Framebuffer(Framebuffer&&) noexcept = default;
Framebuffer& Framebuffer::operator=(Framebuffer&&) noexcept = default;

int Framebuffer::width() const { return pipelines_->unfinished_color().width(); }
int Framebuffer::height() const { return pipelines_->unfinished_color().height(); }
ColorFormat Framebuffer::format() const { return pipelines_->unfinished_color().format(); }
int Framebuffer::threads() const { return pipelines_->threads(); }
int Framebuffer::samples() const { return pipelines_->sample_count(); }
int Framebuffer::targets() const { return pipelines_->target_count(); }

void Framebuffer::clear_only(const Clear& buffers) {
  if (!intercept(*this, [&](detail::Interceptor& to) { to.clear(buffers); }))
    pipelines_->clear(buffers);
}

void Framebuffer::begin_pass(std::string_view name) {
  intercept(*this, [&](detail::Interceptor& to) { to.begin_pass(name); });
}

const Image& Framebuffer::color() const { return target(0); }
const Grid<float>& Framebuffer::depth() const {
  tell_listener([&](detail::FramebufferListener& listener) { listener.on_read(*this, nullptr); });
  return sample_depth(0);
}
const Grid<std::uint8_t>& Framebuffer::stencil() const { return sample_stencil(0); }

const Image& Framebuffer::target(int number) const {
  const Image& image = pipelines_->resolved(checked_number("colour target", number, targets()));
  tell_listener([&](detail::FramebufferListener& listener) { listener.on_read(*this, &image); });
  return image;
}

const Image& Framebuffer::sample_color(int sample) const {
  return pipelines_->samples()[checked_number("sample", sample, samples())].color;
}

const Grid<float>& Framebuffer::sample_depth(int sample) const {
  return pipelines_->samples()[checked_number("sample", sample, samples())].depth;
}

const Grid<std::uint8_t>& Framebuffer::sample_stencil(int sample) const {
  return pipelines_->samples()[checked_number("sample", sample, samples())].stencil;
}

Counters Framebuffer::counters() const { return pipelines_->counters(); }
void Framebuffer::reset_counters() { pipelines_->counters() = {}; }

void Framebuffer::set_pipeline(Pipeline pipeline) { pipelines_->pipeline = pipeline; }
void Framebuffer::set_observer(Observer* observer) { pipelines_->observer = observer; }
void Framebuffer::set_stages(const Stages* stages) { pipelines_->stages = stages; }

void Framebuffer::submit(const Mesh& mesh, const AnyShader& shader, const DrawState& state) {
  detail::check_targets(*this, shader);
  const detail::DrawCall call = detail::make_call(*this, mesh, state);
  if (!intercept(*this, [&](detail::Interceptor& to) { to.draw(call, shader); }))
    pipelines_->draw(call, shader);
}

void detail::check_targets(const Framebuffer& frame, const AnyShader& shader) {
  if (std::cmp_less_equal(shader.traits().targets, frame.targets())) return;
  throw Error("the shader returns " + std::to_string(shader.traits().targets) +
              " colours, but the framebuffer's `targets` is " + std::to_string(frame.targets()));
}

detail::DrawCall detail::make_call(const Framebuffer& frame, const Mesh& mesh,
                                   const DrawState& state) {
  check_range("viewport", state.viewport);
  check_range("scissor", state.scissor);
  check_range("line_width", state.line_width);
  check_range("point_size", state.point_size);
  if (state.instances > kMaxInstances) throw Error("instances must be from 0 to 16,777,216");
  const Rect whole{0, 0, frame.width(), frame.height()};
  const Rect viewport = state.viewport.value_or(whole);
  const Rect scissor = intersection(intersection(whole, viewport), state.scissor.value_or(whole));
  const std::size_t first = std::min(state.primitives.first, mesh.primitive_count());
  const std::size_t count = std::min(state.primitives.count, mesh.primitive_count() - first);
  return {mesh,  state,         viewport,        scissor,
          first, first + count, frame.samples(), pipelines_of(frame).owned};
}

}  // namespace rasterizer
