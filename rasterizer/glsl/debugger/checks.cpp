// Finds what GLSL leaves undefined, and where a NaN comes from.
//
// Each variable that can be written has a shadow after its numbers: for each of them whether it is
// set, and then the site at which its NaN or infinity arose. Within a statement, that site is
// passed on in `kOrigin`.
#include <spirv/unified1/GLSL.std.450.h>

#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {
namespace {

Value any_of(const Values& values, auto holds) {
  Value any;
  for (const Value value : values) any = any | holds(value);
  return any;
}

Values floats_in(const Type& type, const Values& values) {
  Values floats;
  for (const Leaf& part : leaves_of(type, "")) {
    for (std::size_t k = 0; part.type->scalar().kind == Type::Kind::number && k < part.type->size;
         ++k)
      floats.push_back(values[part.offset + k]);
  }
  return floats;
}

Value any_not_finite(const Values& floats) {
  return any_of(floats, [](Value x) { return ~(abs(x) < kInfinity); });
}

/// Why a statement makes NaN or infinity of finite numbers.
const char* cause_of(const Statement& statement) {
  if (statement.op == SpvOpFDiv || statement.op == SpvOpFMod) return "a division by zero";
  switch (statement.op == SpvOpExtInst ? statement.operands[1] : 0) {
    case GLSLstd450Normalize: return "normalize of a zero vector";
    case GLSLstd450Sqrt: return "sqrt of a negative number";
    case GLSLstd450InverseSqrt: return "inversesqrt of a number that is not positive";
    case GLSLstd450Log:
    case GLSLstd450Log2: return "the logarithm of a number that is not positive";
    case GLSLstd450Asin:
    case GLSLstd450Acos: return "asin or acos of a number outside -1 to 1";
    case GLSLstd450Acosh:
    case GLSLstd450Atanh: return "acosh or atanh outside its domain";
    case GLSLstd450Pow: return "pow of 0 with a negative exponent or of too large a number";
    case GLSLstd450MatrixInverse: return "the inverse of a singular matrix";
    default: return "an overflow";
  }
}

struct Fault {
  Value where;
  const char* cause = nullptr;
};

/// What is undefined though its result here may be finite.
Fault fault_in(const Statement& statement, const std::vector<Values>& arguments) {
  const auto where = [&](ScalarFunction holds) {
    return any_of(componentwise(holds, arguments[0], arguments[1]), std::identity());
  };
  if (statement.op >= SpvOpUDiv && statement.op <= SpvOpSMod && statement.op != SpvOpFDiv)
    return {where([](Value, Value b, Value) { return emit(Op::int_equal, b, {}); }),
            "a division by zero"};
  switch (statement.op == SpvOpExtInst ? statement.operands[1] : 0) {
    case GLSLstd450Pow:
      return {where([](Value x, Value, Value) { return x < 0.0f; }), "pow of a negative number"};
    case GLSLstd450Atan2:
      return {where([](Value y, Value x, Value) { return abs(x) + abs(y) <= 0.0f; }),
              "atan of 0 and 0"};
    case GLSLstd450SmoothStep:
      return {where([](Value a, Value b, Value) { return emit(Op::equal, a, b); }),
              "smoothstep between equal edges"};
    default: return {};
  }
}

}  // namespace

void Instrumentation::add_shadow(std::size_t variable, bool is_set) {
  Values& values = lowering_.writable(variable);
  values.resize(2 * values.size(), boolean(is_set));
  values.emplace_back();
}

Instrumentation::Pointer Instrumentation::flags_of(Pointer pointer) const {
  for (std::size_t& offset : pointer.offsets)
    offset += lowering_.state_.variables[pointer.variable]->size() / 2;
  return pointer;
}

bool Instrumentation::stays(std::size_t variable, std::size_t k) const {
  const Values& values = *lowering_.state_.variables[variable];
  return checks() && variable != own_ && k >= values.size() / 2 && values[k] == boolean(true);
}

Value Instrumentation::origin_here(const std::string& cause) {
  return integer(static_cast<int>(new_site(Kind::undefined, cause)));
}

void Instrumentation::undefined(Value where, const std::string& cause, const Values& culprit,
                                GlslVariable::Kind kind) {
  if (where == Value()) return;
  note(new_site(Kind::undefined, cause), where, culprit);
  sites_.all.back().numbers = kind;
  own(kIsUndefined) = own(kIsUndefined) | where;
}

void Instrumentation::check(const Statement& statement) {
  const SpvOp op = statement.op;
  if (op == SpvOpVariable)
    add_shadow(lowering_.find_pointer(statement.result)->variable, statement.operands.size() > 1);
  if (op == SpvOpLoad) check_load(statement);
  if (op == SpvOpStore) check_store(statement);
  if (op == SpvOpAccessChain || op == SpvOpVectorExtractDynamic) check_indices(statement);
  if (op == SpvOpExtInst || (op >= SpvOpFAdd && op <= SpvOpDot)) check_arithmetic(statement);
  if (is_derivative(op)) check_derivative("a derivative");
  if (op == SpvOpImageSampleImplicitLod || op == SpvOpImageSampleProjImplicitLod)
    check_derivative("a texture lookup with derivatives");
}

void Instrumentation::check_load(const Statement& load) {
  const Pointer& pointer = *lowering_.find_pointer(load.operands[0]);
  const std::string name = name_of_value(load.result);
  if (!pointer.is_read_only && !name.empty() && !symbols_.is_passed(load.result)) {
    // A vector may be copied, or have a part taken, while the rest is not yet set.
    const Values flags = lowering_.load(flags_of(pointer));
    undefined(symbols_.is_only_moved(load.result)
                  ? ~any_of(flags, std::identity())
                  : any_of(flags, [](Value is_set) { return ~is_set; }),
              "'" + name + (flags.size() > 1 ? "', or a part of it," : "'") +
                  " is read before it is set");
  }
  const Value bad = any_not_finite(floats_in(*load.type, lowering_.values_of(load.result)));
  if (bad == Value()) return;
  const Value origin =
      pointer.is_read_only ? origin_here("the input '" + name + "'") : origin_in(pointer.variable);
  own(kOrigin) = select(bad, origin, own(kOrigin));
}

void Instrumentation::check_store(const Statement& store) {
  const Pointer& pointer = *lowering_.find_pointer(store.operands[0]);
  const Statement& made = module_.definitions.at(store.operands[1]);
  Values flags(pointer.type->size, boolean(true));
  // What is not set stays so on its way into a function, and out of it.
  if (made.op == SpvOpLoad &&
      (symbols_.is_argument(store.operands[0]) || symbols_.is_argument(made.operands[0]))) {
    const Pointer& from = *lowering_.find_pointer(made.operands[0]);
    if (!from.is_read_only) flags = lowering_.load(flags_of(from));
    const Values before = lowering_.load(flags_of(pointer));
    for (std::size_t k = 0; k < flags.size(); ++k) flags[k] = flags[k] | before[k];
  }
  lowering_.store(flags_of(pointer), flags);

  const Value bad = any_not_finite(floats_in(*made.type, lowering_.values_of(made.result)));
  if (bad == Value()) return;
  const Value origin =
      select(emit(Op::int_equal, own(kOrigin), {}), origin_here("this line"), own(kOrigin));
  origin_in(pointer.variable) = select(bad, origin, origin_in(pointer.variable));
}

void Instrumentation::check_indices(const Statement& chain) {
  const Type* type = module_.definitions.at(chain.operands[0]).type;
  const std::string name = symbols_.name_of(symbols_.path_of(chain.operands[0]).first);
  if (chain.op == SpvOpAccessChain) type = type->element;
  for (const Id id : chain.operands.subspan(1)) {
    const Value index = lowering_.values_of(id)[0];
    if (type->kind != Type::Kind::structure) {
      const Value inside = int_clamp(index, {}, integer(static_cast<int>(type->count) - 1));
      undefined(~emit(Op::int_equal, index, inside),
                "an index" + (name.empty() ? "" : " of '" + name + "'") + " outside 0 to " +
                    std::to_string(type->count - 1),
                {index}, GlslVariable::Kind::integer);
    }
    type = type->part(bits_if_constant(index).value_or(0)).first;
  }
}

void Instrumentation::check_arithmetic(const Statement& statement) {
  std::vector<Values> arguments;
  Value came_in;
  for (const Id id : statement.operands.subspan(statement.op == SpvOpExtInst ? 2 : 0)) {
    if (const Pointer* written = lowering_.find_pointer(id)) {  // By `modf`.
      lowering_.store(flags_of(*written), Values(written->type->size, boolean(true)));
      continue;
    }
    arguments.push_back(lowering_.values_of(id));
    came_in =
        came_in | any_not_finite(floats_in(*module_.definitions.at(id).type, arguments.back()));
  }
  const Value made =
      any_not_finite(floats_in(*statement.type, lowering_.values_of(statement.result))) & ~came_in;
  const Fault fault = fault_in(statement, arguments);
  for (const auto& [where, cause] : {fault, Fault{made & ~fault.where, cause_of(statement)}}) {
    if (where == Value()) continue;
    undefined(where, cause, statement.op == SpvOpExtInst ? arguments[0] : Values());
    own(kOrigin) =
        select(where & made, integer(static_cast<int>(sites_.all.size()) - 1), own(kOrigin));
  }
}

void Instrumentation::check_derivative(const char* what) {
  if (module_.stage == Stage::vertex) return;
  const Value runs = lowering_.state_.mask & 1.0f;
  undefined(abs(emit(Op::ddx, runs)) + abs(emit(Op::ddy, runs)) > 0.0f,
            what + std::string(" in a branch that the neighbouring pixel does not take"));
}

void Instrumentation::check_outputs(const std::function<bool(const std::string&)>& is_read) {
  for (const auto& [id, global] : module_.globals) {
    if (global.storage != SpvStorageClassOutput) continue;
    const Pointer& pointer = lowering_.globals_.at(id);
    const Values values = lowering_.load(pointer);
    const Values flags = lowering_.load(flags_of(pointer));
    for (const Leaf& part : leaves_of(*global.type, symbols_.name_of(id))) {
      if (!is_read(part.name)) continue;
      const auto own_of = [&](const Values& all) {
        return Values(&all[part.offset], &all[part.offset] + part.type->size);
      };
      const std::optional<int> hidden_at = symbols_.line_of_local(part.name);
      line_ = hidden_at.value_or(last_line_of_main_);
      undefined(~any_of(own_of(flags), std::identity()),
                "the output '" + part.name +
                    (hidden_at ? "' is never set: this line declares another variable of its name"
                               : "' is never set"));
      line_ = last_line_of_main_;
      const Values floats = floats_in(*part.type, own_of(values));
      note(new_site(Kind::undefined, part.name, Site::Role::output), any_not_finite(floats),
           {origin_in(pointer.variable),
            any_of(floats, [](Value x) { return ~emit(Op::equal, x, x); })});
      own(kIsUndefined) = own(kIsUndefined) | any_not_finite(floats);
    }
  }
}

}  // namespace rasterizer::detail::shading_language
