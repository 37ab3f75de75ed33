#include <cstring>
#include <set>

#include <rasterizer/glsl/compiler/module.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kHeaderWords = 5;
constexpr std::size_t kMaxTypeSize = 65536;

using Words = std::span<const std::uint32_t>;

std::string text_in(Words words) {
  const auto* letters = reinterpret_cast<const char*>(words.data());
  return {letters, strnlen(letters, words.size_bytes())};
}

class ModuleReader {
 public:
  explicit ModuleReader(Module& module) : module_(module) {}

  void read(SpvOp op, Words operands) {
    bool has_result = false;
    bool has_type = false;
    SpvHasResultAndType(op, &has_result, &has_type);
    const Statement statement{op, has_type ? &module_.types[operands[0]] : nullptr,
                              has_result ? operands[has_type ? 1 : 0] : 0,
                              operands.subspan((has_type ? 1U : 0U) + (has_result ? 1U : 0U)),
                              line_};
    if (has_result) module_.definitions.emplace(statement.result, statement);
    if (op == SpvOpLine) {
      line_ = static_cast<int>(operands[1]);
    } else if (op >= SpvOpTypeVoid && op <= SpvOpTypeFunction) {
      read_type(statement, module_.types[statement.result]);
    } else if (function_ != nullptr) {
      read_code(statement);
    } else {
      read_declaration(statement);
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw GlslError(module_.source, 0, cause);
  }

  static void decorate(Decorations& decorations, Words words) {
    if (words[0] == SpvDecorationFlat) decorations.is_flat = true;
    if (words[0] == SpvDecorationNoPerspective) decorations.is_noperspective = true;
    if (words[0] == SpvDecorationBlock) decorations.is_block = true;
    if (words[0] == SpvDecorationLocation) decorations.location = words[1];
  }

  void read_declaration(const Statement& statement) {
    const Words w = statement.operands;
    switch (statement.op) {
      case SpvOpEntryPoint: module_.main = w[1]; break;
      case SpvOpExecutionMode:
        if (w[1] == SpvExecutionModeOriginUpperLeft) module_.has_origin_at_top = true;
        if (w[1] == SpvExecutionModePixelCenterInteger) module_.has_integer_centers = true;
        break;
      case SpvOpName: module_.names[w[0]] = decorations_[w[0]].name = text_in(w.subspan(1)); break;
      case SpvOpMemberName: members_[{w[0], w[1]}].name = text_in(w.subspan(2)); break;
      case SpvOpDecorate: decorate(decorations_[w[0]], w.subspan(1)); break;
      case SpvOpMemberDecorate: decorate(members_[{w[0], w[1]}], w.subspan(2)); break;
      case SpvOpVariable:
        module_.globals[statement.result] = {statement.result, static_cast<SpvStorageClass>(w[0]),
                                             statement.type->element, w.size() > 1 ? w[1] : 0,
                                             decorations_[statement.result]};
        break;
      case SpvOpFunction:
        function_ = &(module_.functions[statement.result] = {.parameters = {}, .line = line_});
        break;
      default: break;
    }
  }

  void read_type(const Statement& statement, Type& type) {
    using enum Type::Kind;
    const Words w = statement.operands;
    const auto repeat = [&](Type::Kind kind, std::size_t count) {
      const Type& element = module_.types[w[0]];
      type = {kind, std::min(count, kMaxTypeSize + 1) * element.size, &element, count};
    };
    switch (statement.op) {
      case SpvOpTypeBool: type = {boolean, 1}; break;
      case SpvOpTypeInt:
      case SpvOpTypeFloat:
        if (w[0] != 32) fail("numbers of " + std::to_string(w[0]) + " bits are left out");
        type = {statement.op == SpvOpTypeFloat ? number
                : w[1] != 0                    ? integer
                                               : unsigned_integer,
                1};
        break;
      case SpvOpTypeVector: repeat(vector, w[1]); break;
      case SpvOpTypeMatrix: repeat(matrix, w[1]); break;
      case SpvOpTypeArray: repeat(array, module_.bits_of_constant(w[1])[0]); break;
      case SpvOpTypeRuntimeArray: fail("arrays of no fixed size are left out");
      case SpvOpTypeImage: type = sampler_type(w); break;
      case SpvOpTypeSampledImage: type = module_.types[w[0]]; break;
      case SpvOpTypePointer: type.element = &module_.types[w[1]]; break;
      case SpvOpTypeStruct:
        type.kind = structure;
        type.decorations = decorations_[statement.result];
        for (const Id member : w) {
          type.members.push_back({&module_.types[member], type.size,
                                  members_[{statement.result, type.members.size()}]});
          type.size += module_.types[member].size;
        }
        break;
      default: break;
    }
    if (type.size > kMaxTypeSize) fail("an array or a struct is over the limit of 65,536 numbers");
  }

  Type sampler_type(Words w) {
    if (module_.types[w[0]].kind != Type::Kind::number) fail("integer samplers are left out");
    if (w[1] > SpvDimRect || w[3] != 0 || w[4] != 0 || w[5] != 1)
      fail("array, buffer and multisample samplers are left out, and so are images");
    return {.kind = Type::Kind::sampler,
            .size = 1,
            .dimensions = static_cast<SpvDim>(w[1]),
            .is_shadow = w[2] == 1};
  }

  void read_code(const Statement& statement) {
    switch (statement.op) {
      case SpvOpFunctionParameter: function_->parameters.push_back(statement.result); break;
      case SpvOpFunctionEnd: function_ = nullptr; break;
      case SpvOpNoLine: break;
      case SpvOpLabel:
        block_ = &(module_.blocks[statement.result] = {statement.result});
        if (function_->entry == 0) function_->entry = statement.result;
        break;
      case SpvOpLoopMerge:
        block_->continue_target = statement.operands[1];
        block_->line = line_;
        [[fallthrough]];
      case SpvOpSelectionMerge: block_->merge = statement.operands[0]; break;
      default: block_->statements.push_back(statement);
    }
    for (const Id pointer : pointers_of(statement, false)) {
      const auto global = module_.globals.find(pointer);
      if (global != module_.globals.end() && global->second.first_use == 0)
        global->second.first_use = std::max(line_, 1);
    }
  }

  Module& module_;
  std::unordered_map<Id, Decorations> decorations_;
  std::map<std::pair<Id, std::size_t>, Decorations> members_;
  Function* function_ = nullptr;
  Block* block_ = nullptr;
  int line_ = 0;
};

/// The blocks that a statement may go to.
std::vector<Id> successors_of(const Statement& statement, const Module& module) {
  const Words w = statement.operands;
  if (statement.op == SpvOpFunctionCall) return {module.functions.at(w[0]).entry};
  if (statement.op == SpvOpBranch) return {w[0]};
  if (statement.op == SpvOpBranchConditional) return {w[1], w[2]};
  std::vector<Id> labels;
  for (std::size_t k = 1; statement.op == SpvOpSwitch && k < w.size(); k += 2)
    labels.push_back(w[k]);
  return labels;
}

}  // namespace

Words pointers_of(const Statement& statement, bool only_written) {
  if (statement.op == SpvOpFunctionCall) return statement.operands.subspan(1);
  if (statement.op == SpvOpExtInst) return statement.operands.last(1);
  const bool reads = statement.op == SpvOpLoad || statement.op == SpvOpAccessChain;
  return statement.operands.first(statement.op == SpvOpStore || (reads && !only_written) ? 1 : 0);
}

Module::Module(GlslSource own_source, Stage own_stage)
    : source(std::move(own_source)), stage(own_stage), words(to_spirv(source, stage)) {
  ModuleReader reader(*this);
  for (Words rest = Words(words).subspan(kHeaderWords); !rest.empty();) {
    const std::size_t count = rest[0] >> SpvWordCountShift;
    if (count == 0 || count > rest.size())
      throw GlslError(source, 0, "a list is over the limit of 65,530 elements");
    reader.read(static_cast<SpvOp>(rest[0] & SpvOpCodeMask), rest.subspan(1, count - 1));
    rest = rest.subspan(count);
  }
}

std::vector<std::uint32_t> Module::bits_of_constant(Id id) const {
  const Statement& constant = definitions.at(id);
  if (constant.op == SpvOpConstant) return {constant.operands[0]};
  if (constant.op == SpvOpConstantTrue) return {~0U};
  std::vector<std::uint32_t> all;
  for (const Id part : constant.op == SpvOpConstantComposite ? constant.operands : Words()) {
    const std::vector<std::uint32_t> own = bits_of_constant(part);
    all.insert(all.end(), own.begin(), own.end());
  }
  all.resize(constant.type->size);
  return all;
}

std::vector<Id> Module::written_in(const Block& loop) const {
  std::set<Id> written;
  std::set<Id> seen{loop.label, loop.merge};
  for (std::vector<Id> waiting{loop.label}; !waiting.empty();) {
    const Block& block = blocks.at(waiting.back());
    waiting.pop_back();
    for (const Statement& statement : block.statements) {
      for (Id pointer : pointers_of(statement, true)) {
        while (definitions.at(pointer).op == SpvOpAccessChain)
          pointer = definitions.at(pointer).operands[0];
        written.insert(pointer);
      }
      for (const Id next : successors_of(statement, *this)) {
        if (seen.insert(next).second) waiting.push_back(next);
      }
    }
  }
  return {written.begin(), written.end()};
}

}  // namespace rasterizer::detail::shading_language
