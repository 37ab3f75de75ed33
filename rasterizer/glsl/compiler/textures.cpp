// The texture functions. Projection, bias and offsets become arithmetic, so that few kinds of
// lookup remain.
#include <rasterizer/glsl/compiler/lowering.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// The arguments that a texture function may have besides its coordinates.
struct LookupOptions {
  Values bias, level, ddx, ddy, offset;
};

LookupOptions options_in(std::span<const std::uint32_t> words, auto values_of) {
  LookupOptions options;
  std::size_t next = 1;
  const auto read = [&](std::uint32_t flags, Values& to) {
    if (!words.empty() && (words[0] & flags) != 0) to = values_of(words[next++]);
  };
  read(SpvImageOperandsBiasMask, options.bias);
  read(SpvImageOperandsLodMask, options.level);
  read(SpvImageOperandsGradMask, options.ddx);
  read(SpvImageOperandsGradMask, options.ddy);
  read(SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask, options.offset);
  return options;
}

Values look_up(Op op, const Values& operands) {
  Builder& builder = Builder::current();
  const Value lookup = builder.add(op, operands);
  Values channels;
  for (std::uint32_t k = 0; k < 4; ++k) channels.push_back(builder.add(Op::channel, {lookup}, k));
  return channels;
}

/// How (u, v) changes along x, and along y. A bias of one level doubles that.
Values footprint(const Values& uv, const LookupOptions& options) {
  Values steps = options.ddx;
  steps.resize(2);
  steps.insert(steps.end(), options.ddy.begin(), options.ddy.end());
  steps.resize(4);
  if (options.ddx.empty())
    steps = {emit(Op::ddx, uv[0]), emit(Op::ddx, uv[1]), emit(Op::ddy, uv[0]),
             emit(Op::ddy, uv[1])};
  for (Value& step : steps)
    step = options.bias.empty() ? step : step * emit(Op::exp2, options.bias[0]);
  return steps;
}

/// The mip level in whose texels an offset counts.
Value level_of(const Values& steps, const Values& size) {
  const Values across{steps[0] * to_float(size[0]), steps[1] * to_float(size[1])};
  const Values down{steps[2] * to_float(size[0]), steps[3] * to_float(size[1])};
  return emit(Op::log2, max(dot(across, across), dot(down, down))) * 0.5f;
}

/// A 3D texture's texel is sampled at its centre.
Values fetch(Value unit, Values at, const Values& offset, Value level, const Values& size) {
  at.resize(3);
  for (std::size_t k = 0; k < offset.size(); ++k) at[k] = emit(Op::int_add, at[k], offset[k]);
  if (size.size() < 3) return look_up(Op::fetch, {unit, at[0], at[1], level});
  for (std::size_t k = 0; k < 3; ++k) at[k] = (to_float(at[k]) + 0.5f) / to_float(size[k]);
  return look_up(Op::sample_3d, {unit, at[0], at[1], at[2]});
}

std::size_t axes_of(SpvDim dimensions) {
  if (dimensions == SpvDim1D) return 1;
  return dimensions == SpvDim3D || dimensions == SpvDimCube ? 3 : 2;
}

/// A cube map's depths are its red.
Values compare_with_cube(Value unit, const Values& direction, Value reference) {
  const Value stored =
      look_up(Op::sample_cube, {unit, direction[0], direction[1], direction[2]})[0];
  return {select(reference <= stored, 1.0f, 0.0f)};
}

}  // namespace

Values Lowering::texture_size(Value unit, Value level, std::size_t axes) const {
  Values size;
  for (std::size_t k = 0; k < axes; ++k) {
    const Value halved =
        emit(Op::shift_right, pick(unit, sizes_[k]), int_clamp(level, {}, integer(31)));
    size.push_back(emit(Op::int_max, halved, integer(1)));
  }
  return size;
}

Values Lowering::texture_function(const Statement& statement) {
  const SpvOp op = statement.op;
  const std::span<const Id> w = statement.operands;
  const bool asks_size = op == SpvOpImageQuerySizeLod || op == SpvOpImageQuerySize;
  if (!asks_size && (op < SpvOpImageSampleImplicitLod || op > SpvOpImageFetch))
    fail("this came after GLSL 3.30, and is left out");
  const Value unit = values_of(w[0])[0];
  if (asks_size)
    return texture_size(unit, w.size() > 1 ? values_of(w[1])[0] : Value(), statement.type->size);

  const Type& sampler = *module_.definitions.at(w[0]).type;
  const SpvDim dimensions = sampler.dimensions;
  const std::size_t axes = axes_of(dimensions);
  const LookupOptions options =
      options_in(w.subspan(sampler.is_shadow ? 3 : 2), [&](Id id) { return values_of(id); });
  const Value given_level = options.level.empty() ? Value() : options.level[0];
  Values at = values_of(w[1]);
  if (op == SpvOpImageFetch)
    return fetch(unit, at, options.offset, given_level, texture_size(unit, {}, axes));

  const Value divisor = op >= SpvOpImageSampleProjImplicitLod ? at[axes] : 1.0f;
  const Value reference = sampler.is_shadow ? values_of(w[2])[0] / divisor : Value();
  const Values size = texture_size(unit, {}, 3);
  at.resize(axes);
  for (std::size_t k = 0; k < axes; ++k)
    at[k] = at[k] / divisor / (dimensions == SpvDimRect ? to_float(size[k]) : 1.0f);
  at.resize(3, 0.5f);
  const Values steps = footprint(at, options);
  const Value level = options.level.empty() ? level_of(steps, size) : given_level;
  const bool has_levels = axes < 3 && !sampler.is_shadow;
  const Values texels = texture_size(unit, has_levels ? to_int(max(level, 0.0f)) : Value(), axes);
  for (std::size_t k = 0; k < options.offset.size(); ++k)
    at[k] = at[k] + to_float(options.offset[k]) / to_float(texels[k]);

  if (sampler.is_shadow && axes == 3) return compare_with_cube(unit, at, reference);
  if (sampler.is_shadow) return {look_up(Op::sample_compare, {unit, at[0], at[1], reference})[0]};
  if (axes == 3)
    return look_up(dimensions == SpvDim3D ? Op::sample_3d : Op::sample_cube,
                   {unit, at[0], at[1], at[2]});
  if (!options.level.empty()) return look_up(Op::sample_level, {unit, at[0], at[1], given_level});
  return look_up(Op::sample, {unit, at[0], at[1], steps[0], steps[1], steps[2], steps[3]});
}

}  // namespace rasterizer::detail::shading_language
