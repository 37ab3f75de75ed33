// SPIR-V as glslang writes it, sorted into types, variables, functions and blocks.
#pragma once

#include <map>
#include <span>
#include <unordered_map>

#define SPV_ENABLE_UTILITY_CODE
#include <spirv/unified1/spirv.h>

#include <rasterizer/glsl/front_end/front_end.hpp>

namespace rasterizer::detail::shading_language {

using Id = std::uint32_t;

/// What SPIR-V says about a variable, or about a member of a struct.
struct Decorations {
  std::string name{};
  bool is_flat = false;
  bool is_noperspective = false;
  bool is_block = false;
  std::size_t location = 0;
};

/// A value of any type is a row of `size` numbers: a matrix's column by column.
struct Type {
  enum class Kind {
    none,
    boolean,
    integer,
    unsigned_integer,
    number,
    sampler,
    vector,
    matrix,
    array,
    structure
  };

  struct Member {
    const Type* type;
    std::size_t offset;
    Decorations decorations;
  };

  Kind kind = Kind::none;
  std::size_t size = 0;
  const Type* element = nullptr;  ///< Of a vector, a matrix or an array; what a pointer points to.
  std::size_t count = 0;          ///< How many of those.
  std::vector<Member> members{};
  Decorations decorations{};
  SpvDim dimensions = SpvDim2D;  ///< Of a sampler.
  bool is_shadow = false;

  /// The type of a member or an element, and where that begins.
  std::pair<const Type*, std::size_t> part(std::size_t k) const {
    if (kind == Kind::structure) return {members[k].type, members[k].offset};
    return {element, std::min(k, count - 1) * element->size};
  }

  const Type& scalar() const { return element != nullptr ? element->scalar() : *this; }
};

/// One of SPIR-V's instructions.
struct Statement {
  SpvOp op;
  const Type* type;
  Id result;
  std::span<const std::uint32_t> operands;
  int line;
};

/// The operands that may be pointers.
std::span<const Id> pointers_of(const Statement& statement, bool only_written);

struct Block {
  Id label = 0;
  std::vector<Statement> statements{};  ///< The last one branches.
  Id merge = 0;                         ///< If it begins a branch or a loop: the block after that.
  Id continue_target = 0;               ///< If it begins a loop.
  int line = 0;
};

struct Function {
  std::vector<Id> parameters;
  Id entry = 0;
  int line = 0;
};

struct Global {
  Id id;
  SpvStorageClass storage;
  const Type* type;
  Id initializer;
  Decorations decorations;
  int first_use = 0;  ///< A line; 0 if it has none.
};

struct Module {
  /// Throws GlslError.
  Module(GlslSource own_source, Stage own_stage);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  /// The bits of a constant's numbers.
  std::vector<std::uint32_t> bits_of_constant(Id id) const;

  /// The variables that a loop may write to, as the function that it is in calls them.
  std::vector<Id> written_in(const Block& loop) const;

  GlslSource source;
  Stage stage;
  std::vector<std::uint32_t> words;
  std::unordered_map<Id, Type> types;
  std::unordered_map<Id, Statement> definitions;
  std::unordered_map<Id, std::string> names;
  std::map<Id, Global> globals;
  std::unordered_map<Id, Function> functions;
  std::unordered_map<Id, Block> blocks;
  Id main = 0;
  bool has_origin_at_top = false;  ///< These two are layouts of `gl_FragCoord`.
  bool has_integer_centers = false;
};

}  // namespace rasterizer::detail::shading_language
