// The debugger is the renderer itself: a shader is lowered again, with code added to each
// statement. That code leaves notes, counts, checks, and copies a variable. It never changes what
// the shader itself works out.
#pragma once

#include <functional>

#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/debugger/sites.hpp>
#include <rasterizer/glsl/debugger/symbols.hpp>

namespace rasterizer::detail::shading_language {

class Instrumentation {
 public:
  /// The places in a variable of its own.
  enum Own : std::uint8_t {
    kShown = 0,
    kInstructions = 4,
    kIsUndefined = 5,
    kOrigin = 6,
    kOwnValues = 7
  };

  /// Attaches itself to a lowering that has not yet run. `unrolled` is from the plain one. The
  /// view's variable is looked for unless its line is 0.
  Instrumentation(Lowering& lowering, GlslView view, const std::vector<bool>& unrolled,
                  Sites& sites);

  /// After `run_main`. Those outputs count of which `is_read` says so. Returns its own variable.
  Values finish(Value discarded, const std::function<bool(const std::string&)>& is_read);

  // The lowering calls these.
  void enter_function(Id function);
  void leave_function() { functions_.pop_back(); }
  bool enter_loop(const Block& header, std::size_t number);  ///< Returns whether to unroll it.
  void begin_turn();
  void leave_loop() { loops_.pop_back(); }
  void after(const Statement& statement);
  void end_block(const Block& block);
  std::size_t own_variable() const { return own_; }
  bool stays(std::size_t variable, std::size_t k) const;  ///< Whether no loop can change a value.

 private:
  using Pointer = Lowering::Pointer;
  using Kind = TraceStep::Kind;

  bool traces() const { return view_.kind == GlslView::Kind::trace; }
  bool is_in_hidden_main() const { return functions_.size() == 1 && symbols_.has_hidden_main(); }
  bool checks() const { return traces() || view_.kind == GlslView::Kind::undefined; }

  // instrumentation.cpp
  Value& own(std::size_t k) { return lowering_.writable(own_)[k]; }
  std::size_t new_site(Kind kind, std::string name, Site::Role role = Site::Role::step);
  void note(std::size_t site, Value where, Values operands = {});
  void note_value(Kind kind, const std::string& name, const Type& type, const Values& operands,
                  glm::ivec2 scope = {});
  void note_leaves(Kind kind, const std::string& name, const Type& type, const Values& values,
                   glm::ivec2 scope = {}, const Values& indices = {});
  void trace(const Statement& statement);
  void trace_store(const Statement& store);
  std::string name_of_value(Id value) const;
  std::optional<std::pair<const Type*, Values>> value_of(Id variable);

  // checks.cpp
  void add_shadow(std::size_t variable, bool is_set);
  Pointer flags_of(Pointer pointer) const;
  Value& origin_in(std::size_t variable) { return lowering_.writable(variable).back(); }
  Value origin_here(const std::string& cause);
  void undefined(Value where, const std::string& cause, const Values& culprit = {},
                 GlslVariable::Kind kind = GlslVariable::Kind::number);
  void check(const Statement& statement);
  void check_load(const Statement& load);
  void check_store(const Statement& store);
  void check_indices(const Statement& chain);
  void check_arithmetic(const Statement& statement);
  void check_derivative(const char* what);
  void check_outputs(const std::function<bool(const std::string&)>& is_read);

  // shown_variable.cpp
  void copy_shown_variable();
  std::vector<Id> variables_in_scope();

  Lowering& lowering_;
  const Module& module_ = lowering_.module_;
  Symbols symbols_{module_};
  GlslView view_;
  const std::vector<bool>& unrolled_;
  Sites& sites_;
  std::size_t own_ = 0;
  std::vector<Id> functions_;
  std::vector<std::pair<std::size_t, int>> loops_;  ///< Each one's site and line.
  int line_ = 0;
  int last_line_of_main_ = 0;
  glm::ivec2 shown_lines_{0, -1};
  bool has_found_shown_ = false;
  std::set<std::string> names_seen_;  ///< Where the variable was looked for.
};

/// Whether a statement samples a texture.
inline bool is_lookup(SpvOp op) {
  return op >= SpvOpImageSampleImplicitLod && op <= SpvOpImageFetch;
}
inline bool is_derivative(SpvOp op) { return op >= SpvOpDPdx && op <= SpvOpFwidth; }

}  // namespace rasterizer::detail::shading_language
