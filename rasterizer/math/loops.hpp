// Loops whose length differs from pixel to pixel.
#pragma once

#include <tuple>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// `while (condition()) body();` for `Real`. The body runs until the last lane is done, so name
/// every variable that it changes: in the lanes that are done already, those keep their values.
///
///     loop_while([&] { return depth < height; }, [&] { depth += step; uv -= shift; }, depth, uv);
template <class Condition, class Body, class... Changed>
void loop_while(const Condition& condition, const Body& body, Changed&... changed) {
  for (auto running = condition(); any(running); running = running && condition()) {
    const std::tuple<Changed...> before(changed...);
    body();
    std::apply([&](const Changed&... old) { ((changed = select(running, changed, old)), ...); },
               before);
  }
}

}  // namespace rasterizer
