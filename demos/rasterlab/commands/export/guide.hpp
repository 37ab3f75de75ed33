#pragma once

#include <rasterlab/commands/export/plain_scene.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

/// The page that tells a learner what to do with an export, as Markdown.
std::string export_guide(const Options& options, const PlainScene& plain);

}  // namespace rasterlab
