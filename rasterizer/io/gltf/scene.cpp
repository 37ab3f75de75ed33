// The tree of nodes: where each mesh stands, how it is posed, and how often it is drawn.
#include <list>
#include <set>

#include <glm/gtc/type_ptr.hpp>

#include <rasterizer/io/gltf/parts.hpp>
#include <rasterizer/io/gltf/primitive.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer::detail {
namespace gltf {
namespace {

class SceneReader {
 public:
  explicit SceneReader(Document& document)
      : document_(document), file_(document.model()), source_(document.source()) {}

  Model read() {
    source_.decode_ahead([&] {
      std::set<int> used;
      for (const tinygltf::Mesh& mesh : file_.meshes) {
        for (const tinygltf::Primitive& primitive : mesh.primitives)
          used.insert(primitive.material);
      }
      used.erase(-1);
      for (const int material : used)
        read_material(document_, Document::at(file_.materials, material));
    });
    find_world_transforms();
    const bool has_scene = !file_.scenes.empty();
    for (const int root :
         has_scene ? Document::at(file_.scenes, std::max(file_.defaultScene, 0)).nodes : roots_)
      walk(root, [&](int node, const glm::dmat4& placed, bool is_visible) {
        place_attachments(document_.attachments(node), placed, is_visible);
        if (is_visible) place_node(Document::at(file_.nodes, node), placed);
      });
    // A file of meshes alone is a library, whose contents are still worth seeing.
    for (int mesh = 0; file_.nodes.empty() && mesh < std::ssize(file_.meshes); ++mesh)
      assembly_.place(plain_mesh(mesh), glm::dmat4(1));

    Model model = assembly_.finish();
    if (model.objects.empty() && !shows_a_mesh_ && !file_.meshes.empty() && !file_.nodes.empty())
      source_.fail("the model has meshes, but its default scene shows none of them");
    model.knows_sides = true;
    model.cameras = std::move(cameras_);
    model.lights = std::move(lights_);
    if (!file_.animations.empty() && !shown_.empty())
      source_.warn_if_it_fails("leaving out the animations", [&] {
        add_rig(model, document_, primitives_, std::move(tree_), shown_);
      });
    return model;
  }

 private:
  /// Visits a node and all below it. The specification wants a tree; one with a node in two places
  /// is read too, but not one without end.
  void walk(int root, const auto& visit) {
    struct Waiting {
      int node;
      glm::dmat4 parent;
      std::size_t depth;
      std::optional<std::size_t> branch{};  ///< The parent's.
      bool is_visible = true;
    };
    for (std::vector<Waiting> waiting{{root, glm::dmat4(1), 0}}; !waiting.empty();) {
      const Waiting next = waiting.back();
      waiting.pop_back();
      const tinygltf::Node& node = Document::at(file_.nodes, next.node);
      if (next.depth >= file_.nodes.size()) source_.fail("a node is its own descendant");
      visits_ += 1 + node.children.size();
      if (visits_ > 100 * file_.nodes.size() + 1000) source_.fail("its nodes do not form a tree");
      const glm::dmat4 placed = next.parent * rig_node_of(node).transform();
      tree_.branches.push_back({static_cast<std::size_t>(next.node), next.branch});
      const bool is_visible = next.is_visible && document_.attachments(next.node).is_visible;
      visit(next.node, placed, is_visible);
      for (std::size_t k = node.children.size(); k-- > 0;)
        waiting.push_back(
            {node.children[k], placed, next.depth + 1, tree_.branches.size() - 1, is_visible});
    }
  }

  /// A skin's joints may lie anywhere in the file.
  void find_world_transforms() {
    std::vector<bool> is_child(file_.nodes.size());
    for (const tinygltf::Node& node : file_.nodes) {
      for (const int child : node.children) is_child[static_cast<std::size_t>(child)] = true;
    }
    world_.assign(file_.nodes.size(), glm::dmat4(1));
    for (std::size_t node = 0; node < file_.nodes.size(); ++node) {
      if (!is_child[node]) roots_.push_back(static_cast<int>(node));
    }
    for (const int root : roots_)
      walk(root, [&](int node, const glm::dmat4& placed, bool /*is_visible*/) {
        world_[static_cast<std::size_t>(node)] = placed;
      });
  }

  const std::vector<glm::dmat4>& joints_of(int number) {
    const auto [known, is_new] = joints_.try_emplace(number);
    if (!is_new) return known->second;
    const tinygltf::Skin& skin = Document::at(file_.skins, number);
    const Elements* binds =
        skin.inverseBindMatrices >= 0 ? &primitives_.elements(skin.inverseBindMatrices) : nullptr;
    if (binds != nullptr && (binds->width != 16 || binds->count() < skin.joints.size()))
      source_.fail("a skin needs an inverse bind matrix for each joint");
    for (std::size_t k = 0; k < skin.joints.size(); ++k) {
      const glm::dmat4 inverse_bind(binds != nullptr ? glm::make_mat4(&binds->numbers[16 * k])
                                                     : glm::mat4(1));
      known->second.push_back(Document::at(world_, skin.joints[k]) * inverse_bind);
    }
    return known->second;
  }

  Model posed_mesh(int number, const Pose& pose) {
    std::list<Model> parts;
    Assembly whole(source_);
    for (const tinygltf::Primitive& primitive : Document::at(file_.meshes, number).primitives)
      whole.place(parts.emplace_back(primitives_.read(primitive, pose)), glm::dmat4(1));
    return whole.finish();
  }

  const Model& plain_mesh(int number) {
    const auto [known, is_new] = plain_meshes_.try_emplace(number);
    if (is_new) known->second = posed_mesh(number, {Document::at(file_.meshes, number).weights});
    return known->second;
  }

  void place_attachments(const Attachments& own, const glm::dmat4& placed, bool is_visible) {
    if (own.camera) {
      cameras_.emplace_back(*own.camera).transform = without_scale(placed);
      tree_.cameras.push_back(tree_.branches.size() - 1);
    }
    if (own.light && is_visible) {
      lights_.push_back({*own.light, without_scale(placed)});
      tree_.lights.push_back(tree_.branches.size() - 1);
    }
  }

  void place_node(const tinygltf::Node& node, const glm::dmat4& placed) {
    if (node.mesh < 0) return;
    shows_a_mesh_ = true;
    Pose pose{node.weights.empty() ? Document::at(file_.meshes, node.mesh).weights : node.weights,
              {},
              placed};
    if (node.skin >= 0) pose.joints = joints_of(node.skin);
    const bool is_own = !pose.joints.empty() || !node.weights.empty();
    const Model& mesh =
        is_own ? own_meshes_.emplace_back(posed_mesh(node.mesh, pose)) : plain_mesh(node.mesh);
    // A skinned mesh stands where its joints put it, whatever its own node says.
    place_instances(mesh, pose.joints.empty() ? placed : glm::dmat4(1),
                    member(member(node.extensions, "EXT_mesh_gpu_instancing"), "attributes"));
  }

  void place_instances(const Model& mesh, const glm::dmat4& placed,
                       const tinygltf::Value& attributes) {
    std::optional<std::size_t> count;
    const auto column = [&](const char* name) -> const Elements* {
      if (!attributes.Has(name)) return nullptr;
      const Elements& values = primitives_.elements(
          document_.index_in(attributes.Get(name), file_.accessors.size(), "an accessor"));
      if (count.value_or(values.count()) != values.count())
        source_.fail("the attributes of a node's instances differ in their count");
      count = values.count();
      return &values;
    };
    const Elements* translations = column("TRANSLATION");
    const Elements* rotations = column("ROTATION");
    const Elements* scales = column("SCALE");
    for (std::size_t k = 0; k < count.value_or(1) && !mesh.objects.empty(); ++k) {
      const auto value = [&](const Elements* values, const glm::vec4& absent) {
        return glm::dvec4(values != nullptr ? values->at(k, absent) : absent);
      };
      const glm::dmat4 instance =
          RigNode{value(translations, glm::vec4(0)), value(rotations, {0, 0, 0, 1}),
                  value(scales, glm::vec4(1))}
              .transform();
      assembly_.place(mesh, placed * instance);
      if (!file_.animations.empty()) shown_.push_back({tree_.branches.size() - 1, &mesh, instance});
    }
  }

  Document& document_;
  const tinygltf::Model& file_;
  ModelSource& source_;
  PrimitiveReader primitives_{document_};
  Assembly assembly_{source_};
  std::vector<int> roots_;
  std::vector<glm::dmat4> world_;
  std::map<int, std::vector<glm::dmat4>> joints_;
  std::map<int, Model> plain_meshes_;
  std::list<Model> own_meshes_;
  Rig tree_;  ///< It has a branch for each visit to a node.
  std::vector<ModelCamera> cameras_;
  std::vector<ModelLight> lights_;
  std::vector<ShownMesh> shown_;
  std::size_t visits_ = 0;
  bool shows_a_mesh_ = false;
};

}  // namespace
}  // namespace gltf

Model read_gltf(const std::string& bytes, ModelSource& source) {
  gltf::Document document(bytes, source);
  return document.is_version_1() ? read_with_assimp(source) : gltf::SceneReader(document).read();
}

}  // namespace rasterizer::detail
