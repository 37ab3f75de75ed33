#include <array>

#include <rasterizer/glsl/compiler/variables.hpp>

namespace rasterizer::detail::shading_language {
namespace {

void add_parts(const Type& type, Variable variable, std::vector<Variable>& all) {
  const bool is_array = type.kind == Type::Kind::array;
  const Type& one = is_array ? *type.element : type;
  if (one.kind != Type::Kind::structure && one.kind != Type::Kind::array) {
    variable.type = spelling_of(type);
    variable.kind = kind_of(type);
    variable.elements = is_array ? type.count : 1;
    variable.columns = one.kind == Type::Kind::matrix ? one.count : 1;
    variable.rows = one.size / variable.columns;
    all.push_back(std::move(variable));
    return;
  }
  for (std::size_t k = 0; k < (is_array ? type.count : type.members.size()); ++k) {
    Variable part = variable;
    part.offset += type.part(k).second;
    if (is_array) {
      part.name += "[" + std::to_string(k) + "]";
    } else {
      const Decorations& member = type.members[k].decorations;
      part.name += (part.name.empty() ? "" : ".") + member.name;
      part.is_flat = part.is_flat || member.is_flat;
      part.is_noperspective = part.is_noperspective || member.is_noperspective;
    }
    add_parts(*type.part(k).first, std::move(part), all);
  }
}

/// A block goes by its own name, and not by its instance's.
std::string name_of(const Global& global) {
  const Decorations& block = global.type->scalar().decorations;
  if (!block.is_block) return global.decorations.name;
  const bool is_open = block.name == "gl_PerVertex" || (global.storage == SpvStorageClassUniform &&
                                                        global.decorations.name.empty());
  return is_open ? "" : block.name;
}

}  // namespace

GlslVariable::Kind kind_of(const Type& type) {
  return static_cast<GlslVariable::Kind>(static_cast<int>(type.scalar().kind) -
                                         static_cast<int>(Type::Kind::boolean));
}

std::string spelling_of(const Type& type) {
  static constexpr std::array kScalars{"bool", "int", "uint", "float"};
  static constexpr std::array kVectors{"bvec", "ivec", "uvec", "vec"};
  static constexpr std::array kSamplers{"sampler1D", "sampler2D", "sampler3D", "samplerCube",
                                        "sampler2DRect"};
  const auto kind = static_cast<std::size_t>(kind_of(type));
  const std::string count = std::to_string(type.count);
  switch (type.kind) {
    case Type::Kind::array: return spelling_of(*type.element) + "[" + count + "]";
    case Type::Kind::vector: return kVectors[kind] + count;
    case Type::Kind::matrix:
      return "mat" + count +
             (type.element->count == type.count ? "" : "x" + std::to_string(type.element->count));
    case Type::Kind::sampler:
      return kSamplers[type.dimensions] + std::string(type.is_shadow ? "Shadow" : "");
    default: return kScalars[kind];
  }
}

std::vector<Variable> variables_of(const Module& module, SpvStorageClass storage) {
  std::vector<Variable> all;
  for (const auto& [id, global] : module.globals) {
    const bool is_block = global.storage == SpvStorageClassUniform;
    if ((is_block ? SpvStorageClassUniformConstant : global.storage) != storage) continue;
    const Decorations& own = global.decorations;
    add_parts(*global.type,
              {{.name = name_of(global),
                .type = {},
                .kind = {},
                .location = own.location,
                .is_used = global.first_use != 0,
                .has_initializer = global.initializer != 0},
               &global,
               0,
               own.is_flat,
               own.is_noperspective},
              all);
  }
  return all;
}

void refuse(const Module& module, const Variable& variable, const std::string& cause) {
  throw GlslError(module.source, variable.global->first_use, "'" + variable.name + "' : " + cause);
}

void refuse_built_in(const Module& module, const Variable& variable) {
  refuse(module, variable,
         variable.name.starts_with("gl_Clip") || variable.name.starts_with("gl_Cull") ||
                 variable.name.starts_with("gl_Sample") || variable.name.ends_with("ID")
             ? "this built-in variable is left out"
             : "OpenGL 1's built-in state is left out; declare a variable of your own");
}

bool is_built_in(const Variable& variable) { return variable.name.starts_with("gl_"); }

std::span<Value> values_of(Lowering& lowering, const Variable& variable) {
  return std::span(lowering.global(variable.global->id)).subspan(variable.offset, variable.size());
}

}  // namespace rasterizer::detail::shading_language
