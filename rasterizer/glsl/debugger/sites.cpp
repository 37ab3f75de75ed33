#include <map>

#include <rasterizer/glsl/debugger/sites.hpp>

namespace rasterizer::detail::shading_language {

std::vector<GlslFinding> Sites::take_findings() const {
  std::map<std::pair<int, std::string>, std::string> causes;
  for (const Site& site : all) {
    const std::pair place(site.step.line, site.step.name);
    if (site.has_happened.exchange(false)) causes.try_emplace(place);
    if (const Site* output = site.reaches.exchange(nullptr)) {
      causes[place] =
          std::string(site.reaches_as_nan.exchange(false) ? " gives NaN" : " gives infinity") +
          ", which reaches the output '" + output->step.name + "'";
    }
  }
  std::vector<GlslFinding> findings;
  findings.reserve(causes.size());
  for (const auto& [place, effect] : causes)
    findings.push_back(
        {GlslError({*source, file}, place.first, place.second + effect).what(), !effect.empty()});
  return findings;
}

}  // namespace rasterizer::detail::shading_language
