#pragma once

#include <rasterizer/glsl/compiler/interface.hpp>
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

}  // namespace rasterizer::detail::shading_language
