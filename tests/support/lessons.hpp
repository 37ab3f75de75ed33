#pragma once

#include <rasterlab/input.hpp>
#include <tests/support/drawing.hpp>

namespace test {

inline std::shared_ptr<const Rules> rules_with_mistake(std::string_view name) {
  const auto mistake = std::ranges::find(classic_mistakes(), name, &Mistake::name);
  if (mistake == classic_mistakes().end()) throw Error("no such mistake");
  const auto rules = std::make_shared<Rules>();
  mistake->make(*rules);
  return rules;
}

/// A lesson's scene, with changes as `--set` takes them.
inline Scene lesson(const std::string& name, const std::vector<std::string>& changes = {}) {
  rasterlab::SceneDocument document = rasterlab::open_document(name);
  for (const std::string& change : changes) document.set(change);
  return document.build();
}

}  // namespace test
