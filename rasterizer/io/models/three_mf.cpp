// The archive's parts, and how its objects are put together.
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/models/three_mf.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace three_mf {

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  return node
      .find_attribute([&](pugi::xml_attribute own) { return local_name(own.name()) == name; })
      .value();
}

double number_of(pugi::xml_node node, const char* name, const ModelSource& source) {
  const std::optional<double> value = to_number(Words(attribute(node, name)).next());
  if (!value) source.fail("a " + printable(node.name()) + " needs the number " + name);
  return *value;
}

std::uint32_t index_of(std::string_view text, std::size_t count, const char* what,
                       const ModelSource& source) {
  const std::int64_t value = to_integer(Words(text).next()).value_or(-1);
  if (value < 0 || static_cast<std::size_t>(value) >= count)
    source.fail("a triangle names " + (what + (" " + in_quotes(text))) + ", but there are " +
                std::to_string(count) + ", counted from 0");
  return static_cast<std::uint32_t>(value);
}

namespace {

class Package {
 public:
  Package(const std::string& bytes, ModelSource& source)
      : source_(source), archive_(bytes, source.path()) {}

  Model read() {
    const std::string root = root_part();
    for (const pugi::xml_node item : child(part(root).xml.document_element(), "build"))
      place(item, root, glm::dmat4(1), 0);
    return assembly_.finish();
  }

 private:
  struct Part {
    std::string text;
    pugi::xml_document xml;
    Resources resources;
    std::map<std::string_view, Model> meshes;
  };

  Part& part(const std::string& name) {
    const auto [known, is_new] = parts_.try_emplace(name);
    Part& own = known->second;
    if (!is_new) return own;
    own.text = archive_.read(name);
    if (const pugi::xml_parse_result parsed =
            own.xml.load_buffer_inplace(own.text.data(), own.text.size());
        !parsed)
      source_.fail("its part " + in_quotes(name) + " is not valid XML: " + parsed.description());
    check_extensions(own.xml.document_element());
    for (const pugi::xml_node resource : child(own.xml.document_element(), "resources"))
      own.resources[attribute(resource, "id")] = resource;
    return own;
  }

  std::string root_part() {
    for (const pugi::xml_node link : part("_rels/.rels").xml.document_element()) {
      if (attribute(link, "Type").ends_with("/3dmodel"))
        return std::string(attribute(link, "Target"));
    }
    source_.fail("the archive names no 3D model");
  }

  void check_extensions(pugi::xml_node model) const {
    for (const std::string& prefix : split_at_spaces(attribute(model, "requiredextensions"))) {
      const std::string_view uri = model.attribute(("xmlns:" + prefix).c_str()).value();
      const auto is = [&](const char* name) { return uri.find(name) != std::string_view::npos; };
      // Slices only repeat the mesh, for a printer.
      if (!is("/material/") && !is("/production/") && !is("/slice/"))
        source_.fail("the model requires the extension " + in_quotes(uri.empty() ? prefix : uri) +
                     ", which is not supported");
    }
  }

  /// Twelve numbers: the images of the three axes, and then of the origin.
  glm::dmat4 transform_of(pugi::xml_node reference) const {
    glm::dmat4 matrix(1);
    Words words(attribute(reference, "transform"));
    if (words.peek().empty()) return matrix;
    for (int k = 0; k < 12; ++k) {
      const std::optional<double> number = to_number(words.next());
      if (!number) source_.fail("a transform needs 12 numbers");
      matrix[k / 3][k % 3] = *number;
    }
    return matrix;
  }

  /// An item of the build or a component of an object. Its object may be in another part.
  void place(pugi::xml_node reference, const std::string& home, const glm::dmat4& parent,
             int depth) {
    constexpr int kMostDepth = 64;
    if (local_name(reference.name()) != (depth == 0 ? "item" : "component")) return;
    if (depth > kMostDepth) source_.fail("an object is a component of itself");
    if (++placed_ > 2 * kMaxObjects)
      source_.fail("with its components, the model is over the limit of 1,000,000 parts");
    const std::string_view path = attribute(reference, "path");
    const std::string name = path.empty() ? home : std::string(path);
    Part& own = part(name);
    const auto object = own.resources.find(attribute(reference, "objectid"));
    if (object == own.resources.end())
      source_.fail("there is no object " + in_quotes(attribute(reference, "objectid")));

    // Such an object is not to be built. Slicers keep their modifiers and blockers so.
    if (attribute(object->second, "type") == "other") return;
    const glm::dmat4 transform = parent * transform_of(reference);
    if (!child(object->second, "mesh").empty()) {
      const auto [mesh, is_new] = own.meshes.try_emplace(object->first);
      if (is_new) mesh->second = read_mesh(object->second, own.resources, archive_, source_);
      assembly_.place(mesh->second, transform);
    }
    for (const pugi::xml_node component : child(object->second, "components"))
      place(component, name, transform, depth + 1);
  }

  ModelSource& source_;
  ZipArchive archive_;
  std::map<std::string, Part> parts_;
  Assembly assembly_{source_};
  std::size_t placed_ = 0;
};

}  // namespace
}  // namespace three_mf

Model read_3mf(const std::string& bytes, ModelSource& source) {
  return three_mf::Package(bytes, source).read();
}

}  // namespace rasterizer::detail
