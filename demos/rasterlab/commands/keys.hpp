#pragma once

#include <string>
#include <vector>

#include <rasterlab/library.hpp>
#include <rasterlab/window/app.hpp>

namespace rasterlab {

/// Acts out `--keys`. Throws a UsageError for a word that is no event, and an Error for one that
/// the window answers with an error.
void press_keys(App& app, const std::vector<std::string>& keys);

}  // namespace rasterlab
