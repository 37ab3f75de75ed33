// The lowering's hooks, and the notes of a trace.
#include <rasterizer/glsl/compiler/variables.hpp>
#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kMostInputs = 300;

/// What a pixel shows that never comes to the line.
constexpr std::array kNotReached{0.2f, 0.0f, 0.25f, 1.0f};

bool is_leaf(const Type& type) {
  return type.kind != Type::Kind::array && type.kind != Type::Kind::structure;
}

}  // namespace

Instrumentation::Instrumentation(Lowering& lowering, GlslView view,
                                 const std::vector<bool>& unrolled, Sites& sites)
    : lowering_(lowering), view_(std::move(view)), unrolled_(unrolled), sites_(sites) {
  lowering.instruments_ = this;
  for (const auto& [id, global] : module_.globals) {
    const Pointer& pointer = lowering.globals_.at(id);
    if (checks() && !pointer.is_read_only) add_shadow(pointer.variable, global.initializer != 0);
  }
  own_ = lowering.state_.variables.size();
  lowering.state_.variables.push_back(std::make_shared<Values>(kOwnValues));
  std::ranges::copy(kNotReached, &own(kShown));
  if (view_.line != 0) shown_lines_ = symbols_.lines_up_to_end_of(view_.line);
}

Values Instrumentation::finish(Value discarded,
                               const std::function<bool(const std::string&)>& is_read) {
  if (view_.line != 0 && !has_found_shown_) {
    std::string names;
    for (const std::string& name : names_seen_)
      names += (names.empty() ? "; there are " : ", ") + name;
    throw GlslError(module_.source, view_.line,
                    names.empty() ? "this line never runs"
                                  : "there is no number or vector '" + view_.name +
                                        "' at this line" + names.substr(0, 300));
  }
  functions_ = {module_.main};
  line_ = last_line_of_main_;
  lowering_.state_.mask = ~discarded;
  if (checks()) check_outputs(is_read);
  if (traces())
    note(new_site(Kind::input, "", Site::Role::end), boolean(true), {own(kInstructions)});
  return lowering_.writable(own_);
}

std::size_t Instrumentation::new_site(Kind kind, std::string name, Site::Role role) {
  Site& site = sites_.all.emplace_back();
  site.role = role;
  site.step = {
      .kind = kind,
      .line = symbols_.within_text(line_),
      .name = std::move(name),
      .function = symbols_.name_of(functions_.back()),
      .depth = functions_.size() - (functions_.size() > 1 && symbols_.has_hidden_main() ? 2 : 1)};
  if (!loops_.empty()) std::tie(site.loop, site.step.loop_line) = loops_.back();
  return sites_.all.size() - 1;
}

void Instrumentation::note(std::size_t site, Value where, Values operands) {
  operands.insert(operands.begin(), lowering_.state_.mask & where);
  lowering_.spend(operands.size());
  lowering_.builder_.add(Op::note, operands, static_cast<std::uint32_t>(site));
}

void Instrumentation::note_value(Kind kind, const std::string& name, const Type& type,
                                 const Values& operands, glm::ivec2 scope) {
  const std::size_t number = new_site(kind, name);
  Site& site = sites_.all[number];
  site.step.type = spelling_of(type);
  site.step.scope = scope;
  site.numbers = kind_of(type);
  note(number, boolean(true), operands);
}

void Instrumentation::note_leaves(Kind kind, const std::string& name, const Type& type,
                                  const Values& values, glm::ivec2 scope, const Values& indices) {
  for (const Leaf& part : leaves_of(type, name)) {
    if (kind == Kind::input && functions_.size() == 1 && sites_.all.size() > kMostInputs) return;
    Values operands = indices;
    const std::span own_values = std::span(values).subspan(part.offset, part.type->size);
    operands.insert(operands.end(), own_values.begin(), own_values.end());
    note_value(kind, part.name, *part.type, operands, scope);
  }
}

/// Nothing if it is not alive.
std::optional<std::pair<const Type*, Values>> Instrumentation::value_of(Id variable) {
  if (const Pointer* pointer = lowering_.find_pointer(variable))
    return std::pair(pointer->type, lowering_.load(*pointer));
  const auto given = lowering_.frame_.values.find(variable);
  if (given == lowering_.frame_.values.end()) return std::nullopt;
  return std::pair(module_.definitions.at(variable).type, given->second);
}

void Instrumentation::enter_function(Id function) {
  line_ = lowering_.line_;
  if (traces() && !functions_.empty() && !is_in_hidden_main())
    note(new_site(Kind::call, symbols_.name_of(function)), boolean(true));
  functions_.push_back(function);
  line_ = module_.functions.at(function).line;
  for (const auto& [id, other] : module_.functions) {
    if (is_in_hidden_main() && id != function && symbols_.name_of(id) == "mainImage")
      line_ = other.line;
  }
  std::vector<Id> given = module_.functions.at(function).parameters;
  for (const SpvStorageClass storage :
       {SpvStorageClassInput, SpvStorageClassUniformConstant, SpvStorageClassUniform}) {
    for (const auto& [id, global] : module_.globals) {
      if (function == module_.main && global.storage == storage && global.first_use != 0)
        given.push_back(id);
    }
  }
  for (const Id id : given) {
    if (const auto value = traces() ? value_of(id) : std::nullopt)
      note_leaves(Kind::input, symbols_.name_of(id), *value->first, value->second,
                  symbols_.scope_of(id));
  }
  copy_shown_variable();
}

bool Instrumentation::enter_loop(const Block& header, std::size_t number) {
  line_ = header.line;
  const std::size_t site = traces() ? new_site(Kind::branch, "", Site::Role::enter_loop) : 0;
  if (traces()) note(site, boolean(true));
  loops_.emplace_back(site, symbols_.within_text(line_));
  return number < unrolled_.size() && unrolled_[number];
}

void Instrumentation::begin_turn() {
  if (traces()) note(new_site(Kind::branch, "", Site::Role::begin_turn), boolean(true));
}

void Instrumentation::after(const Statement& statement) {
  line_ = statement.line;
  if (functions_.size() == 1) last_line_of_main_ = std::max(last_line_of_main_, line_);
  if (checks()) check(statement);
  if (traces()) trace(statement);
  if (statement.op != SpvOpVariable) copy_shown_variable();
}

void Instrumentation::end_block(const Block& block) {
  own(kInstructions) = own(kInstructions) + static_cast<float>(block.statements.size());
  const Statement& last = block.statements.back();
  // These two may bear the line of code that did not run.
  if (last.op == SpvOpBranch || last.op == SpvOpReturn) return;
  line_ = last.line;
  copy_shown_variable();
  if (!traces()) return;
  if (last.op == SpvOpKill || last.op == SpvOpTerminateInvocation) {
    note(new_site(Kind::discard, ""), boolean(true));
    note(new_site(Kind::input, "", Site::Role::end), boolean(true), {own(kInstructions)});
  }
  if (last.operands.empty()) return;
  const Type& type = *module_.definitions.at(last.operands[0]).type;
  const Values values = lowering_.values_of(last.operands[0]);
  if (last.op == SpvOpReturnValue)
    return note_leaves(Kind::result, symbols_.name_of(functions_.back()), type, values);
  const bool is_of_loop = block.merge == 0 || block.continue_target != 0;
  if (!is_of_loop && module_.blocks.at(block.merge).statements.front().op == SpvOpPhi)
    return;  // && or ||
  note_value(Kind::branch,
             last.op == SpvOpSwitch ? "switch"
             : is_of_loop           ? "loop"
                                    : "if",
             type, values);
}

/// Of the variable that it was loaded from.
std::string Instrumentation::name_of_value(Id value) const {
  const Statement& made = module_.definitions.at(value);
  if (made.op == SpvOpImage) return name_of_value(made.operands[0]);
  return symbols_.name_of(made.op == SpvOpLoad ? symbols_.path_of(made.operands[0]).first : value);
}

void Instrumentation::trace(const Statement& statement) {
  if (statement.op == SpvOpStore) return trace_store(statement);
  const std::string name =
      is_lookup(statement.op) ? name_of_value(statement.operands[0]) : built_in_name(statement);
  if (name.empty() && !is_lookup(statement.op)) return;
  Values values = lowering_.values_of(statement.result);
  values.resize(statement.type->size);
  if (is_derivative(statement.op))
    std::ranges::copy(lowering_.values_of(statement.operands[0]), std::back_inserter(values));
  note_value(is_lookup(statement.op) ? Kind::lookup : Kind::built_in, name, *statement.type,
             values);
  sites_.all.back().has_quad = is_derivative(statement.op);
}

void Instrumentation::trace_store(const Statement& store) {
  const auto [variable, indices] = symbols_.path_of(store.operands[0]);
  std::string name = symbols_.name_of(variable);
  if (name.empty() && !module_.globals.contains(variable)) return;
  if (indices.empty() && name == "final colour") return;  // Its alpha is set next.
  Pointer pointer = *lowering_.find_pointer(variable);
  Values open_indices;
  std::size_t taken = 0;
  for (; taken < indices.size() && !is_leaf(*pointer.type); ++taken) {
    const Value index = lowering_.values_of(indices[taken])[0];
    if (pointer.type->kind == Type::Kind::structure) {
      name += (name.empty() ? "" : ".") +
              pointer.type->members[bits_if_constant(index).value_or(0)].decorations.name;
    } else {
      name += "[#]";
      open_indices.push_back(
          int_clamp(index, {}, integer(static_cast<int>(pointer.type->count) - 1)));
    }
    pointer = lowering_.part_of(pointer, std::span(indices).subspan(taken, 1));
  }

  // glslang stores `a.xy = b` a component at a time.
  const Statement* next = &store + 1;
  while (next->op == SpvOpAccessChain || next->op == SpvOpCompositeExtract) ++next;
  const bool goes_on = taken < indices.size() && next->op == SpvOpStore &&
                       next->line == store.line &&
                       symbols_.path_of(next->operands[0]).first == variable &&
                       module_.definitions.at(next->operands[1]).op == SpvOpCompositeExtract;
  if (!goes_on)
    note_leaves(Kind::assignment, name, *pointer.type, lowering_.load(pointer),
                symbols_.scope_of(variable), open_indices);
}

}  // namespace rasterizer::detail::shading_language
