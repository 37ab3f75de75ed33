#pragma once

#include <functional>
#include <string>
#include <vector>

#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// The median over so many calls, after one to warm up.
double median_milliseconds(int calls, const std::function<void()>& call);

struct StageTime {
  const char* stage;
  double milliseconds;
};

/// Where a frame's time goes. The frame is drawn again and again with one more stage at work, so no
/// clock slows the inner loops.
std::vector<StageTime> time_stages(const Scene& scene, Renderer& renderer, int frames);

}  // namespace rasterlab
