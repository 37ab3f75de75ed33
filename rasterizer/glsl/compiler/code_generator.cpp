// From a schedule to a Program: gives each value a row by linear scan, and chooses the opcodes.
#include <rasterizer/glsl/compiler/code_generator.hpp>
#include <rasterizer/glsl/compiler/schedule.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// With a packet between them, rows do not compete for the same lines of the cache.
constexpr std::uint32_t kRowStride = kWidth + 1;
constexpr std::uint32_t kNowhere = Instruction::kNoRow;

class CodeGenerator {
 public:
  explicit CodeGenerator(Schedule schedule)
      : nodes_(std::move(schedule.nodes)),
        order_(std::move(schedule.order)),
        uses_(std::move(schedule.uses)),
        places_(nodes_.size(), kNowhere),
        last_uses_(nodes_.size()) {}

  Program run(const Values& outputs, std::size_t uniforms) {
    place_uniforms(uniforms);
    find_last_uses();
    for (const Value output : outputs) last_uses_[output.id] = order_.size();
    std::vector<std::vector<std::uint32_t>> ending(order_.size() + 1);
    for (const std::uint32_t id : order_) {
      ending[last_uses_[id]].push_back(id);
      if (nodes_[id].op == Op::input) program_.inputs.push_back({nodes_[id].number, new_row(id)});
    }
    std::ranges::sort(program_.inputs, {}, &Program::Input::number);

    for (std::size_t at = 0; at < order_.size(); ++at) {
      // A result may take the row of its operand, since each packet is read before it is written.
      for (const std::uint32_t id : ending[at]) {
        if (places_[id] != kNowhere) free_rows_.push_back(places_[id]);
      }
      generate(at);
    }
    for (const Value output : outputs) program_.outputs.push_back(operand(output.id));
    add_control(Op::step, program_.steps.size());
    return std::move(program_);
  }

 private:
  void place_uniforms(std::size_t declared) {
    for (std::size_t id = 0; id < nodes_.size(); ++id) {
      const Node& node = nodes_[id];
      if (!node.is_uniform || uses_[id] == 0) continue;
      if (node.op == Op::uniform) {
        places_[id] = node.number;
        continue;
      }
      places_[id] = static_cast<std::uint32_t>(declared + program_.constants.size());
      program_.constants.push_back(node.number);
      if (node.op == Op::constant) continue;
      UniformStep& step =
          program_.uniform_steps.emplace_back(UniformStep{node.op, {}, places_[id]});
      for (std::size_t k = 0; k < node.operands.size(); ++k)
        step.operands[k] = places_[node.operands[k]];
    }
  }

  /// A value from before a loop must last until the loop's end.
  void find_last_uses() {
    std::vector<std::size_t> positions(nodes_.size());
    std::vector<std::size_t> ends(order_.size());
    std::vector<std::size_t> loops;
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const Op op = nodes_[order_[at]].op;
      positions[order_[at]] = op == Op::input ? 0 : at;
      if (op == Op::loop) loops.push_back(at);
      if (op != Op::end_loop) continue;
      ends[loops.back()] = at;
      loops.pop_back();
    }
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const Node& node = nodes_[order_[at]];
      if (node.op == Op::loop) loops.push_back(at);
      for (const std::uint32_t id : node.operands) {
        const auto outermost = std::ranges::lower_bound(loops, positions[id]);
        last_uses_[id] = std::max(last_uses_[id], outermost == loops.end() ? at : ends[*outermost]);
      }
      if (node.op == Op::end_loop) loops.pop_back();
    }
  }

  std::uint32_t new_row(std::uint32_t id) {
    if (free_rows_.empty()) {
      free_rows_.push_back(static_cast<std::uint32_t>(program_.packets));
      program_.packets += kRowStride;
    }
    places_[id] = free_rows_.back();
    free_rows_.pop_back();
    return places_[id];
  }

  Operand operand(std::uint32_t id) const {
    return {nodes_[id].is_uniform ? From::uniform : From::row, places_[id]};
  }

  bool is_instruction(const Node& node) const {
    if (is_shift(node.op)) return nodes_[node.operands[1]].is_uniform;
    return is_short(node.op) || node.op == Op::assign || node.op == Op::skip;
  }

  void generate(std::size_t at) {
    const std::uint32_t id = order_[at];
    const Node& node = nodes_[id];
    program_.has_derivatives = program_.has_derivatives || node.op == Op::ddx || node.op == Op::ddy;
    cost_ += cost_of(node.op);
    if (node.op == Op::input) return;
    if (node.op == Op::variable) return void(new_row(id));
    if (node.op == Op::channel) {
      program_.steps.back().results[node.number] = new_row(id);
      return;
    }
    if (node.op == Op::assign) return assign(node.operands[0], node.operands[1]);
    if (node.op == Op::skip) return begin_skip(node.operands[0]);
    if (node.op == Op::end_skip) return end_skip();
    if (!is_instruction(node)) return add_step(id);

    Instruction& instruction = add_instruction(node.op, node.operands);
    accumulator_ = id;
    const bool is_only_for_next = uses_[id] == 1 && last_uses_[id] == at + 1 &&
                                  at + 1 < order_.size() && is_instruction(nodes_[order_[at + 1]]);
    if (!is_only_for_next) instruction.store = new_row(id);
  }

  void assign(std::uint32_t variable, std::uint32_t value) {
    std::vector<Instruction>& instructions = program_.instructions;
    if (accumulator_ != value || instructions.back().store != kNowhere ||
        instructions.back().opcode == number_of({Op::skip, {}}))
      add_instruction(Op::copy, {value});
    instructions.back().store = places_[variable];
    accumulator_ = value;
  }

  Instruction& add_instruction(Op op, std::vector<std::uint32_t> operands) {
    const auto in_row = [&](std::uint32_t id) { return !nodes_[id].is_uniform; };
    auto own = std::ranges::find(operands, accumulator_);
    const bool must_load = own == operands.end() || !in_row(*own);
    if (must_load) own = std::ranges::find_if(operands, in_row);

    Instruction instruction{};
    Opcode opcode{op, {}};
    if (must_load && own != operands.end()) instruction.load = places_[*own];
    for (std::size_t k = 0; k < operands.size(); ++k) {
      if (std::cmp_not_equal(k, own - operands.begin())) opcode.from[k] = operand(operands[k]).from;
      instruction.places[k] = places_[operands[k]];
    }
    if (!number_of(opcode)) {
      std::swap(opcode.from[0], opcode.from[1]);
      std::swap(instruction.places[0], instruction.places[1]);
    }
    instruction.opcode = number_of(opcode).value();
    return program_.instructions.emplace_back(instruction);
  }

  Instruction& add_control(Op op, std::size_t place) {
    return program_.instructions.emplace_back(
        Instruction{*number_of({op, {}}), {static_cast<std::uint32_t>(place)}});
  }

  void begin_skip(std::uint32_t mask) {
    if (nodes_[mask].is_uniform) add_instruction(Op::copy, {mask});
    open_.push_back({program_.instructions.size(), cost_});
    Instruction& skip = add_control(Op::skip, 0);
    if (!nodes_[mask].is_uniform && accumulator_ != mask) skip.load = places_[mask];
    accumulator_ = mask;
  }

  void end_skip() {
    program_.instructions[open_.back().instruction].places[0] =
        static_cast<std::uint32_t>(program_.instructions.size());
    open_.pop_back();
    accumulator_ = kNowhere;
  }

  void add_step(std::uint32_t id) {
    const Node& node = nodes_[id];
    add_control(Op::step, program_.steps.size());
    accumulator_ = kNowhere;
    Step& step =
        program_.steps.emplace_back(Step{.op = node.op, .number = static_cast<int>(node.number)});
    for (const std::uint32_t each : node.operands) step.operands.push_back(operand(each));
    step.results.fill(kNowhere);
    if (node.op <= Op::pick) step.results[0] = new_row(id);
    if (node.op == Op::loop) open_.push_back({program_.instructions.size(), cost_});
    if (node.op != Op::end_loop) return;
    step.target = open_.back().instruction;
    step.cost = cost_ - open_.back().cost + cost_of(Op::loop);
    cost_ = open_.back().cost;  // An enclosing loop does not pay for it again.
    open_.pop_back();
  }

  struct Opening {
    std::size_t instruction;
    std::size_t cost;
  };

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> order_;
  std::vector<std::size_t> uses_;
  std::vector<std::uint32_t> places_;
  std::vector<std::size_t> last_uses_;
  std::vector<std::uint32_t> free_rows_;
  std::vector<Opening> open_;  ///< The skips and loops that have not ended.
  std::uint32_t accumulator_ = kNowhere;
  std::size_t cost_ = 0;
  Program program_;
};

}  // namespace

Program generate_code(const Builder& builder, const Values& outputs, std::size_t uniforms) {
  return CodeGenerator(schedule(builder, outputs)).run(outputs, uniforms);
}

}  // namespace rasterizer::detail::shading_language
