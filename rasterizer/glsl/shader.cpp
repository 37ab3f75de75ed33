#include <charconv>

#include <rasterizer/glsl/bound_shader.hpp>
#include <rasterizer/glsl/interpreter/interpreter.hpp>
#include <rasterizer/glsl/shader.hpp>
#include <rasterizer/glsl/usual_names.hpp>

namespace rasterizer {
using namespace detail::shading_language;

namespace {

using Kind = GlslVariable::Kind;

constexpr std::size_t kUnbound = kGlslAttributeNames.size();

/// In the order of `kGlslAttributeNames`.
constexpr auto kUsualAttributeNames = std::to_array<std::string_view>({
    "position pos positions vertex vertices coordinates coords point corner",
    "normal normals norm nrm",
    "uv uvs uv0 st tex texcoord texcoords texcoord0 texturecoord texturecoords texturecoordinates "
    "textureuv texuv",
    "color colors colour col color0",
    "tangent tangents",
    "uv1 uv2 texcoord1 lightuv",
});

std::string names_of(std::span<const GlslVariable> variables) {
  std::string names;
  for (const GlslVariable& variable : variables.first(std::min<std::size_t>(variables.size(), 20)))
    names += (names.empty() ? "; it has " : ", ") + variable.name;
  return names;
}

std::uint32_t stored(double number, Kind kind) {
  if (kind == Kind::boolean) return number != 0 ? ~0U : 0;
  if (kind == Kind::number) return std::bit_cast<std::uint32_t>(static_cast<float>(number));
  return std::abs(number) < 0x1p32 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(number))
                                   : 0;
}

/// `weights[3]` as `weights` and 3.
std::pair<std::string_view, std::size_t> without_index(std::string_view name) {
  const std::size_t bracket = name.rfind('[');
  std::size_t index = 0;
  if (bracket == std::string::npos || !name.ends_with(']') ||
      std::from_chars(&name[bracket + 1], &name.back(), index).ptr != &name.back())
    return {name, 0};
  return {name.substr(0, bracket), index};
}

}  // namespace

struct GlslShader::Element {
  const GlslVariable& uniform;
  const LinkedShader::Place& place;
  std::size_t index;
};

GlslShader::GlslShader(const GlslSource& vertex, const GlslSource& fragment)
    : GlslShader(link(vertex, fragment)) {}

GlslShader::GlslShader(const GlslSource& fragment) : GlslShader(link(std::nullopt, fragment)) {}

GlslShader::GlslShader(std::shared_ptr<const LinkedShader> linked)
    : linked_(std::move(linked)),
      values_(linked_->initial_values.begin(), linked_->initial_values.end()),
      units_(linked_->units) {
  for (const GlslVariable& attribute : attributes())
    attributes_.push_back(find_usual_name(attribute.name, kUsualAttributeNames).value_or(kUnbound));
  // Whatever it is called, the first attribute is nearly always the position.
  const auto first = std::ranges::min_element(attributes(), {}, &GlslVariable::location);
  if (first != attributes().end() && std::ranges::count(attributes_, 0U) == 0) {
    std::size_t& source = attributes_[static_cast<std::size_t>(first - attributes().begin())];
    if (source == kUnbound) source = 0;
  }
}

GlslShader::GlslShader(const GlslShader& other, std::pmr::memory_resource& memory)
    : linked_(other.linked_),
      values_(other.values_, &memory),
      units_(other.units_, &memory),
      attributes_(other.attributes_, &memory) {}

std::span<const GlslVariable> GlslShader::uniforms() const { return linked_->uniforms; }
std::span<const GlslVariable> GlslShader::attributes() const { return linked_->attributes; }

const GlslVariable* GlslShader::find_uniform(std::string_view name) const {
  auto found = linked_->places.find(name);
  const auto [array, index] =
      found == linked_->places.end() ? without_index(name) : std::pair(name, std::size_t{0});
  found = linked_->places.find(array);
  if (found == linked_->places.end()) return nullptr;
  const GlslVariable& uniform = uniforms()[found->second.number];
  return index < uniform.elements ? &uniform : nullptr;
}

GlslShader::Element GlslShader::element_named(std::string_view name) const {
  const GlslVariable* uniform = find_uniform(name);
  if (uniform == nullptr)
    throw Error("the shader has no uniform '" + std::string(name) + "'" + names_of(uniforms()));
  return {*uniform, linked_->places.find(uniform->name)->second,
          name == uniform->name ? 0 : without_index(name).second};
}

void GlslShader::set(std::string_view name, std::span<const double> numbers) {
  const auto [uniform, place, index] = element_named(name);
  const std::size_t each = uniform.rows * uniform.columns;
  if (uniform.kind == Kind::sampler || numbers.empty() || numbers.size() % each != 0 ||
      numbers.size() > uniform.size() - index * each) {
    throw Error("'" + std::string(name) + "' is " + uniform.type + ", and cannot take " +
                std::to_string(numbers.size()) + (numbers.size() == 1 ? " number" : " numbers"));
  }
  for (std::size_t k = 0; k < numbers.size(); ++k)
    values_[place.first + index * each + k] = stored(numbers[k], uniform.kind);
}

std::vector<double> GlslShader::get(std::string_view name) const {
  const auto [uniform, place, index] = element_named(name);
  std::vector<double> numbers;
  for (std::size_t k = index * uniform.rows * uniform.columns; k < uniform.size(); ++k) {
    numbers.push_back(as_number(values_[place.first + k], uniform.kind));
  }
  return numbers;
}

void GlslShader::set_unit(std::string_view name, std::string_view type, TextureUnit unit,
                          glm::ivec3 size) {
  const auto [uniform, place, index] = element_named(name);
  if (!uniform.type.starts_with(type) &&
      !(type == "sampler2D" && uniform.type.starts_with("sampler1D"))) {
    throw Error("'" + std::string(name) + "' is " + uniform.type + ", and this is for a " +
                std::string(type));
  }
  units_[place.first_unit + index] = std::move(unit);
  for (int k = 0; k < 3; ++k)
    values_[place.first + 3 * index + static_cast<std::size_t>(k)] =
        static_cast<std::uint32_t>(size[k]);
}

void GlslShader::set(std::string_view name, const Texture& texture, const Sampler& sampler) {
  const Texture plain = texture.undecoded();
  const glm::ivec2 size = plain ? plain.size() : glm::ivec2(1);
  if (element_named(name).uniform.type.find("Shadow") == std::string::npos)
    return set_unit(name, "sampler2D", {.texture = plain, .sampler = sampler}, {size, 1});
  const auto depths = std::make_shared<Grid<float>>(size.x, size.y, 1.0f);
  for (int y = 0; plain && y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) (*depths)(x, size.y - 1 - y) = plain.texel(0, x, y).r;
  }
  set(name, depths, sampler);
}

void GlslShader::set(std::string_view name, std::shared_ptr<const Grid<float>> depths,
                     const Sampler& sampler) {
  const glm::ivec3 size = depths ? glm::ivec3(depths->width(), depths->height(), 1) : glm::ivec3(1);
  set_unit(name, "sampler2D", {.depths = std::move(depths), .sampler = sampler}, size);
}

void GlslShader::set(std::string_view name, const Environment& cube) {
  set_unit(name, "samplerCube", {.cube = cube.undecoded()}, glm::ivec3(cube.size()));
}

void GlslShader::set(std::string_view name, const Texture3D& volume) {
  set_unit(name, "sampler3D", {.volume = volume}, volume.size());
}

void GlslShader::set(std::string_view name, std::function<float(glm::vec3)> depth_along) {
  set_unit(name, "samplerCube", {.cube_depths = std::move(depth_along)}, glm::ivec3(1));
}

void GlslShader::bind(std::string_view attribute, std::string_view from) {
  const auto found = std::ranges::find(attributes(), attribute, &GlslVariable::name);
  if (found == attributes().end())
    throw Error("the shader has no attribute '" + std::string(attribute) + "'" +
                names_of(attributes()));
  const auto source = static_cast<std::size_t>(std::ranges::find(kGlslAttributeNames, from) -
                                               kGlslAttributeNames.begin());
  if (source == kUnbound) {
    throw Error("a mesh has no '" + std::string(from) +
                "'; it has position, normal, uv, color, tangent, light_uv, and attribute0 to 7");
  }
  attributes_[static_cast<std::size_t>(found - attributes().begin())] = source;
}

std::string_view GlslShader::source_of(std::size_t attribute) const {
  return attributes_.at(attribute) == kUnbound ? "" : kGlslAttributeNames[attributes_[attribute]];
}

Bindings GlslShader::bindings_for(std::span<const std::uint32_t> values,
                                  bool decodes_colors) const {
  for (std::size_t k = 0; k < attributes_.size(); ++k) {
    if (attributes_[k] != kUnbound || !attributes()[k].is_used) continue;
    throw GlslError(vertex_source(), 0,
                    "nothing feeds the attribute '" + attributes()[k].name +
                        "': bind it to position, normal, uv, color or tangent");
  }
  return {linked_, values, units_, attributes_, decodes_colors};
}

void GlslShader::draw_into(Framebuffer& frame, const Mesh& mesh, DrawState state,
                           bool decodes_colors) const {
  DrawMemory memory;
  std::pmr::vector<std::uint32_t> values(values_, &memory.resource);
  const Rect viewport = state.viewport.value_or(Rect{0, 0, frame.width(), frame.height()});
  values[kFrameHeight] = stored(frame.height(), Kind::number);
  values[kIsDepthReversed] = state.depth.range == DepthRange::zero_to_one ? ~0U : 0;
  values[kViewportLeft] = stored(viewport.x, Kind::number);
  values[kViewportTop] = stored(viewport.y, Kind::number);
  values[kViewportWidth] = stored(viewport.width, Kind::number);
  values[kViewportHeight] = stored(viewport.height, Kind::number);

  ShaderTraits traits = linked_->traits;
  traits.targets = std::min(traits.targets, static_cast<std::size_t>(frame.targets()));
  state.encode_srgb = decodes_colors;
  frame.draw(mesh, BoundShader(traits, bindings_for(values, decodes_colors)), state);
}

const GlslSource& GlslShader::vertex_source() const { return linked_->vertex.source; }
const GlslSource& GlslShader::fragment_source() const { return linked_->fragment.source; }

bool GlslShader::take_non_finite() const { return linked_->has_written_non_finite.exchange(false); }

GlslShader GlslShader::showing(const GlslView& view) const {
  if (view.kind == GlslView::Kind::variable && !is_named(vertex_source(), view.file) &&
      !is_named(fragment_source(), view.file))
    throw Error("the shader has no source named '" + view.file + "'");
  if (view.kind == GlslView::Kind::variable && view.line < 1)
    throw Error("lines are counted from 1");
  GlslShader copy = *this;
  copy.linked_ = instrumented(*linked_, view);
  return copy;
}

std::vector<GlslFinding> GlslShader::take_findings() const {
  std::vector<GlslFinding> all;
  for (const CompiledStage* stage : {&linked_->vertex, &linked_->fragment}) {
    if (stage->sites) std::ranges::copy(stage->sites->take_findings(), std::back_inserter(all));
  }
  return all;
}

std::vector<glm::vec4> GlslShader::clip_positions(const Mesh& mesh) const {
  const BoundShader shader(linked_->traits, bindings_for(values_, false));
  std::vector<glm::vec4> positions(mesh.data().positions.size());
  PerElement<Vec4<Lanes>> packets;
  std::vector<float> varyings(kMaxVaryings * kWidth * kLanes);
  for (const detail::Meshlet& meshlet : meshlets_of(mesh)) {
    for (std::size_t first = 0; first < meshlet.vertex_count; first += kWidth * kLanes) {
      const std::size_t count = std::min(kWidth * kLanes, meshlet.vertex_count - first);
      shader.vertices(VertexBatch<Lanes>{(count + kLanes - 1) / kLanes,
                                         mesh.data(),
                                         0,
                                         packets.data(),
                                         {varyings.data(), kMaxVaryings},
                                         &meshlet,
                                         first});
      for (std::size_t k = 0; k < count; ++k)
        positions[meshlet.vertex(first + k)] =
            detail::bits::one_lane(packets[k / kLanes], k % kLanes);
    }
  }
  return positions;
}

}  // namespace rasterizer
