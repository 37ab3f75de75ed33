// From SPIR-V to the operations of ir.hpp. It walks the shader as if to run it, with a Value in
// place of each number. That inlines every call, and unrolls each short loop of known length.
#pragma once

#include <memory>
#include <set>

#include <rasterizer/glsl/compiler/ir.hpp>
#include <rasterizer/glsl/compiler/module.hpp>

namespace rasterizer::detail::shading_language {

/// For each axis, the size of each texture unit's first level.
using TextureSizes = std::array<Values, 3>;

class Instrumentation;

class Lowering {
 public:
  /// The globals have their initialisers, or 0.
  Lowering(const Module& module, TextureSizes sizes);

  /// Set the inputs and the uniforms before `run_main`, and read the outputs after it.
  Values& global(Id id) { return writable(globals_.at(id).variable); }

  /// Returns the mask of the lanes that are discarded.
  Value run_main();

  /// For each loop that it has met: whether that was unrolled.
  const std::vector<bool>& unrolled() const { return unrolled_; }

 private:
  friend class Instrumentation;

  /// What holds at one point of the shader, in the lanes of `mask`.
  struct State {
    Value mask;
    std::vector<std::shared_ptr<Values>> variables;  ///< Shared until one is written to.
    Values passed{};                                 ///< A function's result, or an OpPhi's.
  };

  /// Some lanes on their way to a later block.
  struct Edge {
    State state;
    Value anchor;          ///< Where in the code they leave.
    Value mask_at_anchor;  ///< The state's own mask is made to hold even if that code is skipped.
  };

  /// A block at which lanes come together again.
  struct Target {
    Id label = 0;
    std::size_t variables = 0;  ///< How many are alive there.
    Value mask{};               ///< The lanes that may come.
    std::size_t departed = 0;   ///< The `edge_count` before they set out.
    std::vector<Edge> edges{};
  };

  /// An index that is not a constant makes it one of several places.
  struct Pointer {
    std::size_t variable;
    const Type* type;
    bool is_read_only = false;
    std::vector<std::size_t> offsets{0};
    Value choice{};
  };

  /// One call of a function.
  struct Frame {
    Id function = 0;
    std::unordered_map<Id, Values> values{};
    std::unordered_map<Id, Pointer> pointers{};
  };

  /// Code that may be skipped.
  struct Region {
    Value mask;
    std::size_t first_node;
  };

  // lowering.cpp
  [[noreturn]] void fail(const std::string& cause) const;
  void spend(std::size_t work);
  const Values& values_of(Id id);
  const Pointer* find_pointer(Id id) const;
  Values& writable(std::size_t variable);
  void lower(const Statement& statement);
  Pointer declare(const Type& type, Id initializer);
  Pointer part_of(Pointer pointer, std::span<const Id> indices);
  Values load(const Pointer& pointer);
  void store(const Pointer& pointer, const Values& values);
  Values call(Id function, std::span<const Id> arguments);

  // branches.cpp
  void run(Id label);
  Id run_block(const Block& block);
  Id go_to(const Block& from, Id label);
  Id branch(const Block& block);
  Id branch_on_cases(const Block& block);
  void expect(Id label);
  void leave_for(Target& target);
  Target* find_target(Id label);
  std::size_t edge_count() const;
  bool arrive(std::optional<Value> first_if = {});
  void close_regions(std::size_t remaining);

  // loops.cpp
  Id lower_loop(const Block& header);
  bool run_turn(const Block& header);
  bool unroll(const Block& header);
  void emit_loop(const Block& header);
  void join_exits(Target& target, std::size_t first_edge, Value mask, Value loop);

  // expressions.cpp
  Values expression(const Statement& statement);
  std::optional<Values> composite(const Statement& statement);
  std::optional<Values> linear_algebra(const Statement& statement);

  // built_ins.cpp
  Values built_in(const Statement& statement);

  // textures.cpp
  Values texture_size(Value unit, Value level, std::size_t axes) const;
  Values texture_function(const Statement& statement);

  const Module& module_;
  Builder& builder_ = Builder::current();
  TextureSizes sizes_;
  std::unordered_map<Id, Pointer> globals_;
  Frame frame_;
  State state_;
  std::vector<Target> targets_;
  std::vector<Region> regions_;
  std::set<Id> rolled_loops_;  ///< Those that could not be unrolled.
  std::vector<bool> unrolled_;
  Instrumentation* instruments_ = nullptr;
  std::size_t work_ = 0;
  int line_ = 0;
};

/// A function of up to three numbers. `componentwise` applies it to vectors, and repeats a scalar.
using ScalarFunction = Value (*)(Value, Value, Value);
Values componentwise(ScalarFunction function, const Values& a, const Values& b = {{}},
                     const Values& c = {{}});
Value dot(std::span<const Value> a, std::span<const Value> b);

}  // namespace rasterizer::detail::shading_language
