// Branches become masks. Each side is lowered with its own copy of the variables, and where the
// sides meet again, a variable that differs between them is selected by the mask.
#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {
namespace {

void select_into(Values& values, Value condition, const Values& others) {
  if (values.empty()) values = others;
  for (std::size_t k = 0; k < others.size(); ++k) {
    if (values[k] != others[k]) values[k] = select(condition, others[k], values[k]);
  }
}

}  // namespace

/// From a block on, until every lane has left for a target.
void Lowering::run(Id label) {
  const std::size_t regions = regions_.size();
  while (label != 0 && state_.mask != Value()) {
    // Each early exit makes the rest worth skipping, but each skip costs every exit inside it.
    constexpr std::size_t kMostSkips = 8;
    if (state_.mask != (regions_.empty() ? boolean(true) : regions_.back().mask) &&
        regions_.size() < regions + kMostSkips) {
      regions_.push_back({state_.mask, builder_.nodes().size()});
      builder_.add(Op::skip, {state_.mask});
    }
    const Block& block = module_.blocks.at(label);
    label = block.continue_target != 0 ? lower_loop(block) : run_block(block);
  }
  close_regions(regions);
}

/// Returns the block that comes next, or 0 if no lane goes on.
Id Lowering::run_block(const Block& block) {
  for (const Statement& statement :
       std::span(block.statements).first(block.statements.size() - 1)) {
    lower(statement);
    if (state_.mask == Value()) return 0;  // A function has discarded.
    if (instruments_ != nullptr) instruments_->after(statement);
  }
  if (instruments_ != nullptr) instruments_->end_block(block);
  const Statement& last = block.statements.back();
  spend(state_.variables.size() / 4);
  switch (last.op) {
    case SpvOpBranch: return go_to(block, last.operands[0]);
    case SpvOpBranchConditional: return branch(block);
    case SpvOpSwitch: return branch_on_cases(block);
    case SpvOpKill:
    case SpvOpTerminateInvocation: leave_for(targets_[0]); return 0;
    case SpvOpReturnValue: state_.passed = values_of(last.operands[0]); [[fallthrough]];
    default: leave_for(*find_target(frame_.function)); return 0;
  }
}

Id Lowering::go_to(const Block& from, Id label) {
  // glslang has one OpPhi for each && and ||.
  const Statement& first = module_.blocks.at(label).statements.front();
  for (std::size_t k = 0; first.op == SpvOpPhi && k < first.operands.size(); k += 2) {
    if (first.operands[k + 1] == from.label) state_.passed = values_of(first.operands[k]);
  }
  Target* target = find_target(label);
  if (target == nullptr) return label;
  leave_for(*target);
  return 0;
}

Id Lowering::branch(const Block& block) {
  const std::span<const Id> w = block.statements.back().operands;
  const Value condition = values_of(w[0])[0];
  const bool has_merge = block.merge != 0 && block.continue_target == 0;
  if (has_merge) expect(block.merge);
  const State before = state_;
  const auto take = [&](Id label, Value where) {
    state_ = before;
    state_.mask = before.mask & where;
    if (state_.mask != Value()) run(go_to(block, label));
  };
  // A loop's condition has no merge. Its exit comes first, while the values are at hand.
  if (!has_merge) {
    take(w[2], ~condition);
    take(w[1], condition);
    return 0;
  }
  take(w[1], condition);
  take(w[2], ~condition);
  return arrive(condition) ? block.merge : 0;
}

/// glslang numbers the cases in the order of the source, in which they fall through.
Id Lowering::branch_on_cases(const Block& block) {
  const std::span<const Id> w = block.statements.back().operands;
  const Value selector = values_of(w[0])[0];
  std::map<Id, Value, std::greater<>> cases;
  Value matches;
  for (std::size_t k = 2; k < w.size(); k += 2) {
    const Value is_this = emit(Op::int_equal, selector, constant(w[k]));
    cases[w[k + 1]] = cases[w[k + 1]] | is_this;
    matches = matches | is_this;
  }
  cases[w[1]] = cases[w[1]] | ~matches;

  const State before = state_;
  const auto enter = [&](Value where) {
    state_ = before;
    state_.mask = before.mask & where;
    if (state_.mask != Value()) leave_for(targets_.back());
  };
  expect(block.merge);
  enter(cases[block.merge]);
  cases.erase(block.merge);

  // Only this case and the next are targets at a time, since a `switch` can be long.
  std::vector<Edge> falling;
  for (auto each = cases.rbegin(); each != cases.rend(); ++each) {
    targets_.push_back({each->first, before.variables.size(), {}, ~0U, std::move(falling)});
    enter(each->second);
    const bool is_reached = arrive();
    targets_.push_back(
        {std::next(each) != cases.rend() ? std::next(each)->first : ~0U, before.variables.size()});
    if (is_reached) run(each->first);
    falling = std::move(targets_.back().edges);
    targets_.pop_back();
  }
  return arrive() ? block.merge : 0;
}

void Lowering::expect(Id label) {
  targets_.push_back({label, state_.variables.size(), state_.mask, edge_count()});
}

void Lowering::leave_for(Target& target) {
  const Value mask = state_.mask;
  state_.variables.resize(target.variables);
  target.edges.push_back({std::move(state_), builder_.add(Op::anchor), mask});
  state_ = {};
}

Lowering::Target* Lowering::find_target(Id label) {
  const auto found = std::ranges::find(targets_.rbegin(), targets_.rend(), label, &Target::label);
  return found == targets_.rend() ? nullptr : &*found;
}

std::size_t Lowering::edge_count() const {
  std::size_t count = 0;
  for (const Target& target : targets_) count += target.edges.size();
  return count;
}

/// Joins the lanes at the innermost target, and says whether there are any. Of two edges, the first
/// may be known to be taken just if a condition holds.
bool Lowering::arrive(std::optional<Value> first_if) {
  Target target = std::move(targets_.back());
  targets_.pop_back();
  state_ = {};
  if (target.edges.empty()) return false;
  state_ = std::move(target.edges.back().state);
  target.edges.pop_back();
  for (const Edge& edge : target.edges) {
    const Value condition = first_if.value_or(edge.state.mask);
    for (std::size_t k = 0; k < target.variables; ++k) {
      if (state_.variables[k] == edge.state.variables[k]) continue;
      spend(state_.variables[k]->size() / 16);
      select_into(writable(k), condition, *edge.state.variables[k]);
    }
    select_into(state_.passed, condition, edge.state.passed);
    state_.mask = state_.mask | edge.state.mask;
  }
  if (edge_count() == target.departed) state_.mask = target.mask;  // None has gone elsewhere.
  return true;
}

/// What skipped code would have made is left as rubbish. That is harmless in a value, which only
/// the region's own lanes select, but a mask must then be empty.
void Lowering::close_regions(std::size_t remaining) {
  for (; regions_.size() > remaining; regions_.pop_back()) {
    const Region region = regions_.back();
    builder_.add(Op::end_skip);
    builder_.forget_from(region.first_node);
    for (Target& target : targets_) {
      spend(target.edges.size() / 16);
      for (Edge& edge : target.edges) {
        if (edge.state.mask.id >= region.first_node)
          edge.state.mask = region.mask & edge.state.mask;
      }
    }
  }
}

}  // namespace rasterizer::detail::shading_language
