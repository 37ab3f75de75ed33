// What a 3MF triangle's vertices may be given: base materials, colours and textures, mixtures of
// base materials, and layers of any of those.
#pragma once

#include <map>
#include <vector>

#include <rasterizer/io/models/three_mf.hpp>

namespace rasterizer::detail::three_mf {

/// One entry of a group.
struct Property {
  glm::vec4 color{1};  ///< On the sRGB curve. It multiplies the map.
  glm::vec2 uv{0};
  TextureMap map{};
};

struct PropertyGroup {
  std::vector<Property> entries{};
  bool is_material = false;  ///< Then a triangle has one entry all over, and alpha is its opacity.
};

class Properties {
 public:
  Properties(const Resources& resources, const ZipArchive& archive, ModelSource& source)
      : resources_(resources), archive_(archive), source_(source) {}

  /// It has no entries, and warns, if it is of an unknown kind.
  const PropertyGroup& group(std::string_view id);

 private:
  pugi::xml_node resource(std::string_view id) const;
  glm::vec4 color(std::string_view text) const;
  TextureMap map_of(pugi::xml_node texture);
  Property entry_of(std::string_view id, std::string_view index);
  Property mixture(pugi::xml_node group, pugi::xml_node composite);
  Property layered(pugi::xml_node group, pugi::xml_node multi);

  const Resources& resources_;
  const ZipArchive& archive_;
  ModelSource& source_;
  std::map<std::string, PropertyGroup, std::less<>> groups_;
};

}  // namespace rasterizer::detail::three_mf
