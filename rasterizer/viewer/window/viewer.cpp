#include <iostream>

#include <rasterizer/io/image_file.hpp>
#include <rasterizer/viewer/gui/event_loop.hpp>
#include <rasterizer/viewer/window/viewer_window.hpp>

namespace rasterizer {
namespace {

/// Dear ImGui cannot slide over more than half of a type's range.
template <class Number>
void check_slider(const std::string& name, Number low, Number high) {
  constexpr Number kLargest = std::numeric_limits<Number>::max() / 2;
  if (!(low < high)) throw Error("the slider \"" + name + "\" needs a low end below its high end");
  if (low < -kLargest || high > kLargest)
    throw Error("the slider \"" + name +
                "\" reaches too far: keep within half of its type's range");
}

}  // namespace

Viewer::Viewer(int width, int height, const FramebufferOptions& options) {
  const Framebuffer tried(width, height, options);
  setup_ = std::make_unique<detail::ViewerSetup>(detail::ViewerSetup{{width, height}, options});
}

Viewer::~Viewer() = default;

void Viewer::slider(const std::string& name, float& value, float low, float high) {
  check_slider(name, low, high);
  setup_->controls.push_back({name, detail::ViewerSetup::Slider<float>{&value, low, high}});
}

void Viewer::slider(const std::string& name, int& value, int low, int high) {
  check_slider(name, low, high);
  setup_->controls.push_back({name, detail::ViewerSetup::Slider<int>{&value, low, high}});
}

void Viewer::first_person(float speed) {
  if (!std::isfinite(speed) || speed < 0) throw Error("the walking speed must be 0 or more");
  setup_->walking_speed = speed;
}

void Viewer::update(std::function<void(const Input&)> function) {
  setup_->update = std::move(function);
}

void Viewer::checkbox(const std::string& name, bool& value) {
  setup_->controls.push_back({name, &value});
}

void Viewer::add(const std::string& name, std::function<void(Framebuffer&)> draw) {
  if (!draw) throw Error("the function \"" + name + "\" is empty");
  setup_->functions.push_back({name, std::move(draw)});
}

void Viewer::run() {
  viewer::ViewerWindow window(*this);
  if (const auto display = viewer::Display::open({1280, 720})) return run_loop(window, *display);
  const std::filesystem::path picture = viewer::free_name(".png");
  save_png(picture, window.paint());
  std::cout << "There is no display, so the picture is in " << picture.string() << '\n';
}

}  // namespace rasterizer
