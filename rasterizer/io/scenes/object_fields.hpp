#pragma once

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>
#include <rasterizer/math/transform.hpp>

namespace rasterizer {

struct LightMapRecipe {
  int size = 256;
  bool shadows = true;
};

struct NormalMapRecipe {
  Model fine;
  int size = 512;
};

/// One of a scene file's `objects`.
struct ObjectEntry {
  Model model;
  Placement placement;
  Object shared;  ///< What all the model's objects get.
};

Fields fields_of(DepthState& depth);
Fields fields_of(LightMapRecipe& recipe);
Fields fields_of(NormalMapRecipe& recipe, Assets& assets);
Fields fields_of(ObjectEntry& entry, Assets& assets);

/// Each adds to `objects`: the parts of one entry, or of all.
void read_object(const Node& list, std::size_t number, std::vector<Object>& objects,
                 Assets& assets);
void read_objects(const Node& list, std::vector<Object>& objects, Assets& assets);

/// Light maps need the whole scene, so they are baked when it has been read. False if it has none.
bool bake_light_maps(const Node& root, Scene& scene, Assets& assets);

}  // namespace rasterizer
