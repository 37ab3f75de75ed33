#include <algorithm>

#include <glm/gtc/type_ptr.hpp>

#include <rasterizer/io/gltf/parts.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail::gltf {
namespace {

class RigReader {
 public:
  RigReader(Document& document, PrimitiveReader& primitives, Rig tree)
      : file_(document.model()),
        source_(document.source()),
        primitives_(primitives),
        branch_of_node_(file_.nodes.size()) {
    rig = std::move(tree);
    for (std::size_t branch = rig.branches.size(); branch-- > 0;)
      branch_of_node_[rig.branches[branch].node] = branch;
    for (const tinygltf::Node& node : file_.nodes) {
      RigNode& own = rig.nodes.emplace_back(rig_node_of(node));
      if (node.weights.empty() && node.mesh >= 0)
        own.morph_weights = Document::at(file_.meshes, node.mesh).weights;
      count_numbers(own.morph_weights.size());
    }
  }

  ModelAnimation read_animation(const tinygltf::Animation& animation) {
    constexpr auto kPaths =
        std::to_array<std::string_view>({"translation", "rotation", "scale", "weights"});
    ModelAnimation result{animation.name};
    std::vector<Rig::Channel>& channels = rig.animations.emplace_back();
    for (const tinygltf::AnimationChannel& channel : animation.channels) {
      const auto path =
          static_cast<std::size_t>(std::ranges::find(kPaths, channel.target_path) - kPaths.begin());
      if (path == kPaths.size()) {
        source_.warn("leaving out the animation of " + in_quotes(channel.target_path));
        continue;
      }
      const auto property = static_cast<Rig::Property>(path);
      const auto node = static_cast<std::size_t>(channel.target_node);
      channels.push_back(
          {node, property,
           keyframes_of(Document::at(animation.samplers, channel.sampler), property)});
      result.duration = std::max(result.duration, channels.back().keyframes->times.back());
      if (property != Rig::Property::morph_weights && rig.nodes[node].matrix)
        source_.fail("an animated node has a matrix");
    }
    return result;
  }

  void add_parts(const ShownMesh& shown) {
    const tinygltf::Node& node = file_.nodes[rig.branches[shown.branch].node];
    const std::vector<tinygltf::Primitive>& primitives =
        Document::at(file_.meshes, node.mesh).primitives;
    const std::optional<std::size_t> skin = skin_of(node.skin);
    const bool bends =
        skin || std::ranges::any_of(primitives, [](const auto& p) { return !p.targets.empty(); });

    // Each primitive that draws anything has become one object.
    auto primitive = primitives.begin();
    for (const Object& object : shown.model->objects) {
      Rig::Part& part = rig.parts.emplace_back(Rig::Part{object, shown.branch, nullptr, skin});
      part.object.transform =
          bends ? shown.instance : shown.instance * glm::dmat4(object.transform);
      while (bends && !part.deformable && primitive != primitives.end()) {
        const auto [known, is_new] = deformables_.try_emplace(&*primitive);
        if (is_new) known->second = primitives_.read_deformable(*primitive);
        part.deformable = known->second;
        ++primitive;
      }
    }
  }

  Rig rig;

 private:
  // A small file can name one large accessor many times over.
  void count_numbers(std::size_t more) {
    numbers_ += more;
    if (numbers_ > 2 * kMaxModelTriangles)
      source_.fail("they are over the limit of 200,000,000 numbers");
  }

  std::shared_ptr<const Keyframes> keyframes_of(const tinygltf::AnimationSampler& sampler,
                                                Rig::Property property) {
    const std::string& name = sampler.interpolation;
    if (name != "STEP" && name != "LINEAR" && name != "CUBICSPLINE")
      source_.fail("the interpolation " + in_quotes(name) + " is unknown");
    const Elements& times = primitives_.elements(sampler.input);
    const Elements& values = primitives_.elements(sampler.output);
    count_numbers(times.numbers.size() + values.numbers.size());
    const auto is_finite_number = [](float x) { return std::isfinite(x); };
    if (times.width != 1 || times.numbers.empty() ||
        !std::ranges::all_of(times.numbers, is_finite_number) ||
        !std::ranges::is_sorted(times.numbers))
      source_.fail("a sampler's times must be numbers that do not decrease");
    if (!std::ranges::all_of(values.numbers, is_finite_number))
      source_.fail("a sampler's values must be finite");

    Keyframes keys{name == "STEP"     ? Tweening::step
                   : name == "LINEAR" ? Tweening::linear
                                      : Tweening::cubic_spline,
                   property == Rig::Property::rotation, 3, times.numbers, values.numbers};
    const std::size_t count = times.count() * (keys.tweening == Tweening::cubic_spline ? 3 : 1);
    if (keys.is_rotation) keys.width = 4;
    if (property == Rig::Property::morph_weights) keys.width = keys.values.size() / count;
    if (keys.width == 0 || keys.values.size() != count * keys.width)
      source_.fail("a sampler's values do not match its times");
    return std::make_shared<Keyframes>(std::move(keys));
  }

  /// The scene's reader has checked the skins that are in use.
  std::optional<std::size_t> skin_of(int number) {
    if (number < 0 || Document::at(file_.skins, number).joints.empty()) return std::nullopt;
    const auto [known, is_new] = skins_.try_emplace(number, rig.skins.size());
    if (!is_new) return known->second;
    const tinygltf::Skin& skin = Document::at(file_.skins, number);
    std::vector<Rig::Joint>& joints = rig.skins.emplace_back();
    for (std::size_t k = 0; k < skin.joints.size(); ++k) {
      const glm::mat4 inverse_bind =
          skin.inverseBindMatrices < 0
              ? glm::mat4(1)
              : glm::make_mat4(&primitives_.elements(skin.inverseBindMatrices).numbers[16 * k]);
      joints.push_back({Document::at(branch_of_node_, skin.joints[k]), inverse_bind});
    }
    return known->second;
  }

  const tinygltf::Model& file_;
  ModelSource& source_;
  PrimitiveReader& primitives_;
  std::vector<std::size_t> branch_of_node_;
  std::map<int, std::size_t> skins_;
  std::map<const tinygltf::Primitive*, std::shared_ptr<const Deformable>> deformables_;
  std::size_t numbers_ = 0;
};

}  // namespace

RigNode rig_node_of(const tinygltf::Node& node) {
  RigNode own{.morph_weights = node.weights};
  if (!node.matrix.empty()) own.matrix = glm::make_mat4(node.matrix.data());
  if (!node.translation.empty()) own.translation = glm::make_vec3(node.translation.data());
  if (!node.rotation.empty()) own.rotation = glm::make_vec4(node.rotation.data());
  if (!node.scale.empty()) own.scale = glm::make_vec3(node.scale.data());
  return own;
}

void add_rig(Model& model, Document& document, PrimitiveReader& primitives, Rig tree,
             std::span<const ShownMesh> shown) {
  RigReader reader(document, primitives, std::move(tree));
  std::vector<ModelAnimation> animations;
  for (const tinygltf::Animation& animation : document.model().animations)
    animations.push_back(reader.read_animation(animation));
  for (const ShownMesh& mesh : shown) reader.add_parts(mesh);
  model.animations = std::move(animations);
  model.rig = std::make_shared<Rig>(std::move(reader.rig));
}

}  // namespace rasterizer::detail::gltf
