// One reader for each kind of model file. They throw through `source`.
#pragma once

#include <iosfwd>
#include <map>
#include <string>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// Calls the one that the ending of `source.path()` asks for.
Model read_model(ModelSource& source);

Model read_obj(std::istream& in, std::size_t size, ModelSource& source);
Model read_ply(std::string bytes, ModelSource& source);
Model read_stl(const std::string& bytes, ModelSource& source);
Model read_off(std::string bytes, ModelSource& source);
Model read_3mf(const std::string& bytes, ModelSource& source);
Model read_gltf(const std::string& bytes, ModelSource& source);

/// It reads `source.path()` itself, in another process.
Model read_with_assimp(ModelSource& source);

/// Materials by name.
using MaterialLibrary = std::map<std::string, Material, std::less<>>;

/// Adds the materials of an MTL file. What cannot be read in it is a warning.
void read_mtl(std::string bytes, ModelSource& source, MaterialLibrary& library);

// visibility.cpp
/// Warns, with the cause, if nothing of a model can be seen from anywhere.
void warn_if_invisible(const Model& model, ModelSource& source);

}  // namespace rasterizer::detail
