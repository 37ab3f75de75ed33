#pragma once

#include <rasterizer/glsl/compiler/interface.hpp>
#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/compiler/module.hpp>

namespace rasterizer::detail::shading_language {

/// A global, or a member of one, that has no struct in it.
struct Variable : GlslVariable {
  const Global* global;
  std::size_t offset;
  bool is_flat;
  bool is_noperspective;
};

GlslVariable::Kind kind_of(const Type& type);
std::string spelling_of(const Type& type);

/// Those of a module's globals that are stored in this way. A uniform block's count as constant.
std::vector<Variable> variables_of(const Module& module, SpvStorageClass storage);

bool is_built_in(const Variable& variable);

/// Where its numbers are while its stage is lowered.
std::span<Value> values_of(Lowering& lowering, const Variable& variable);

/// Each throws a GlslError at the variable's first use.
[[noreturn]] void refuse(const Module& module, const Variable& variable, const std::string& cause);
[[noreturn]] void refuse_built_in(const Module& module, const Variable& variable);

}  // namespace rasterizer::detail::shading_language
