// Variables, pointers and calls.
#include <utility>

#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kMaxOperations = 200'000;
constexpr std::size_t kMaxWork = 10'000'000;
constexpr std::size_t kMaxDepth = 500;

}  // namespace

Lowering::Lowering(const Module& module, TextureSizes sizes)
    : module_(module), sizes_(std::move(sizes)), state_{boolean(true), {}} {
  for (const auto& [id, global] : module.globals) {
    Pointer& pointer = globals_[id] = declare(*global.type, global.initializer);
    pointer.is_read_only =
        global.storage != SpvStorageClassPrivate && global.storage != SpvStorageClassOutput;
  }
}

Value Lowering::run_main() {
  const State start = state_;
  targets_.push_back({});  // Where `discard` goes.
  call(module_.main, {});
  if (state_.mask == Value()) state_ = start;
  Value discarded;
  for (const Edge& edge : targets_[0].edges) discarded = discarded | edge.state.mask;
  return discarded;
}

void Lowering::fail(const std::string& cause) const {
  throw GlslError(module_.source, line_, cause);
}

void Lowering::spend(std::size_t work) {
  work_ += work;
  const std::size_t room = instruments_ != nullptr ? 8 : 1;
  if (work_ > room * kMaxWork || builder_.nodes().size() > room * kMaxOperations)
    fail("with its calls inlined, the shader is over the limit of 200,000 operations");
  if (targets_.size() > kMaxDepth)
    fail("calls, loops and branches are nested deeper than the limit of 500");
}

const Values& Lowering::values_of(Id id) {
  const Statement& definition = module_.definitions.at(id);
  Values& values = frame_.values[id];
  // A constant is made anew, since the attempt to unroll a loop may have been taken back.
  if ((definition.op >= SpvOpConstantTrue && definition.op <= SpvOpConstantNull) ||
      definition.op == SpvOpUndef) {
    values.resize(definition.type->size);
    std::ranges::transform(module_.bits_of_constant(id), values.begin(), constant);
  }
  if (values.empty()) fail("specialization constants are left out");
  spend(values.size());
  return values;
}

const Lowering::Pointer* Lowering::find_pointer(Id id) const {
  if (const auto own = frame_.pointers.find(id); own != frame_.pointers.end()) return &own->second;
  const auto global = globals_.find(id);
  return global != globals_.end() ? &global->second : nullptr;
}

Values& Lowering::writable(std::size_t variable) {
  std::shared_ptr<Values>& values = state_.variables[variable];
  if (values.use_count() > 1) {
    spend(values->size() / 16);
    values = std::make_shared<Values>(*values);
  }
  return *values;
}

void Lowering::lower(const Statement& statement) {
  line_ = statement.line;
  spend(1);
  const std::span<const Id> w = statement.operands;
  const Id result = statement.result;
  switch (statement.op) {
    case SpvOpVariable:
      frame_.pointers[result] = declare(*statement.type->element, w.size() > 1 ? w[1] : 0);
      break;
    case SpvOpAccessChain:
      frame_.pointers[result] = part_of(*find_pointer(w[0]), w.subspan(1));
      break;
    case SpvOpLoad: frame_.values[result] = load(*find_pointer(w[0])); break;
    case SpvOpStore: store(*find_pointer(w[0]), values_of(w[1])); break;
    case SpvOpPhi: frame_.values[result] = std::exchange(state_.passed, {}); break;
    case SpvOpFunctionCall: {
      Values returned = call(w[0], w.subspan(1));
      returned.resize(statement.type->size);
      frame_.values[result] = std::move(returned);
      break;
    }
    default: frame_.values[result] = expression(statement);
  }
}

/// As in WebGL, a variable starts at 0.
Lowering::Pointer Lowering::declare(const Type& type, Id initializer) {
  spend(type.size);
  state_.variables.push_back(
      std::make_shared<Values>(initializer != 0 ? values_of(initializer) : Values(type.size)));
  return {state_.variables.size() - 1, &type};
}

/// An index that is out of range is clamped.
Lowering::Pointer Lowering::part_of(Pointer pointer, std::span<const Id> indices) {
  for (const Id id : indices) {
    const Type& whole = *pointer.type;
    const auto count = static_cast<int>(std::max(whole.count, whole.members.size()));
    const Value index = int_clamp(values_of(id)[0], {}, integer(count - 1));
    if (const std::optional<std::uint32_t> known = bits_if_constant(index)) {
      pointer.type = whole.part(*known).first;
      for (std::size_t& offset : pointer.offsets) offset += whole.part(*known).second;
      continue;
    }
    std::vector<std::size_t> offsets;
    for (const std::size_t offset : pointer.offsets) {
      for (std::size_t k = 0; k < whole.count; ++k)
        offsets.push_back(offset + whole.part(k).second);
    }
    spend(offsets.size());
    pointer.type = whole.element;
    pointer.offsets = std::move(offsets);
    pointer.choice = emit(Op::int_add, emit(Op::int_mul, pointer.choice, integer(count)), index);
  }
  return pointer;
}

Values Lowering::load(const Pointer& pointer) {
  spend(pointer.type->size * pointer.offsets.size());
  const Values& variable = *state_.variables[pointer.variable];
  Values values(pointer.type->size);
  Values list(pointer.offsets.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    for (std::size_t n = 0; n < list.size(); ++n) list[n] = variable[pointer.offsets[n] + k];
    values[k] = pick(pointer.choice, list);
  }
  return values;
}

void Lowering::store(const Pointer& pointer, const Values& values) {
  Values& variable = writable(pointer.variable);
  for (int n = 0; const std::size_t offset : pointer.offsets) {
    spend(values.size());
    const Value is_chosen = emit(Op::int_equal, pointer.choice, integer(n++));
    for (std::size_t k = 0; k < std::min(values.size(), pointer.type->size); ++k)
      variable[offset + k] = select(is_chosen, values[k], variable[offset + k]);
  }
}

Values Lowering::call(Id function, std::span<const Id> arguments) {
  const Function& callee = module_.functions.at(function);
  Frame frame{function};
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    if (const Pointer* pointer = find_pointer(arguments[k])) {
      frame.pointers[callee.parameters[k]] = *pointer;
    } else {
      frame.values[callee.parameters[k]] = values_of(arguments[k]);
    }
  }
  std::swap(frame, frame_);
  if (instruments_ != nullptr) instruments_->enter_function(function);
  expect(function);
  run(callee.entry);
  arrive();
  if (instruments_ != nullptr) instruments_->leave_function();
  std::swap(frame, frame_);
  return std::exchange(state_.passed, {});
}

}  // namespace rasterizer::detail::shading_language
