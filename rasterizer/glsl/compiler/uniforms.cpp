#include <rasterizer/glsl/compiler/uniforms.hpp>
#include <rasterizer/glsl/compiler/variables.hpp>

namespace rasterizer::detail::shading_language {

void declare_uniforms(const Module& module, LinkedShader& shader) {
  constexpr std::size_t kMaxUniformNumbers = 65536;
  std::vector<std::uint32_t>& values = shader.initial_values;
  for (const Variable& uniform : variables_of(module, SpvStorageClassUniformConstant)) {
    if (uniform.name.starts_with("gl_DepthRange")) continue;
    if (is_built_in(uniform)) refuse_built_in(module, uniform);
    const auto [place, is_new] = shader.places.try_emplace(
        uniform.name, LinkedShader::Place{shader.uniforms.size(), values.size(), shader.units});
    if (is_new) {
      shader.uniforms.emplace_back(uniform);
      values.resize(values.size() +
                    uniform.size() * (uniform.kind == GlslVariable::Kind::sampler ? 3 : 1));
      if (uniform.kind == GlslVariable::Kind::sampler) shader.units += uniform.elements;
    }
    GlslVariable& known = shader.uniforms[place->second.number];
    if (known.type != uniform.type)
      refuse(module, uniform,
             "it is " + uniform.type + " here, but " + known.type + " in the vertex shader");
    if (values.size() > kMaxUniformNumbers)
      refuse(module, uniform, "the uniforms are over the limit of 65,536 numbers");
    known.is_used = known.is_used || uniform.is_used;
    if (!uniform.has_initializer) continue;
    known.has_initializer = true;
    const std::vector<std::uint32_t> all = module.bits_of_constant(uniform.global->initializer);
    std::copy_n(&all[uniform.offset], uniform.size(), &values[place->second.first]);
  }
}

TextureSizes texture_sizes(const LinkedShader& shader) {
  TextureSizes sizes;
  for (const GlslVariable& uniform : shader.uniforms) {
    for (std::size_t k = 0; uniform.kind == GlslVariable::Kind::sampler && k < 3 * uniform.elements;
         ++k)
      sizes[k % 3].push_back(leaf(Op::uniform, shader.places.at(uniform.name).first + k));
  }
  return sizes;
}

void give_uniforms(const Module& module, const LinkedShader& shader, Lowering& lowering) {
  for (const Variable& uniform : variables_of(module, SpvStorageClassUniformConstant)) {
    for (std::size_t k = 0; Value & value : values_of(lowering, uniform)) {
      if (is_built_in(uniform)) {
        value = uniform.name == "gl_DepthRange.near" ? 0.0f : 1.0f;
        continue;
      }
      const LinkedShader::Place& place = shader.places.at(uniform.name);
      value = uniform.kind == GlslVariable::Kind::sampler
                  ? integer(static_cast<int>(place.first_unit + k))
                  : leaf(Op::uniform, place.first + k);
      ++k;
    }
  }
}

}  // namespace rasterizer::detail::shading_language
