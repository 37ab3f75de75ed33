// A triangle names a group of properties, and one entry of it for each vertex: a colour, or UVs.
#include <charconv>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/three_mf.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail::three_mf {
namespace {

struct PropertyGroup {
  std::vector<glm::vec4> colors{};
  std::vector<glm::vec2> uvs{};
  TextureMap map{};
};

class MeshReader {
 public:
  MeshReader(const Resources& resources, const ZipArchive& archive, ModelSource& source)
      : resources_(resources), archive_(archive), source_(source) {}

  Model read(pugi::xml_node object) {
    const pugi::xml_node mesh = child(object, "mesh");
    for (const pugi::xml_node vertex : child(mesh, "vertices"))
      mesh_.positions.push_back(
          origin_.localize({number(vertex, "x"), number(vertex, "y"), number(vertex, "z")}));
    if (mesh_.positions.size() > kMaxModelTriangles)
      source_.fail("the model has too many vertices");
    vertex_count_ = mesh_.positions.size();
    for (const pugi::xml_node triangle : child(mesh, "triangles")) read_triangle(triangle, object);
    if (!child(mesh, "beamlattice").empty()) source_.warn("beam lattices are not drawn");
    decode_colors(mesh_, source_.options());
    return build_model(with_vertex_normals(std::move(mesh_), kCadCreaseAngle), runs_,
                       origin_.transform(), source_);
  }

 private:
  double number(pugi::xml_node node, const char* name) const {
    const std::optional<double> value = to_number(Words(attribute(node, name)).next());
    if (!value) source_.fail("a " + printable(node.name()) + " needs the number " + name);
    return *value;
  }

  std::uint32_t index(std::string_view text, std::size_t count, const char* what) const {
    const std::int64_t value = to_integer(Words(text).next()).value_or(-1);
    if (value < 0 || static_cast<std::size_t>(value) >= count)
      source_.fail("a triangle names " + (what + (" " + in_quotes(text))) + ", but there are " +
                   std::to_string(count) + ", counted from 0");
    return static_cast<std::uint32_t>(value);
  }

  /// #RRGGBB or #RRGGBBAA
  glm::vec4 color(std::string_view text) const {
    std::uint32_t bits = 0;
    const char* const end = text.data() + text.size();
    if ((text.size() != 7 && text.size() != 9) ||
        std::from_chars(text.data() + 1, end, bits, 16).ptr != end)
      source_.fail(in_quotes(text) + " is not a colour");
    if (text.size() == 7) bits = bits << 8 | 255;
    return glm::vec4(bits >> 24, bits >> 16 & 255, bits >> 8 & 255, bits & 255) / 255.0f;
  }

  pugi::xml_node resource(std::string_view id) const {
    const auto found = resources_.find(id);
    return found != resources_.end() ? found->second : pugi::xml_node();
  }

  TextureMap map_of(pugi::xml_node texture) {
    const auto wrap = [&](const char* name) {
      const std::string_view style = attribute(texture, name);
      return style == "mirror"                     ? Wrap::mirror
             : style == "clamp" || style == "none" ? Wrap::clamp
                                                   : Wrap::repeat;
    };
    const std::string path(attribute(texture, "path"));
    const auto read = [&] {
      return decode_texture(archive_.read(path), "image", ColorFormat::srgb8);
    };
    return {.texture = source_.embedded_texture(path, ColorFormat::srgb8, read),
            .wrap_u = wrap("tilestyleu"),
            .wrap_v = wrap("tilestylev"),
            .filter = attribute(texture, "filter") == "nearest" ? std::optional(Filter::nearest)
                                                                : std::nullopt};
  }

  const PropertyGroup& group(std::string_view id) {
    const auto [known, is_new] = groups_.try_emplace(id);
    PropertyGroup& own = known->second;
    if (!is_new || id.empty()) return own;
    const pugi::xml_node node = resource(id);
    for (const pugi::xml_node entry : node) {
      const std::string_view kind = local_name(entry.name());
      if (kind == "base" || kind == "color")
        own.colors.push_back(color(attribute(entry, kind == "base" ? "displaycolor" : "color")));
      if (kind == "tex2coord") own.uvs.emplace_back(number(entry, "u"), number(entry, "v"));
    }
    if (!own.uvs.empty()) own.map = map_of(resource(attribute(node, "texid")));
    if (own.colors.empty() && own.uvs.empty())
      source_.warn("drawing without the colours of " +
                   in_quotes(node.empty() ? id : local_name(node.name())));
    return own;
  }

  void read_triangle(pugi::xml_node triangle, pugi::xml_node object) {
    const auto either = [](std::string_view own, std::string_view usual) {
      return own.empty() ? usual : own;
    };
    const PropertyGroup& properties =
        group(either(attribute(triangle, "pid"), attribute(object, "pid")));
    if (runs_.empty() || properties.map != map_) {
      if (runs_.size() > kMaxObjects)
        source_.fail("the model has more parts than the limit of 1,000,000");
      map_ = properties.map;
      runs_.push_back({mesh_.triangles.size()});
      if (map_) runs_.back().material = {.diffuse = glm::vec3(1), .diffuse_map = map_};
    }
    const std::string_view first =
        either(attribute(triangle, "p1"), either(attribute(object, "pindex"), "0"));
    Triangle corners{};
    for (std::size_t k = 0; k < 3; ++k) {
      const std::string digit = std::to_string(k + 1);
      corners[k] = index(attribute(triangle, "v" + digit), vertex_count_, "vertex");
      if (!properties.colors.empty() || !properties.uvs.empty())
        corners[k] =
            with_property(corners[k], properties, either(attribute(triangle, "p" + digit), first));
    }
    add_polygon(mesh_, corners, source_);
  }

  /// A copy of a vertex.
  std::uint32_t with_property(std::uint32_t vertex, const PropertyGroup& properties,
                              std::string_view entry) {
    const std::uint32_t copy = append_vertex(mesh_, mesh_, vertex);
    mesh_.colors.resize(mesh_.positions.size(), glm::vec4(1));
    if (!properties.colors.empty()) {
      mesh_.colors.back() = properties.colors[index(entry, properties.colors.size(), "colour")];
    } else {
      mesh_.uvs.resize(mesh_.positions.size());
      mesh_.uvs.back() = properties.uvs[index(entry, properties.uvs.size(), "texture coordinate")];
    }
    return copy;
  }

  const Resources& resources_;
  const ZipArchive& archive_;
  ModelSource& source_;
  LocalOrigin origin_;
  MeshData mesh_;
  std::size_t vertex_count_ = 0;
  std::map<std::string_view, PropertyGroup> groups_;
  std::vector<MaterialRun> runs_;
  TextureMap map_;
};

}  // namespace

Model read_mesh(pugi::xml_node object, const Resources& resources, const ZipArchive& archive,
                ModelSource& source) {
  return MeshReader(resources, archive, source).read(object);
}

}  // namespace rasterizer::detail::three_mf
