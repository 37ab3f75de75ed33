// The frames that are timed. The benchmarks and the llvmpipe peer both draw these.
#pragma once

#include <functional>
#include <string>

#include <rasterizer/rasterizer.hpp>

namespace bench {

using namespace rasterizer;

/// How a workload's scene is drawn.
enum class Mode { scene, depth_only, stencil_only, own_shader, own_shader_queued };

struct Glsl {
  std::string vertex;
  std::string fragment;

  auto operator<=>(const Glsl&) const = default;
};

struct Workload {
  std::string name;
  std::function<Scene()> scene;
  Mode mode = Mode::scene;
  bool with_reference = true;
  int threads = 0;
  Glsl glsl{};  ///< If its materials have a shader of their own.
};

const std::vector<Workload>& workloads();

/// A model of 70,000 triangles as rasterlab shows one: on a floor, under two lights.
Scene staged_model(Shadows shadows);

/// A ball and a torus on a floor, with so many maps of 1024 texels a side.
Scene textured_shapes(Shadows shadows, int maps);

/// The frames that people look at, and those in GLSL, which `workloads` includes.
void add_everyday_frames(std::vector<Workload>& all);
void add_shader_frames(std::vector<Workload>& all);

/// Draws a workload again and again.
class Drawer {
 public:
  Drawer(const Workload& workload, Pipeline pipeline);

  const Image& draw();
  Framebuffer& frame() { return mode_ == Mode::scene ? renderer_.framebuffer() : frame_; }

  const Scene scene;

 private:
  Mode mode_;
  Renderer renderer_;
  Framebuffer frame_;
};

/// Whether two renderers drew the same, but for rounding, filtering and pixels on an edge.
bool look_alike(const Image& a, const Image& b);

}  // namespace bench
