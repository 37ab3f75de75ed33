#include <algorithm>
#include <numeric>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/io/gltf/parts.hpp>
#include <rasterizer/io/gltf/primitive.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/skinning.hpp>

namespace rasterizer::detail::gltf {
namespace {

void assemble(MeshData& mesh, std::span<const std::uint32_t> v, int mode, ModelSource& source) {
  if (mode < TINYGLTF_MODE_POINTS || mode > TINYGLTF_MODE_TRIANGLE_FAN)
    source.fail("a primitive has an unknown mode");
  const bool is_chain = mode == TINYGLTF_MODE_LINE_STRIP || mode == TINYGLTF_MODE_LINE_LOOP;
  for (std::size_t k = 0; k < v.size(); ++k) {
    if (mode == TINYGLTF_MODE_POINTS) mesh.points.push_back(v[k]);
    if (k >= 1 && (is_chain || (mode == TINYGLTF_MODE_LINE && k % 2 == 1)))
      mesh.lines.push_back({v[k - 1], v[k]});
    if (k < 2) continue;
    if (mode == TINYGLTF_MODE_TRIANGLES && k % 3 == 2)
      mesh.triangles.push_back({v[k - 2], v[k - 1], v[k]});
    if (mode == TINYGLTF_MODE_TRIANGLE_STRIP)
      mesh.triangles.push_back({v[k - 2], v[k - 1 + k % 2], v[k - k % 2]});
    if (mode == TINYGLTF_MODE_TRIANGLE_FAN) mesh.triangles.push_back({v[k - 1], v[k], v[0]});
  }
  if (mode == TINYGLTF_MODE_LINE_LOOP && v.size() > 2) mesh.lines.push_back({v.back(), v.front()});
}

/// Primitives often share one long list of vertices. This gives the places in it of those that are
/// used, and makes the indices count among those.
std::vector<std::uint32_t> keep_used_vertices(std::vector<std::uint32_t>& indices) {
  std::vector<std::uint32_t> used = indices;
  std::ranges::sort(used);
  used.erase(std::ranges::unique(used).begin(), used.end());
  if (used.empty() || used.back() + std::size_t{1} == used.size()) return used;
  for (std::uint32_t& index : indices)
    index = static_cast<std::uint32_t>(std::ranges::lower_bound(used, index) - used.begin());
  return used;
}

}  // namespace

/// The attributes of the vertices that one primitive uses, with its morph targets mixed in.
class PrimitiveReader::Vertices {
 public:
  Vertices(PrimitiveReader& reader, const tinygltf::Primitive& primitive, const Pose& pose)
      : reader_(reader),
        primitive_(primitive),
        pose_(pose),
        draco_(decode_draco(reader.document_, primitive)) {
    count_ = whole("POSITION").count();
    if (draco_.indices) {
      indices = std::move(*draco_.indices);
    } else if (primitive.indices >= 0) {
      indices = read_indices(reader.document_, primitive.indices);
    } else {
      indices.resize(count_);
      std::iota(indices.begin(), indices.end(), 0U);
    }
    reader.count_work(indices.size());
    used_ = keep_used_vertices(indices);
    if (!used_.empty() && used_.back() >= count_) {
      fail("an index names vertex " + std::to_string(used_.back()) + ", but the mesh has only " +
           std::to_string(count_) + ", counted from 0");
    }
  }

  std::vector<std::uint32_t> indices;

  /// Draco gives a strip's triangles one by one.
  int mode() const { return draco_.indices ? TINYGLTF_MODE_TRIANGLES : primitive_.mode; }
  bool has(const std::string& name) const { return primitive_.attributes.contains(name); }

  /// Empty if there is no such attribute.
  template <class Vector>
  std::vector<Vector> get(const std::string& name, std::size_t least_width,
                          const glm::vec4& absent = glm::vec4(0)) {
    if (!has(name)) return {};
    std::vector<Vector> values;
    const Elements& base = whole(name);
    check(base, name, least_width);
    values.reserve(used_.size());
    for (const std::uint32_t vertex : used_) values.emplace_back(base.at(vertex, absent));
    for (std::size_t t = 0; t < std::min(primitive_.targets.size(), pose_.morph_weights.size());
         ++t) {
      const auto target = primitive_.targets[t].find(name);
      if (pose_.morph_weights[t] == 0 || target == primitive_.targets[t].end()) continue;
      const Elements& change = reader_.elements(target->second);
      check(change, name, 1);
      for (std::size_t v = 0; v < values.size(); ++v)
        values[v] += Vector(pose_.morph_weights[t] * glm::dvec4(change.at(used_[v])));
    }
    return values;
  }

  /// Turned over, since glTF's v runs down the image.
  std::vector<glm::vec2> uvs(int set) {
    std::vector<glm::vec2> values = get<glm::vec2>("TEXCOORD_" + std::to_string(set), 2);
    for (glm::vec2& uv : values) uv.y = 1 - uv.y;
    return values;
  }

  std::vector<MorphTarget> targets() {
    std::vector<MorphTarget> all;
    for (const std::map<std::string, int>& target : primitive_.targets) {
      const auto changes = [&](const std::string& name) {
        std::vector<glm::vec3> values;
        if (!target.contains(name) || !has(name) || (name == "TANGENT" && !has("NORMAL")))
          return values;
        const Elements& change = reader_.elements(target.at(name));
        check(change, name, 1);
        for (const std::uint32_t vertex : used_) values.emplace_back(change.at(vertex));
        return values;
      };
      all.push_back({changes("POSITION"), changes("NORMAL"), changes("TANGENT")});
    }
    return all;
  }

  std::vector<Influences> influences() {
    std::vector<Influences> sets;
    for (std::string n = "0"; has("JOINTS_" + n) && has("WEIGHTS_" + n);
         n = std::to_string(sets.size()))
      sets.push_back({get<glm::vec4>("JOINTS_" + n, 1), get<glm::vec4>("WEIGHTS_" + n, 1)});
    return sets;
  }

  Skinning skinning() {
    Skinning sums(used_.size());
    for (const auto& [joints, weights] : influences()) {
      for (std::size_t slot = 0; slot < 4 * used_.size(); ++slot) {
        const float joint = joints[slot / 4][static_cast<int>(slot % 4)];
        const float weight = weights[slot / 4][static_cast<int>(slot % 4)];
        if (!(weight > 0)) continue;
        if (!(joint >= 0 && joint < static_cast<float>(pose_.joints.size())))
          fail("a vertex names a joint that its skin does not have");
        sums.add(slot / 4, weight, pose_.joints[static_cast<std::size_t>(joint)]);
      }
    }
    return sums;
  }

 private:
  [[noreturn]] void fail(const std::string& message) const {
    reader_.document_.source().fail(message);
  }

  const Elements& whole(const std::string& name) {
    const auto compressed = draco_.attributes.find(name);
    return compressed != draco_.attributes.end() ? compressed->second
                                                 : reader_.elements(primitive_.attributes.at(name));
  }

  void check(const Elements& values, const std::string& name, std::size_t least_width) const {
    if (values.width < least_width || values.width > 4)
      fail("a mesh's " + name + " has the wrong type");
    if (values.count() < count_) fail("a mesh's " + name + " has fewer elements than its POSITION");
    reader_.count_work(used_.size());
  }

  PrimitiveReader& reader_;
  const tinygltf::Primitive& primitive_;
  const Pose& pose_;
  DracoPrimitive draco_;
  std::size_t count_ = 0;
  std::vector<std::uint32_t> used_;
};

// A small file can name one large accessor many times over.
void PrimitiveReader::count_work(std::size_t numbers) {
  work_ += numbers;
  if (work_ > 6 * kMaxModelTriangles)
    document_.source().fail(
        "with its poses and shared accessors, the model is over the limit of 100,000,000 "
        "triangles");
}

const Elements& PrimitiveReader::elements(int accessor) {
  const auto [known, is_new] = elements_.try_emplace(accessor);
  if (is_new) {
    known->second = read_elements(document_, accessor);
    count_work(known->second.count());
  }
  return known->second;
}

const Look& PrimitiveReader::look(int material) {
  const auto [known, is_new] = looks_.try_emplace(material);
  if (is_new && material >= 0)
    known->second = read_material(document_, Document::at(document_.model().materials, material));
  return known->second;
}

MeshData PrimitiveReader::mesh_of(Vertices& vertices, int material) {
  const std::vector<int>& sets = look(material).uv_sets;
  MeshData mesh{.positions = vertices.get<glm::vec3>("POSITION", 3),
                .normals = vertices.get<glm::vec3>("NORMAL", 3),
                .uvs = vertices.uvs(sets.empty() ? 0 : sets[0]),
                .colors = vertices.get<glm::vec4>("COLOR_0", 3, glm::vec4(1))};
  if (!mesh.normals.empty()) mesh.tangents = vertices.get<glm::vec4>("TANGENT", 3, glm::vec4(1));
  if (sets.size() > 1) mesh.light_uvs = vertices.uvs(sets[1]);
  for (std::size_t k = 0; k < sets.size(); ++k)
    (k == 0 ? mesh.uvs : mesh.light_uvs).resize(mesh.positions.size(), {0, 1});
  assemble(mesh, vertices.indices, vertices.mode(), document_.source());
  return mesh;
}

std::shared_ptr<const Deformable> PrimitiveReader::read_deformable(
    const tinygltf::Primitive& primitive) {
  if (!primitive.attributes.contains("POSITION")) return nullptr;
  const Pose at_rest;
  Vertices vertices(*this, primitive, at_rest);
  MeshData mesh = mesh_of(vertices, primitive.material);
  if (mesh.triangles.empty() && mesh.lines.empty() && mesh.points.empty()) return nullptr;
  return std::make_shared<Deformable>(std::move(mesh), look(primitive.material).material.normal_map,
                                      vertices.targets(), vertices.influences());
}

Model PrimitiveReader::read(const tinygltf::Primitive& primitive, const Pose& pose) {
  ModelSource& source = document_.source();
  if (!primitive.attributes.contains("POSITION")) {
    source.warn("skipping a primitive that has no POSITION");
    return {};
  }
  Vertices vertices(*this, primitive, pose);
  MeshData mesh = mesh_of(vertices, primitive.material);
  for (const int set : look(primitive.material).uv_sets) {
    const std::string name = "TEXCOORD_" + std::to_string(set);
    if (!vertices.has(name) && !mesh.positions.empty())
      source.warn("a mesh lacks the " + name + " that its material needs");
  }
  if (vertices.mode() == TINYGLTF_MODE_TRIANGLES && vertices.indices.size() % 3 != 0)
    source.warn("skipping a face with fewer than 3 vertices");
  if (!pose.joints.empty()) vertices.skinning().pose(mesh, pose.node_transform);

  // Without normals, glTF asks for flat shading.
  if (mesh.normals.empty() && !mesh.triangles.empty())
    mesh = with_vertex_normals(std::move(mesh), 0);
  MaterialRun run{.material =
                      Material{.diffuse = mesh.colors.empty() ? Material().diffuse : glm::vec3(1)}};
  if (primitive.material >= 0)
    run = {0, Document::at(document_.model().materials, primitive.material).name,
           look(primitive.material).material};
  mesh = with_tangents_for(complete_normals(std::move(mesh)), run.material->normal_map);
  LocalOrigin origin;
  for (glm::vec3& position : mesh.positions) position = origin.localize(position);
  return build_model(std::move(mesh), {&run, 1}, origin.transform(), source);
}

}  // namespace rasterizer::detail::gltf
