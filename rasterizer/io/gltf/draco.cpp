#include <draco/compression/decode.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/gltf/parts.hpp>

namespace rasterizer::detail::gltf {
namespace {

Elements elements_of(draco::PointAttribute& attribute, std::uint32_t points,
                     const tinygltf::Accessor& accessor, const ModelSource& source) {
  attribute.set_normalized(false);  // It is the accessor that says so.
  Elements elements{std::min<std::size_t>(attribute.num_components(), 4)};
  for (draco::PointIndex point(0); point < points; ++point) {
    std::array<double, 4> stored{};
    const bool is_mapped =
        attribute.is_mapping_identity() || point.value() < attribute.indices_map_size();
    if (!is_mapped || attribute.mapped_index(point).value() >= attribute.size() ||
        !attribute.ConvertValue(attribute.mapped_index(point), 4, stored.data()))
      source.fail("a Draco mesh has a damaged attribute");
    for (std::size_t k = 0; k < elements.width; ++k)
      elements.numbers.push_back(dequantize(stored[k], accessor));
  }
  return elements;
}

}  // namespace

DracoPrimitive decode_draco(Document& document, const tinygltf::Primitive& primitive) {
  const tinygltf::Value& extension = member(primitive.extensions, "KHR_draco_mesh_compression");
  if (!extension.IsObject()) return {};
  const ModelSource& source = document.source();
  const std::string_view bytes = document.view(document.index_in(
      member(extension, "bufferView"), document.model().bufferViews.size(), "a buffer view"));

  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  const auto kind = draco::Decoder::GetEncodedGeometryType(&buffer);
  draco::Mesh mesh;
  draco::Decoder decoder;
  const bool has_faces = kind.ok() && kind.value() == draco::TRIANGULAR_MESH;
  const draco::Status status =
      has_faces ? decoder.DecodeBufferToGeometry(&buffer, &mesh)
                : decoder.DecodeBufferToGeometry(&buffer, static_cast<draco::PointCloud*>(&mesh));
  if (!status.ok()) source.fail("a Draco mesh is damaged: " + printable(status.error_msg()));

  DracoPrimitive decoded;
  for (const auto& [name, accessor] : primitive.attributes) {
    const tinygltf::Value& id = member(member(extension, "attributes"), name.c_str());
    if (!id.IsNumber()) continue;
    const int place = mesh.GetAttributeIdByUniqueId(
        static_cast<std::uint32_t>(document.index_in(id, 1 << 30, "a Draco attribute")));
    if (place < 0) source.fail("a Draco mesh lacks the attribute " + in_quotes(name));
    decoded.attributes[name] =
        elements_of(*mesh.attribute(place), mesh.num_points(),
                    Document::at(document.model().accessors, accessor), source);
  }
  if (has_faces) decoded.indices.emplace();
  for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
    for (const draco::PointIndex& vertex_index : mesh.face(face))
      decoded.indices->push_back(vertex_index.value());
  }
  return decoded;
}

}  // namespace rasterizer::detail::gltf
