// Stanford PLY: what its elements and properties mean.
#include <algorithm>
#include <array>

#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/ply_values.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer::detail {
namespace {

/// The properties that we use. Any other goes to `unused`.
struct PlySlot {
  enum : std::size_t {
    x,
    y,
    z,
    nx,
    ny,
    nz,
    u,
    v,
    red,
    green,
    blue,
    alpha,
    from,
    to,
    texture,
    indices,
    corner_uvs,
    unused
  };
};

std::size_t slot_named(const PlyProperty& property) {
  static const std::array<std::vector<std::string_view>, PlySlot::unused> names{
      {{"x"},
       {"y"},
       {"z"},
       {"nx", "normal_x"},
       {"ny", "normal_y"},
       {"nz", "normal_z"},
       {"u", "s", "texture_u", "texture_s"},
       {"v", "t", "texture_v", "texture_t"},
       {"red", "r", "diffuse_red", "f_dc_0"},
       {"green", "g", "diffuse_green", "f_dc_1"},
       {"blue", "b", "diffuse_blue", "f_dc_2"},
       {"alpha", "a", "diffuse_alpha"},
       {"vertex1"},
       {"vertex2"},
       {"texnumber"},
       {"vertex_indices", "vertex_index"},
       {"texcoord"}}};
  const auto has_it = [&](const auto& spellings) {
    return std::ranges::count(spellings, property.name) > 0;
  };
  const auto slot = static_cast<std::size_t>(std::ranges::find_if(names, has_it) - names.begin());
  return property.length.has_value() == (slot >= PlySlot::indices) ? slot : PlySlot::unused;
}

class PlyReader {
 public:
  PlyReader(std::string_view file, ModelSource& source) : source_(source), values_(file, source) {}

  Model read() {
    for (const PlyElement& element : values_.elements) {
      if (element.name == "vertex") vertex_count_ += element.count;
    }
    if (vertex_count_ > kMaxModelTriangles) source_.fail("the model has too many vertices");
    for (const PlyElement& element : values_.elements) read_element(element);
    values_.end_file();
    source_.set_line(0);
    return finish();
  }

 private:
  /// Faces wait for the end, since the vertices may come after them.
  struct Face {
    std::size_t size;
    bool has_uvs;
    std::size_t texture;
  };

  /// The slot of each property.
  std::vector<std::size_t> prepare_for(const PlyElement& element) {
    std::vector<std::size_t> slots;
    present_ = {};
    for (const PlyProperty& property : element.properties) {
      present_[slots.emplace_back(slot_named(property))] = true;
      const double full = property.type.kind == 'f' ? 1 : property.type.size == 2 ? 65535 : 255;
      if (slots.back() == PlySlot::red) white_ = full;
      if (slots.back() == PlySlot::red) is_splat_ = property.name == "f_dc_0";
      if (slots.back() == PlySlot::alpha) opaque_ = full;
    }
    if (present_[PlySlot::red] && is_splat_) source_.warn("Gaussian splats are drawn as points");
    return slots;
  }

  void read_element(const PlyElement& element) {
    const std::vector<std::size_t> slots = prepare_for(element);
    const bool is_vertex = element.name == "vertex";
    const bool is_face = element.name == "face";
    const bool is_strip = element.name == "tristrips";
    const bool is_edge = element.name == "edge" && present_[PlySlot::from] && present_[PlySlot::to];
    if (element.count == 0) return;
    if (is_vertex && !(present_[PlySlot::x] && present_[PlySlot::y]))
      source_.fail("the vertices have no x and y");
    if ((is_face || is_strip) && !present_[PlySlot::indices])
      source_.fail("the faces have no list of vertex_indices");
    for (std::size_t record = 0; record < element.count && !slots.empty(); ++record) {
      read_record(element, slots);
      if (is_vertex) add_vertex();
      if (is_face) add_face();
      if (is_strip) add_strips();
      if (is_edge) add_edge();
    }
  }

  void read_record(const PlyElement& element, const std::vector<std::size_t>& slots) {
    numbers_ = {};
    uvs_.clear();
    for (std::size_t k = 0; const PlyProperty& property : element.properties) {
      const std::size_t slot = slots[k++];
      numbers_[slot] = values_.next(property.length.value_or(property.type));
      if (!property.length) continue;
      if (!(numbers_[slot] >= 0 && numbers_[slot] < 0x1p32))
        source_.fail("a list has an impossible length");
      std::vector<double>& list = slot == PlySlot::indices      ? indices_
                                  : slot == PlySlot::corner_uvs ? uvs_
                                                                : skipped_;
      list.clear();
      while (list.size() < static_cast<std::size_t>(numbers_[slot]))
        list.push_back(values_.next(property.type));
    }
    values_.end_record();
  }

  glm::dvec3 triple(std::size_t first) const {
    return {numbers_[first], numbers_[first + 1], numbers_[first + 2]};
  }
  glm::vec4 color() const {
    // A splat stores the coefficient of the constant spherical harmonic, 1 / (2 sqrt(pi)).
    if (is_splat_) return {clamp(0.5 + 0.28209479 * triple(PlySlot::red), 0.0, 1.0), 1};
    return {triple(PlySlot::red) / white_,
            present_[PlySlot::alpha] ? numbers_[PlySlot::alpha] / opaque_ : 1};
  }

  std::uint32_t index(double number) const {
    if (number >= 0 && number < static_cast<double>(vertex_count_) && number == std::floor(number))
      return static_cast<std::uint32_t>(number);
    const std::string text = std::to_string(number);
    source_.fail("there is no vertex " + text.substr(0, text.find(".000000")) + ": the file has " +
                 std::to_string(vertex_count_) + ", counted from 0");
  }

  void add_vertex() {
    mesh_.positions.push_back(origin_.localize(triple(PlySlot::x)));
    if (present_[PlySlot::nx]) mesh_.normals.emplace_back(triple(PlySlot::nx));
    if (present_[PlySlot::u] && present_[PlySlot::v]) mesh_.uvs.emplace_back(triple(PlySlot::u));
    if (present_[PlySlot::red]) mesh_.colors.push_back(color());
  }

  void add_face() {
    if (indices_.size() < 3) return source_.warn("skipping a face with fewer than 3 vertices");
    for (const double vertex_index : indices_) all_indices_.push_back(index(vertex_index));
    const bool has_uvs = uvs_.size() == 2 * indices_.size();
    for (std::size_t k = 0; has_uvs && k < uvs_.size(); k += 2)
      all_uvs_.emplace_back(uvs_[k], uvs_[k + 1]);
    faces_.push_back({indices_.size(), has_uvs,
                      static_cast<std::size_t>(
                          clamp(static_cast<float>(numbers_[PlySlot::texture]), 0.0f, 1e6f))});
    if (present_[PlySlot::red]) face_colors_.push_back(color());
  }

  void add_edge() {
    mesh_.lines.push_back({index(numbers_[PlySlot::from]), index(numbers_[PlySlot::to])});
    if (present_[PlySlot::red]) edge_colors_.push_back(color());
  }

  /// An edge with a colour of its own needs vertices of its own.
  void color_edges() {
    if (edge_colors_.empty() || edge_colors_.size() != mesh_.lines.size()) return;
    mesh_.colors.resize(mesh_.positions.size(), glm::vec4(1));
    for (std::size_t number = 0; Line & line : mesh_.lines) {
      for (std::uint32_t& end : line) {
        end = append_vertex(mesh_, mesh_, end);
        mesh_.colors.back() = edge_colors_[number];
      }
      ++number;
    }
  }

  /// -1 starts a new strip. Every other triangle is turned over; one with a repeated vertex only
  /// joins two strips.
  void add_strips() {
    std::size_t length = 0;
    for (std::size_t k = 0; k < indices_.size(); ++k) {
      length = indices_[k] == -1 || indices_[k] == 0xffffffff ? 0 : length + 1;
      if (length < 3) continue;
      const Triangle t{index(indices_[k - 1 - length % 2]), index(indices_[k - 2 + length % 2]),
                       index(indices_[k])};
      if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) continue;
      all_indices_.insert(all_indices_.end(), t.begin(), t.end());
      faces_.push_back({3, false, 0});
    }
  }

  /// A face with UVs or a colour of its own needs vertices of its own.
  void build_faces(bool colored) {
    const bool own_vertices = colored || !all_uvs_.empty();
    if (colored) mesh_.colors.assign(mesh_.positions.size(), face_colors_[0]);
    if (!all_uvs_.empty()) mesh_.uvs.resize(mesh_.positions.size());
    std::span<std::uint32_t> rest = all_indices_;
    auto uv = all_uvs_.begin();
    for (std::size_t number = 0; const Face& face : faces_) {
      const std::span<std::uint32_t> indices = rest.first(face.size);
      rest = rest.subspan(face.size);
      for (std::uint32_t& vertex_index : indices) {
        if (own_vertices) vertex_index = append_vertex(mesh_, mesh_, vertex_index);
        if (face.has_uvs) mesh_.uvs.back() = *uv++;
        if (colored) mesh_.colors.back() = face_colors_[number];
      }
      if (number == 0 || face.texture != faces_[number - 1].texture)
        runs_.push_back(run_for(face.texture));
      if (runs_.size() > kMaxObjects) break;  // `build_model` refuses it.
      add_polygon(mesh_, indices, source_);
      ++number;
    }
  }

  MaterialRun run_for(std::size_t texture) const {
    if (texture >= textures_.size() || !textures_[texture]) return {mesh_.triangles.size()};
    return {mesh_.triangles.size(), to_utf8(values_.textures[texture]),
            Material{.diffuse = glm::vec3(1), .diffuse_map = {textures_[texture]}}};
  }

  Model finish() {
    for (const std::size_t count :
         {mesh_.normals.size(), mesh_.uvs.size(), mesh_.colors.size(), mesh_.positions.size()}) {
      if (count != 0 && count != vertex_count_)
        source_.fail("the vertices differ in their properties");
    }
    for (const std::string& name : values_.textures)
      textures_.push_back(source_.texture(name, ColorFormat::srgb8));
    // Colours beside a texture are a preview of it, or a filler.
    const bool textured =
        !textures_.empty() && textures_[0] && !(mesh_.uvs.empty() && all_uvs_.empty());
    if (textured) mesh_.colors.clear();
    build_faces(!textured && mesh_.colors.empty() && !faces_.empty() &&
                face_colors_.size() == faces_.size());
    for (std::uint32_t v = 0; faces_.empty() && mesh_.lines.empty() && v < vertex_count_; ++v)
      mesh_.points.push_back(v);
    if (!mesh_.lines.empty() || !mesh_.points.empty()) runs_.push_back({mesh_.triangles.size()});
    scale_colors_to_one(mesh_.colors);
    scale_colors_to_one(edge_colors_);
    color_edges();
    decode_colors(mesh_, source_.options());
    return build_model(std::move(mesh_), runs_, origin_.transform(), source_);
  }

  ModelSource& source_;
  PlyValues values_;
  std::size_t vertex_count_ = 0;

  // The record at hand.
  std::array<bool, PlySlot::unused + 1> present_{};
  std::array<double, PlySlot::unused + 1> numbers_{};
  std::vector<double> indices_;
  std::vector<double> uvs_;
  std::vector<double> skipped_;
  double white_ = 255;
  double opaque_ = 255;
  bool is_splat_ = false;

  LocalOrigin origin_;
  MeshData mesh_;
  std::vector<Face> faces_;
  std::vector<std::uint32_t> all_indices_;
  std::vector<glm::vec2> all_uvs_;
  std::vector<glm::vec4> face_colors_;
  std::vector<glm::vec4> edge_colors_;
  std::vector<Texture> textures_;
  std::vector<MaterialRun> runs_;
};

}  // namespace

Model read_ply(std::string bytes, ModelSource& source) {
  const std::string file = decode_text(std::move(bytes));
  return PlyReader(file, source).read();
}

}  // namespace rasterizer::detail
