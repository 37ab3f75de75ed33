#pragma once

#include <rasterlab/library.hpp>
#include <rasterlab/model/session.hpp>

namespace rasterlab {

/// A comparison's panes as one labelled picture. Each has the scene's size.
Image comparison_sheet(const Session& session);

}  // namespace rasterlab
