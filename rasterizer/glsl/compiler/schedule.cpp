#include <rasterizer/glsl/compiler/schedule.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// Testing a mask costs an instruction, and a wrong guess of the branch more.
constexpr std::size_t kLeastSkippedCost = 4;

/// A longer chain is cut, which bounds the recursion.
constexpr std::size_t kLongestChain = 64;

constexpr bool is_control(Op op) { return op >= Op::skip; }

class Scheduler {
 public:
  explicit Scheduler(const Builder& builder)
      : nodes_(builder.nodes()),
        uses_(nodes_.size()),
        blocks_(nodes_.size()),
        users_(nodes_.size()),
        chains_(nodes_.size()) {}

  Schedule run(const std::vector<std::uint32_t>& order, const Values& outputs) {
    for (const std::uint32_t id : order) {
      if (nodes_[id].op == Op::assign) assignments_[nodes_[id].operands[0]].push_back(id);
    }
    for (const Value output : outputs) use(output.id);
    for (const std::uint32_t id : order) {
      const Op op = nodes_[id].op;
      if (op == Op::loop || op == Op::end_loop || op == Op::note) use(id);
    }
    keep_long_skips(order);

    for (std::uint32_t block = 1; const std::uint32_t id : order) {
      if (uses_[id] > 0) blocks_[id] = is_control(nodes_[id].op) ? block++ : block;
    }
    for (const std::uint32_t id : order) {
      if (uses_[id] > 0) fuse(id);
    }
    for (const std::uint32_t id : order) {
      if (uses_[id] == 0) continue;
      for (const std::uint32_t operand : nodes_[id].operands) users_[operand] = id;
    }
    for (const std::uint32_t id : order) {
      if (uses_[id] > 0) place_or_defer(id);
    }
    return {std::move(nodes_), std::move(placed_), std::move(uses_)};
  }

 private:
  /// The first use of a node makes it live, with all that it needs.
  void use(std::uint32_t root) {
    std::vector<std::uint32_t> waiting{root};
    while (!waiting.empty()) {
      const std::uint32_t id = waiting.back();
      waiting.pop_back();
      if (uses_[id]++ > 0) continue;
      waiting.insert(waiting.end(), nodes_[id].operands.begin(), nodes_[id].operands.end());
      if (nodes_[id].op == Op::variable)
        waiting.insert(waiting.end(), assignments_[id].begin(), assignments_[id].end());
    }
  }

  void keep_long_skips(const std::vector<std::uint32_t>& order) {
    std::vector<std::pair<std::uint32_t, std::size_t>> open;
    std::size_t cost = 0;
    for (const std::uint32_t id : order) {
      const Op op = nodes_[id].op;
      if (op == Op::skip) open.emplace_back(id, cost);
      if (op == Op::end_skip) {
        if (cost - open.back().second >= kLeastSkippedCost) {
          use(open.back().first);
          use(id);
        }
        open.pop_back();
      }
      if (uses_[id] > 0) cost += cost_of(op);
    }
  }

  bool is_only_for(std::uint32_t operand, std::uint32_t user) const {
    return uses_[operand] == 1 && blocks_[operand] == blocks_[user];
  }

  void fuse(std::uint32_t id) {
    Node& sum = nodes_[id];
    if (sum.op != Op::add && sum.op != Op::sub) return;
    for (const std::size_t k : {1U, 0U}) {
      const std::uint32_t term = sum.operands[k];
      const Node& product = nodes_[term];
      const bool fits = sum.op == Op::add ? product.op == Op::mul || product.op == Op::square
                                          : product.op == Op::mul && k == 1;
      if (!fits || !is_only_for(term, id)) continue;
      const std::uint32_t other = sum.operands[1 - k];
      sum.op = product.op == Op::square ? Op::add_square
               : sum.op == Op::add      ? Op::mul_add
                                        : Op::neg_mul_add;
      sum.operands = product.operands;
      sum.operands.push_back(other);
      uses_[term] = 0;
      return;
    }
  }

  /// A value with one use waits for it. `chains_` is 0 for a node that does not wait.
  void place_or_defer(std::uint32_t id) {
    const Node& node = nodes_[id];
    std::size_t chain = 1;
    for (const std::uint32_t operand : node.operands) chain = std::max(chain, chains_[operand] + 1);
    const bool can_wait = is_arithmetic(node.op) || node.op == Op::pick;
    if (!can_wait || !is_only_for(id, users_[id]) || chain > kLongestChain) return place(id);
    chains_[id] = chain;
    for (const std::uint32_t operand : node.operands) {
      if (nodes_[operand].op == Op::variable) readers_[operand].push_back(id);
    }
  }

  /// The longest chain comes first, so that few values wait in rows.
  void place(std::uint32_t id) {
    chains_[id] = 0;
    std::vector<std::uint32_t> operands = nodes_[id].operands;
    std::ranges::sort(operands, std::greater(),
                      [&](std::uint32_t k) { return std::pair(chains_[k], ~k); });
    if (nodes_[id].op == Op::assign) {
      const std::vector<std::uint32_t>& readers = readers_[nodes_[id].operands[0]];
      operands.insert(operands.end(), readers.begin(), readers.end());
    }
    for (const std::uint32_t operand : operands) {
      if (chains_[operand] > 0) place(operand);
    }
    placed_.push_back(id);
  }

  std::vector<Node> nodes_;
  std::vector<std::size_t> uses_;
  std::vector<std::uint32_t> blocks_;  ///< The stretch without jumps that each node lies in.
  std::vector<std::uint32_t> users_;
  std::vector<std::size_t> chains_;
  std::map<std::uint32_t, std::vector<std::uint32_t>> assignments_;  ///< By variable.
  std::map<std::uint32_t, std::vector<std::uint32_t>> readers_;  ///< They cannot wait past those.
  std::vector<std::uint32_t> placed_;
};

}  // namespace

std::size_t cost_of(Op op) {
  if (is_short(op) || op == Op::note) return 1;
  if (is_lookup(op)) return 50;
  return op <= Op::pick || op == Op::loop ? 12 : 0;
}

Schedule schedule(const Builder& builder, const Values& outputs) {
  return Scheduler(builder).run(builder.order(), outputs);
}

}  // namespace rasterizer::detail::shading_language
