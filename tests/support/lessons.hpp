#pragma once

#include <rasterlab/input.hpp>
#include <tests/support/drawing.hpp>

namespace test {

/// A lesson's scene, with changes as `--set` takes them.
inline Scene lesson(const std::string& name, const std::vector<std::string>& changes = {}) {
  rasterlab::SceneDocument document = rasterlab::open_document(name);
  for (const std::string& change : changes) document.set(change);
  return document.build();
}

}  // namespace test
