// The interpreter always works on packets. The reference pipeline's one vertex, or its pixel or
// quad, fills a single packet, and so both pipelines get the same numbers.
#include <rasterizer/glsl/bound_shader.hpp>
#include <rasterizer/glsl/debugger/note_reader.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/arena.hpp>

namespace rasterizer::detail::shading_language {
namespace {

template <class Real>
std::size_t packets_in(std::size_t count) {
  return std::same_as<Real, Lanes> ? count : 1;
}

/// Fills a row with `value_at(i)` for each element of a batch.
template <class Real>
RASTERIZER_INLINE void fill(Lanes* row, std::size_t count, auto value_at) {
  if constexpr (std::same_as<Real, Lanes>) {
    for (std::size_t i = 0; i < count; ++i) row[i] = value_at(i);
  } else {
    PerLane<float> lanes;
    for (std::size_t lane = 0; lane < kLanes; ++lane) lanes[lane] = value_at(lane % count);
    *row = Lanes::load(lanes.data());
  }
}

/// Hands each element's value to `take(i, value)`.
template <class Real>
RASTERIZER_INLINE void drain(const Interpreter& interpreter, Operand output, std::size_t count,
                             auto take) {
  if constexpr (std::same_as<Real, float>) {
    for (std::size_t i = 0; i < count; ++i) take(i, spill(interpreter.get(output, 0))[i]);
  } else if (output.from == From::uniform) {
    const Lanes value = interpreter.get(output, 0);
    for (std::size_t i = 0; i < count; ++i) take(i, value);
  } else {
    const Lanes* row = interpreter.row(output.place);
    for (std::size_t i = 0; i < count; ++i) take(i, row[i]);
  }
}

/// What an attribute lacks is 0, but its w is 1. A mesh with no colours is white.
template <class Real>
void load_attribute(const VertexBatch<Real>& batch, std::size_t which, std::array<Lanes*, 4> rows) {
  PerElement<Vec4<Real>> values;
  const Vertex<float> defaults;
  std::size_t number = 0;
  for_each_attribute(
      batch.mesh, defaults, [&](const char* /*name*/, const auto& array, auto lacking) {
        if (number++ != which) return;
        for (std::size_t i = 0; i < batch.count; ++i) {
          const auto own = batch.attribute(i, array);
          values[i] = {0.0f, 0.0f, 0.0f, 1.0f};
          for (int k = 0; k < (array.empty() ? std::min(own.length(), 3) : own.length()); ++k)
            values[i][k] = array.empty() ? Real(lacking[k]) : own[k];
        }
      });
  for (int k = 0; Lanes * row : rows) {
    if (row != nullptr) fill<Real>(row, batch.count, [&](std::size_t i) { return values[i][k]; });
    ++k;
  }
}

/// The lanes whose loops must run to their end: with derivatives, all of each live quad.
Lanes running_lanes(LivePacket packet, bool whole_quads) {
  const unsigned pairs = packet.lanes | packet.lanes >> 1U;
  return as_bits(mask_of(whole_quads ? ((pairs | pairs >> 2U) & 0x1111U) * 15 : packet.lanes));
}

}  // namespace

BoundShader::BoundShader(const ShaderTraits& traits, const Bindings& bindings)
    : AnyShader(traits),
      shader_(bindings.shader),
      values_(bindings.values.begin(), bindings.values.end(), &memory_.resource),
      units_(bindings.units.begin(), bindings.units.end(), &memory_.resource),
      attributes_(bindings.attributes.begin(), bindings.attributes.end(), &memory_.resource),
      decodes_colors_(bindings.decodes_colors),
      vertex_uniforms_(prepare_uniforms(shader_->vertex.program, values_, memory_.resource)),
      fragment_uniforms_(prepare_uniforms(shader_->fragment.program, values_, memory_.resource)) {}

template <class Real>
void BoundShader::run(const CompiledStage& stage, const Interpreter& interpreter, std::size_t count,
                      std::span<const Operand> checked, auto live_lanes) const {
  try {
    if (!stage.sites) {
      interpreter.run(cost_);
    } else {
      PerElement<Lanes> live;
      for (std::size_t i = 0; i < count; ++i) live[i] = as_bits(live_lanes(i));
      NoteReader reader(*stage.sites, interpreter, std::span(live).first(count),
                        std::same_as<Real, float> && Notebook<ShaderTrace>::is_open());
      interpreter.run(cost_, [&](const Step& note) { reader.read(note); });
      reader.finish();
    }
  } catch (const EndlessLoop& loop) {
    throw GlslError(stage.source, loop.line, loop.cause);
  }
  std::atomic<bool>& has_written = shader_->has_written_non_finite;
  if (has_written.load(std::memory_order_relaxed) || interpreter.is_all_finite(checked)) return;
  for (std::size_t i = 0; i < count; ++i) {
    LaneMask bad = interpreter.not_finite(checked, i) && live_lanes(i);
    if (&stage == &shader_->fragment)
      bad = bad && !as_mask(interpreter.get(stage.program.outputs[kDiscarded], i));
    if (any(bad)) has_written = true;
  }
}

std::unique_ptr<const AnyShader> BoundShader::traced() const {
  if (shader_->fragment.sites) return nullptr;
  try {
    const std::shared_ptr<const LinkedShader> shader =
        instrumented(*shader_, {GlslView::Kind::trace});
    ShaderTraits own = shader->traits;
    own.targets = traits().targets;
    return std::make_unique<BoundShader>(
        own, Bindings{shader, values_, units_, attributes_, decodes_colors_});
  } catch (const GlslError&) {
    return nullptr;  // With the notes, it is over a limit. Its pixels still have a history.
  }
}

template <class Real>
void BoundShader::shade(const VertexBatch<Real>& batch) const {
  const Program& program = shader_->vertex.program;
  const std::size_t count = batch.count;
  const Interpreter interpreter(program, vertex_uniforms_.data(), units_, packets_in<Real>(count));
  const auto live_lanes = [&](std::size_t i) {
    const std::size_t left =
        std::same_as<Real, Lanes> ? batch.meshlet->vertex_count - batch.first - i * kLanes : 1;
    return IntLanes::indices() < static_cast<int>(left);
  };
  // The inputs are in order, so an attribute's components come together.
  std::array<Lanes*, 4> rows{};
  for (auto input = program.inputs.begin(); input != program.inputs.end(); ++input) {
    Lanes* row = interpreter.row(input->row);
    if (input->number == Program::kLiveLanes) {
      for (std::size_t i = 0; i < count; ++i) row[i] = as_bits(live_lanes(i));
    } else if (input->number < kFirstAttribute) {
      fill<Real>(row, count, [&](std::size_t i) {
        return input->number == kVertexNumber ? batch.number(i) : Real(batch.instance);
      });
    } else {
      const std::size_t attribute = (input->number - kFirstAttribute) / 4;
      rows[(input->number - kFirstAttribute) % 4] = row;
      if (input + 1 == program.inputs.end() || (input[1].number - kFirstAttribute) / 4 != attribute)
        load_attribute(batch, attributes_[attribute], std::exchange(rows, {}));
    }
  }
  // A flat varying may be a whole number.
  run<Real>(shader_->vertex, interpreter, packets_in<Real>(count),
            std::span(program.outputs).first(4 + traits().layout.end_of_interpolated()),
            live_lanes);
  for (int k = 0; k < 4; ++k) {
    drain<Real>(interpreter, program.outputs[static_cast<std::size_t>(k)], count,
                [&](std::size_t i, Real value) { batch.clip_positions[i][k] = value; });
  }
  for (std::size_t k = 0; k < traits().layout.count; ++k) {
    drain<Real>(
        interpreter, program.outputs[4 + k], count,
        [varyings = batch.varyings, k](std::size_t i, Real value) { varyings.set(i, k, value); });
  }
}

template <class Real>
void BoundShader::shade(const FragmentBatch<Real>& batch) const {
  const Program& program = shader_->fragment.program;
  const std::size_t count = batch.count;
  const FragmentBatch<float>* pixel = nullptr;
  if constexpr (std::same_as<Real, float>) pixel = &batch;
  const Interpreter interpreter(program, fragment_uniforms_.data(), units_, packets_in<Real>(count),
                                pixel);
  for (const Program::Input& input : program.inputs) {
    Lanes* row = interpreter.row(input.row);
    if (input.number != Program::kLiveLanes) {
      fill<Real>(row, count, [varyings = batch.varyings, k = input.number - 1](std::size_t i) {
        return varyings.get(i, k);
      });
      continue;
    }
    for (std::size_t i = 0; i < packets_in<Real>(count); ++i)
      row[i] =
          pixel != nullptr ? as_bits(true) : running_lanes(batch.packets[i], traits().whole_quads);
  }
  run<Real>(shader_->fragment, interpreter, packets_in<Real>(count),
            std::span(program.outputs).subspan(kFirstColor), [&](std::size_t i) {
              if (pixel == nullptr) return batch.packets[i].mask();
              while (i + 1 < count && batch.packets[i].lanes == 0) ++i;
              return mask_of(1U << i);
            });

  for (std::size_t target = 0; target < traits().targets; ++target) {
    Vec4<Real>* colors = &batch.color(0, target);
    for (int k = 0; k < 4; ++k) {
      drain<Real>(interpreter,
                  program.outputs[kFirstColor + 4 * target + static_cast<std::size_t>(k)], count,
                  [&](std::size_t i, Real value) { colors[i][k] = value; });
      for (std::size_t i = 0; decodes_colors_ && k < 3 && i < count; ++i)
        colors[i][k] = decode_srgb(max(colors[i][k], Real(0.0f)));
    }
  }
  if (traits().writes_depth) {
    drain<Real>(interpreter, program.outputs[kDepth], count,
                [&](std::size_t i, Real depth) { batch.depths[i] = depth; });
  }
  if (traits().may_discard) {  // A true `bool` is a NaN.
    drain<Real>(interpreter, program.outputs[kDiscarded], count,
                [&](std::size_t i, Real bits) { batch.discard(i, !(bits == 0.0f)); });
  }
}

void BoundShader::vertices(const VertexBatch<float>& batch) const { shade(batch); }
void BoundShader::vertices(const VertexBatch<Lanes>& batch) const {
  for (std::size_t i = 0; i < batch.count; i += kWidth) {
    shade(VertexBatch<Lanes>{
        std::min(kWidth, batch.count - i), batch.mesh, batch.instance, batch.clip_positions + i,
        batch.varyings.from(i * batch.varyings.width), batch.meshlet, batch.first + i * kLanes});
  }
}

void BoundShader::fragments(const FragmentBatch<float>& batch) const { shade(batch); }
void BoundShader::fragments(const FragmentBatch<Lanes>& batch) const {
  for (std::size_t i = 0; i < batch.count; i += kWidth) {
    shade(FragmentBatch<Lanes>{
        std::min(kWidth, batch.count - i), batch.varyings.from(i * batch.varyings.width),
        batch.colors + i, batch.depths + i, batch.traits, batch.packets + i, nullptr, nullptr});
  }
}

const AnyShader& BoundShader::keep_in(Arena& arena) const {
  return arena.make<BoundShader>(traits(),
                                 Bindings{shader_, values_, units_, attributes_, decodes_colors_});
}

}  // namespace rasterizer::detail::shading_language
