// A loop turns until no lane is left in it. A lane that leaves takes a copy of its variables.
#include <rasterizer/glsl/compiler/lowering.hpp>
#include <rasterizer/glsl/debugger/instrumentation.hpp>
#include <rasterizer/glsl/interpreter/program.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kMostUnrolledNodes = 3000;
constexpr std::size_t kMostUnrolledTurns = 128;

/// Each way out costs a `select` for every variable, whether or not it is taken.
constexpr std::size_t kMostUnrolledExits = 8;

}  // namespace

Id Lowering::lower_loop(const Block& header) {
  expect(header.merge);
  // Unrolling makes constants, which may round otherwise. So the debugger's code follows the plain.
  const std::size_t number = unrolled_.size();
  const bool tries = instruments_ != nullptr ? instruments_->enter_loop(header, number)
                                             : !rolled_loops_.contains(header.label);
  unrolled_.push_back(true);
  if (!tries || !unroll(header)) {
    unrolled_.resize(number + 1);
    unrolled_.back() = false;
    emit_loop(header);
  }
  if (instruments_ != nullptr) instruments_->leave_loop();
  return arrive() ? header.merge : 0;
}

/// Says whether any lane comes round again.
bool Lowering::run_turn(const Block& header) {
  if (instruments_ != nullptr) instruments_->begin_turn();
  expect(header.label);
  expect(header.continue_target);
  run(run_block(header));
  if (arrive()) run(header.continue_target);
  return arrive();
}

/// If that fails, all is as it was.
bool Lowering::unroll(const Block& header) {
  const State before = state_;
  const std::vector<Target> targets = targets_;
  const std::size_t first_node = builder_.nodes().size();
  const std::size_t edges = edge_count();
  spend(edges * state_.variables.size() / 16);
  for (std::size_t turn = 0; turn < kMostUnrolledTurns; ++turn) {
    if (!run_turn(header)) return true;
    if ((instruments_ == nullptr && builder_.nodes().size() - first_node > kMostUnrolledNodes) ||
        edge_count() - edges > kMostUnrolledExits)
      break;
  }
  rolled_loops_.insert(header.label);
  builder_.erase_from(first_node);
  state_ = before;
  targets_ = targets;
  return false;
}

void Lowering::emit_loop(const Block& header) {
  const auto new_variable = [&](Value start) {
    const Value variable = builder_.add(Op::variable);
    builder_.add(Op::assign, {variable, start});
    return variable;
  };
  // The lanes beside a triangle may hold numbers for which the loop would never end.
  const Value mask = state_.mask = new_variable(state_.mask & leaf(Op::input, Program::kLiveLanes));
  std::map<std::size_t, Values> carried;
  const auto carry = [&](std::size_t variable) {
    if (carried.contains(variable)) return;
    Values& values = writable(variable);
    spend(values.size());
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (instruments_ == nullptr || !instruments_->stays(variable, k))
        values[k] = new_variable(values[k]);
    }
    carried[variable] = values;
  };
  for (const Id id : module_.written_in(header)) {
    const Pointer* pointer = find_pointer(id);
    if (pointer != nullptr && !pointer->is_read_only) carry(pointer->variable);
  }
  if (instruments_ != nullptr) carry(instruments_->own_variable());
  std::vector<std::size_t> edges_before(targets_.size());
  for (std::size_t k = 0; k < targets_.size(); ++k) edges_before[k] = targets_[k].edges.size();

  const Value start = builder_.add(Op::loop, {}, static_cast<std::uint32_t>(header.line));
  regions_.push_back({mask, start.id});  // The turn itself needs no skip.
  const bool turns = run_turn(header);
  regions_.pop_back();

  // All get their next values at once, so one that takes another's needs a copy of it.
  std::vector<std::pair<Value, Value>> moves{{mask, state_.mask}};
  for (const auto& [variable, own] : carried) {
    for (std::size_t k = 0; turns && k < own.size(); ++k)
      moves.emplace_back(own[k], (*state_.variables[variable])[k]);
  }
  std::erase_if(moves, [](const auto& move) { return move.first == move.second; });
  for (auto& [to, from] : moves) {
    if (builder_[from].op == Op::variable) from = builder_.add(Op::copy, {from});
  }
  for (const auto& [to, from] : moves) builder_.add(Op::assign, {to, from});
  builder_.add(Op::end_loop, {mask});
  builder_.forget_from(start.id);
  for (std::size_t k = 0; k < targets_.size(); ++k)
    join_exits(targets_[k], edges_before[k], mask, start);
}

/// The edges that leave a loop for one target become a single edge after it. Its values are
/// variables, into which each of the edges writes its own lanes.
void Lowering::join_exits(Target& target, std::size_t first_edge, Value mask, Value loop) {
  const std::span<Edge> exits = std::span(target.edges).subspan(first_edge);
  if (exits.empty()) return;
  const auto is_settled = [&](Value value) {  // The mask is the loop's first node.
    return builder_[value].is_uniform || value.id < mask.id;
  };
  State joined = exits.back().state;
  std::vector<std::vector<std::pair<Value, Value>>> moves(exits.size());
  const auto join = [&](auto values_in) {
    Values all = values_in(exits.back().state);
    spend(all.size() * exits.size() / 4);
    for (std::size_t k = 0; k < all.size(); ++k) {
      const auto agrees = [&](const Edge& exit) { return values_in(exit.state)[k] == all[k]; };
      if (is_settled(all[k]) && std::ranges::all_of(exits, agrees)) continue;
      all[k] = builder_.add(Op::variable);
      for (std::size_t n = 0; n < exits.size(); ++n)
        moves[n].emplace_back(all[k], values_in(exits[n].state)[k]);
    }
    return all;
  };

  // A function that ends without its `return` gives 0.
  std::size_t passed = 0;
  for (const Edge& exit : exits) passed = std::max(passed, exit.state.passed.size());
  for (Edge& exit : exits) exit.state.passed.resize(passed);
  builder_.insert_at(loop, [&] {
    joined.mask = builder_.add(Op::variable);
    builder_.add(Op::assign, {joined.mask, Value()});
    joined.passed = join([](const State& state) -> const Values& { return state.passed; });
    for (std::size_t k = 0; k < target.variables; ++k) {
      Values all = join([k](const State& state) -> const Values& { return *state.variables[k]; });
      if (all != *joined.variables[k])
        joined.variables[k] = std::make_shared<Values>(std::move(all));
    }
  });

  for (std::size_t n = 0; n < exits.size(); ++n) {
    const Value lanes = exits[n].mask_at_anchor;
    spend(moves[n].size());
    builder_.insert_at(exits[n].anchor, [&] {
      builder_.add(Op::skip, {lanes});
      for (const auto& [to, from] : moves[n])
        builder_.add(Op::assign, {to, builder_.add(Op::select, {lanes, from, to})});
      builder_.add(Op::assign, {joined.mask, builder_.add(Op::bit_or, {joined.mask, lanes})});
      builder_.add(Op::end_skip);
    });
  }
  target.edges.resize(first_edge);
  state_ = std::move(joined);
  leave_for(target);
}

}  // namespace rasterizer::detail::shading_language
