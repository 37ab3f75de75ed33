// What the debugger needs to know of a module's variables, and SPIR-V does not say outright.
#pragma once

#include <algorithm>
#include <set>

#include <glm/vec2.hpp>

#include <rasterizer/glsl/compiler/module.hpp>
#include <rasterizer/glsl/front_end/tokens.hpp>

namespace rasterizer::detail::shading_language {

class Symbols {
 public:
  explicit Symbols(const Module& module);

  /// Of a variable, a parameter or a function. It is empty for one that glslang made up.
  std::string name_of(Id id) const;

  /// As a TraceStep has it. SPIR-V has no blocks, so they are found in the text.
  glm::ivec2 scope_of(Id variable);

  /// Where a local variable of this name is declared, if there is one.
  std::optional<int> line_of_local(const std::string& name);

  /// Whether it is a variable of glslang's that carries an argument.
  bool is_argument(Id variable) const { return arguments_.contains(variable); }

  /// Whether a value is only copied, or has some of its parts taken.
  bool is_only_moved(Id value) const { return moved_.contains(value); }

  /// Whether a value is stored into an argument.
  bool is_passed(Id value) const { return passed_.contains(value); }

  /// The lines whose code has run "after" a line: up to the end of its statement, and from the last
  /// one before that which has any code. Throws if the text is shorter.
  glm::ivec2 lines_up_to_end_of(int line) const;

  /// Shadertoy's `main` lies beyond the text.
  bool has_hidden_main() const { return module_.functions.at(module_.main).line > last_line_; }
  int within_text(int line) const { return std::clamp(line, 1, last_line_); }

  /// The variable that a pointer leads into, and the indices on the way.
  std::pair<Id, std::vector<Id>> path_of(Id pointer) const;

 private:
  void read(const Statement& statement);
  int end_of_scope(std::size_t declaration) const;

  const Module& module_;
  std::vector<Token> tokens_;
  int last_line_;
  std::unordered_map<Id, glm::ivec2> mentions_;
  std::unordered_map<Id, glm::ivec2> scopes_;
  std::set<Id> arguments_;
  std::set<Id> moved_;
  std::set<Id> passed_;
  std::set<int> code_lines_;
};

/// What GLSL calls the function that a statement is. Empty for most operators.
std::string built_in_name(const Statement& statement);

/// A number, a vector or a matrix within a variable.
struct Leaf {
  std::string name;
  const Type* type;
  std::size_t offset;
};

/// Without samplers.
std::vector<Leaf> leaves_of(const Type& type, const std::string& name);

}  // namespace rasterizer::detail::shading_language
