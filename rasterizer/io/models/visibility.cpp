#include <algorithm>

#include <rasterizer/io/models/readers.hpp>

namespace rasterizer::detail {
namespace {

float most_in_channel(const TextureMap& map, int channel) {
  if (!map || (channel == 3 && map.texture.is_opaque())) return 1;
  float most = 0;
  const glm::ivec2 size = map.texture.size();
  for (int y = 0; y < size.y && most < 1; ++y) {
    for (int x = 0; x < size.x; ++x) most = max(map.texture.texel(0, x, y)[channel], most);
  }
  return most;
}

bool has_area(const MeshData& mesh, const glm::dmat3& linear) {
  return std::ranges::any_of(mesh.triangles, [&](const Triangle& t) {
    const glm::dvec3 a = mesh.positions[t[0]];
    return std::isnormal(length(cross(linear * (glm::dvec3(mesh.positions[t[1]]) - a),
                                      linear * (glm::dvec3(mesh.positions[t[2]]) - a))));
  });
}

/// Null if it can be seen.
const char* why_invisible(const Object& object) {
  constexpr float kFaintest = 1.0f / 255;
  const Material& material = object.material;
  const MeshData& mesh = object.mesh.data();
  if (material.opacity < kFaintest && !material.transmission) return "its opacity is 0";
  if (!is_finite(object.transform * glm::vec4(1))) return "its transform is not finite";
  if (mesh.lines.empty() && mesh.points.empty() && !has_area(mesh, glm::dmat3(object.transform)))
    return has_area(mesh, glm::dmat3(1)) ? "its scale is 0" : "its triangles have no area";
  if (material.alpha == AlphaMode::ignore || material.transmission) return nullptr;

  float alpha =
      mesh.colors.empty()
          ? 1
          : std::ranges::max(mesh.colors, {}, [](const glm::vec4& color) { return color.a; }).a;
  alpha *= most_in_channel(material.diffuse_map, 3) *
           most_in_channel(material.alpha_map, material.alpha_map.channel);
  if (material.alpha == AlphaMode::blend)
    return alpha < kFaintest ? "its alpha is 0 everywhere" : nullptr;
  return alpha < material.alpha_cutoff ? "its alpha is below its mask's cutoff everywhere"
                                       : nullptr;
}

}  // namespace

void warn_if_invisible(const Model& model, ModelSource& source) {
  // The maps of more parts would take long to search.
  constexpr std::size_t kMostTried = 1000;
  const auto tried = std::span(model.objects).first(std::min(model.objects.size(), kMostTried));
  if (std::ranges::all_of(tried, why_invisible))
    source.warn((tried.size() < model.objects.size() ? "much of the model is invisible: "
                                                     : "the model is invisible: ") +
                std::string(why_invisible(tried[0])));
}

}  // namespace rasterizer::detail
