#pragma once

#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {

/// The MTL files that an OBJ file names, and their materials.
class ObjMaterials {
 public:
  explicit ObjMaterials(ModelSource& source) : source_(source) {}

  /// The rest of an `mtllib` line: one name that may hold spaces, or else several.
  void read_libraries(Words& words);

  /// Gives each run the material that it names, or warns.
  void assign_to(std::span<MaterialRun> runs) const;

 private:
  bool read_library(std::string_view name);

  ModelSource& source_;
  MaterialLibrary materials_;
  std::set<std::filesystem::path> libraries_;
  bool lacks_library_ = false;
};

}  // namespace rasterizer::detail
