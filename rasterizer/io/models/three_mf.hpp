// 3MF: a ZIP archive of XML parts. Each part has numbered resources, such as meshes and colours.
#pragma once

#include <pugixml.hpp>

#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/models/zip_archive.hpp>

namespace rasterizer::detail::three_mf {

/// Each file chooses its own prefixes for the extensions, so names are compared without them.
std::string_view local_name(const char* name);
pugi::xml_node child(pugi::xml_node parent, std::string_view name);

/// Empty if it is absent.
std::string_view attribute(pugi::xml_node node, std::string_view name);

using Resources = std::map<std::string_view, pugi::xml_node>;

/// Each fails unless the text is what it should be.
double number_of(pugi::xml_node node, const char* name, const ModelSource& source);
std::uint32_t index_of(std::string_view text, std::size_t count, const char* what,
                       const ModelSource& source);

/// An object that has a mesh, with its colours and textures.
Model read_mesh(pugi::xml_node object, const Resources& resources, const ZipArchive& archive,
                ModelSource& source);

}  // namespace rasterizer::detail::three_mf
