#include <optional>
#include <sstream>

#include <pugixml.hpp>

#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/io/assimp/steps.hpp>

namespace rasterizer::detail {
namespace {

/// The ids of its parts begin with `id`.
std::string sphere_as_xml(float radius, const std::string& id) {
  const Mesh sphere = shapes::sphere();
  const MeshData& mesh = sphere.data();
  std::ostringstream xml;
  xml.imbue(std::locale::classic());
  const auto write_source = [&](const char* name, const std::vector<glm::vec3>& values,
                                float scale) {
    xml << "<source id='" << id << name << "'><float_array id='" << id << name << "s' count='"
        << 3 * values.size() << "'>";
    for (const glm::vec3& v : values)
      xml << scale * v.x << ' ' << scale * v.y << ' ' << scale * v.z << ' ';
    xml << "</float_array><technique_common><accessor source='#" << id << name
        << "s' stride='3' count='" << values.size() << "'>";
    for (const char axis : {'X', 'Y', 'Z'}) xml << "<param name='" << axis << "' type='float'/>";
    xml << "</accessor></technique_common></source>";
  };
  xml << "<mesh>";
  write_source("position", mesh.positions, radius);
  write_source("normal", mesh.normals, 1);
  xml << "<vertices id='" << id << "'><input semantic='POSITION' source='#" << id << "position'/>"
      << "<input semantic='NORMAL' source='#" << id << "normal'/></vertices><triangles count='"
      << mesh.triangles.size() << "'><input semantic='VERTEX' offset='0' source='#" << id
      << "'/><p>";
  for (const auto [a, b, c] : mesh.triangles) xml << a << ' ' << b << ' ' << c << ' ';
  xml << "</p></triangles></mesh>";
  return xml.str();
}

}  // namespace

void mend_collada(std::string& text) {
  pugi::xml_document document;
  const auto has = [&](const char* tag) { return text.find(tag) != std::string::npos; };
  const bool may_need_it = has("<sphere") || has("<camera") || has("<skin");
  if (!may_need_it || !document.load_buffer(text.data(), text.size())) return;
  for (const pugi::xml_node controller : document.document_element().child("library_controllers")) {
    if (pugi::xml_node skin = controller.child("skin"); skin.child("bind_shape_matrix").empty())
      skin.prepend_child("bind_shape_matrix").text() = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";
  }
  for (pugi::xml_node camera : document.document_element().child("library_cameras")) {
    if (camera.attribute("name").empty()) camera.append_attribute("name");
  }
  int count = 0;
  for (pugi::xml_node geometry : document.document_element().child("library_geometries")) {
    const pugi::xml_node sphere = geometry.find_node(
        [](pugi::xml_node node) { return node.name() == std::string_view("sphere"); });
    const std::optional<double> radius =
        sphere.empty() ? std::nullopt : std::optional(sphere.child("radius").text().as_double());
    if (!radius || !(*radius > 0 && *radius < 1e30) || !geometry.child("mesh").empty()) continue;
    const std::string mesh =
        sphere_as_xml(static_cast<float>(*radius), "tessellated-sphere-" + std::to_string(count++));
    geometry.remove_children();
    geometry.append_buffer(mesh.data(), mesh.size());
  }
  std::ostringstream changed;
  document.save(changed, "", pugi::format_raw);
  text = changed.str();
}

}  // namespace rasterizer::detail
