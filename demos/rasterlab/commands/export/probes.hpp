// A ladder of small scenes. Each needs one more part of a renderer than the one before.
#pragma once

#include <string_view>

#include <rasterizer/scene/scene.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

struct Probe {
  std::string_view name;
  std::string_view stage;  ///< As in `Mistake::stage`.
  std::string_view needs;  ///< What it adds, as a sentence.
  Scene scene;             ///< A plain one.
};

std::vector<Probe> probes();

}  // namespace rasterlab
