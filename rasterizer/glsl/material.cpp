#include <algorithm>
#include <charconv>

#include <rasterizer/glsl/draw_memory.hpp>
#include <rasterizer/glsl/material.hpp>
#include <rasterizer/glsl/usual_names.hpp>
#include <rasterizer/glsl/words.hpp>

namespace rasterizer {
using namespace detail::shading_language;

namespace {

bool fits(const Word& word, const GlslVariable& uniform) {
  if (!word.type.empty()) return uniform.type.starts_with(word.type);
  return uniform.kind != GlslVariable::Kind::sampler && uniform.columns == 1;
}

const Word* usual_word(const GlslVariable& uniform) {
  if (uniform.has_initializer || !uniform.is_used) return nullptr;
  std::vector<std::string_view> lists;
  for (const Word& word : all_words()) lists.push_back(fits(word, uniform) ? word.usual_names : "");
  const std::optional<std::size_t> found = find_usual_name(uniform.name, lists);
  return found ? &all_words()[*found] : nullptr;
}

/// `lights.2.color` as `lights.N.color` and 2.
std::pair<std::string, std::size_t> with_n_for_number(std::string_view word) {
  const std::size_t digit = word.find_first_of("0123456789");
  if (digit == std::string::npos) return {std::string(word), 0};
  std::size_t number = 0;
  const char* end = std::from_chars(&word[digit], word.data() + word.size(), number).ptr;
  return {std::string(word.substr(0, digit)) + "N" + std::string(end, word.data() + word.size()),
          number};
}

/// From clip space back to object space. Of z and w, this uses whichever holds the distance better.
glm::dmat4 unprojection(const glm::dmat4& mvp, bool is_perspective) {
  glm::dmat4 rows = transpose(mvp);
  if (is_perspective) rows[2] = rows[3];
  rows[3] = {0, 0, 0, 1};
  return inverse(transpose(rows));
}

}  // namespace

std::vector<std::string_view> glsl_words() {
  std::vector<std::string_view> names;
  for (const Word& word : all_words()) names.push_back(word.name);
  return names;
}

GlslMaterial::GlslMaterial(GlslShader own) : shader(std::move(own)) {
  for (const GlslVariable& uniform : shader.uniforms()) {
    if (const Word* word = usual_word(uniform)) bindings_.push_back({uniform.name, word});
  }
  // A program with a model-view matrix lights in eye space, and any other in world space.
  const bool is_in_eye_space = std::ranges::any_of(
      bindings_, [](const Binding& binding) { return binding.word->name == "model_view"; });
  const std::string_view from = is_in_eye_space ? "lights.N.position" : "normal_matrix";
  const std::string_view to = is_in_eye_space ? "lights.N.eye_position" : "model_normal_matrix";
  for (Binding& binding : bindings_) {
    if (binding.word->name == from)
      binding.word = &*std::ranges::find(all_words(), to, &Word::name);
  }
}

void GlslMaterial::unbind(std::string_view uniform) {
  std::erase_if(bindings_, [&](const Binding& binding) {
    return binding.uniform == uniform || binding.uniform + "[0]" == uniform;
  });
}

void GlslMaterial::bind(std::string_view uniform, std::string_view word) {
  shader.get(uniform);  // It throws for an unknown name.
  const auto [name, index] = with_n_for_number(word);
  const auto found = std::ranges::find(all_words(), name, &Word::name);
  if (found == all_words().end()) throw Error("a scene has no '" + std::string(word) + "'");
  if (const GlslVariable& variable = *shader.find_uniform(uniform); !fits(*found, variable))
    throw Error("'" + variable.name + "' is " + variable.type + ", and cannot take " +
                std::string(word));
  unbind(uniform);
  bindings_.push_back({std::string(uniform), &*found, index});
}

void GlslMaterial::bind(std::string_view uniform, const TextureMap& map) {
  unbind(uniform);
  shader.set(uniform, map.texture, {map.filter.value_or(Filter::bilinear), map.wrap_u, map.wrap_v});
  if (shader.find_uniform(uniform)->type.find("Shadow") == std::string::npos)
    bindings_.push_back({std::string(uniform), nullptr, 0, map});
}

std::string GlslMaterial::word_of(std::string_view uniform) const {
  const auto found = std::ranges::find(bindings_, uniform, &Binding::uniform);
  if (found == bindings_.end() || found->word == nullptr) return "";
  std::string word(found->word->name);
  const std::size_t n = word.find('N');
  return n == std::string::npos ? word : word.replace(n, 1, std::to_string(found->index));
}

MaterialShader::Needs GlslMaterial::needs() const {
  Needs needs;
  for (const Binding& binding : bindings_) {
    const std::string_view word = binding.word != nullptr ? binding.word->name : "";
    needs.picture = needs.picture || word.starts_with("picture");
    needs.time = needs.time || word == "time" || word == "frame";
    needs.mouse = needs.mouse || word == "mouse";
  }
  for (std::size_t k = 0; k < shader.attributes().size(); ++k)
    needs.tangents = needs.tangents || shader.source_of(k) == "tangent";
  return needs;
}

GlslShader GlslMaterial::with_uniforms(const glm::mat4& model, const Material& material,
                                       const ShadingContext& context,
                                       std::pmr::memory_resource& memory) const {
  GlslShader ready(shader, memory);
  std::pmr::string own(&memory);
  for (const auto& [name, word, index, map] : bindings_) {
    if (word == nullptr) {
      ready.set(name, map.texture,
                {map.filter.value_or(context.filter), map.wrap_u, map.wrap_v, context.max_taps});
      continue;
    }
    const GlslVariable& uniform = *shader.find_uniform(name);
    const std::size_t elements = name == uniform.name ? uniform.elements : 1;
    for (std::size_t element = 0; element < elements; ++element) {
      own.assign(name.data(), name.size());
      if (elements != 1) own.append("[").append(std::to_string(element)).append("]");
      const WordSource source{model, material, context, index + element};
      if (word->set_sampler != nullptr) {
        word->set_sampler(source, ready, own);
        continue;
      }
      const glm::dmat4 all = word->numbers(source);
      std::array<double, 16> numbers{};
      for (std::size_t k = 0; k < uniform.rows * uniform.columns; ++k)
        numbers[k] = all[static_cast<int>(k / uniform.rows)][static_cast<int>(k % uniform.rows)];
      ready.set(own, std::span(numbers).first(uniform.rows * uniform.columns));
    }
  }
  return ready;
}

void GlslMaterial::draw(const ShadedDraw& draw) const {
  DrawMemory memory;
  // Floats hold linear light, which is put on the sRGB curve afterwards.
  with_uniforms(draw.model, draw.material, draw.context, memory.resource)
      .draw_into(draw.frame, draw.mesh, draw.state,
                 draw.context.srgb && draw.frame.format() == ColorFormat::float32);
}

Mesh GlslMaterial::shape(const Mesh& mesh, const glm::mat4& model, const Material& material,
                         const ShadingContext& context) const {
  const FrameInputs& frame = context.frame;
  const bool is_perspective = frame.projection[3][3] == 0;
  const glm::dmat4 back = unprojection(
      glm::dmat4(frame.projection) * glm::dmat4(frame.view) * glm::dmat4(model), is_perspective);
  MeshData moved = mesh.data();
  bool has_moved = false;
  DrawMemory memory;
  const std::vector<glm::vec4> clip =
      with_uniforms(model, material, context, memory.resource).clip_positions(mesh);
  for (std::size_t k = 0; k < clip.size(); ++k) {
    const glm::vec3 position =
        back * glm::dvec4(clip[k].x, clip[k].y, clip[k][is_perspective ? 3 : 2], 1);
    // The way there and back is good to five digits or so.
    const float rounding = 1e-5f * (mesh.bounds().radius() + length(glm::vec3(back[3])));
    if (!is_finite(position) || distance(position, moved.positions[k]) <= rounding) continue;
    moved.positions[k] = position;
    has_moved = true;
  }
  return has_moved ? Mesh(std::move(moved)) : mesh;
}

}  // namespace rasterizer
