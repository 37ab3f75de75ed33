// GLSL's texture functions, through the library's filters. The first operand is the number of the
// texture unit, and the coordinates follow it.
#include <rasterizer/glsl/interpreter/interpreter.hpp>
#include <rasterizer/pipeline/depth_sampler.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// Whatever lies outside the texture is its nearest texel.
glm::vec4 fetch_texel(const TextureUnit& unit, int x, int y, int level) {
  if (unit.depths) {
    const glm::ivec2 last(unit.depths->width() - 1, unit.depths->height() - 1);
    return {(*unit.depths)(std::clamp(x, 0, last.x), last.y - std::clamp(y, 0, last.y)), 0, 0, 1};
  }
  if (!*unit.texture) return glm::vec4(1);
  level = std::clamp(level, 0, unit.texture->levels() - 1);
  const glm::ivec2 last = unit.texture->size(level) - 1;
  return unit.texture->texel(level, std::clamp(x, 0, last.x), std::clamp(y, 0, last.y));
}

/// For any operation but `sample` in a Texture.
Vec4<Lanes> look_up_packet(const TextureUnit& unit, Op op, const Vec3<Lanes>& at) {
  const Vec2<Lanes> uv(at.x, at.y);
  if (op == Op::sample_cube && unit.cube_depths) {
    const auto along = [&](float x, float y, float z) { return unit.cube_depths({x, y, z}); };
    return {bits::for_each_lane(along, at.x, at.y, at.z), 0.0f, 0.0f, 1.0f};
  }
  if (op == Op::sample_cube) return {unit.cube.sample(at), Lanes(1.0f)};
  if (op == Op::sample_3d && unit.volume) return unit.volume.sample(at);
  if (op == Op::fetch && (unit.depths || unit.texture)) {
    return bits::for_each_lane(
        [&](int x, int y, int level) { return fetch_texel(unit, x, y, level); }, bits_of(at.x),
        bits_of(at.y), bits_of(at.z));
  }
  if (op == Op::sample_level && unit.texture)
    return sample_level(*unit.texture, unit.sampler, uv, at.z);
  Lanes red = 0.0f;
  if (unit.depths) {
    red = op == Op::sample_compare ? sample_compare(*unit.depths, unit.sampler, uv, at.z)
                                   : rasterizer::sample(*unit.depths, unit.sampler, uv);
  }
  return {red, 0.0f, 0.0f, 1.0f};
}

}  // namespace

/// The operands are (u, v), and its changes to the right and downwards.
void Interpreter::sample(const TextureUnit& unit, const Step& step,
                         PerElement<Vec4<Lanes>>& colors) const {
  const std::array textures{&*unit.texture};
  const auto pair = [&](std::size_t first, std::size_t i) {
    return Vec2<Lanes>(get(step.operands[first], i), get(step.operands[first + 1], i));
  };
  if (pixel_ == nullptr) {
    BatchUvs<Lanes> uvs;
    for (std::size_t i = 0; i < count_; ++i) {
      uvs.at[i] = pair(1, i);
      uvs.ddx[i] = pair(3, i);
      uvs.ddy[i] = pair(5, i);
    }
    return sample_packets(textures, unit.sampler, uvs.first(count_), &colors);
  }
  BatchUvs<float> uvs;
  for (std::size_t lane = 0; lane < pixel_->count; ++lane) {
    uvs.at[lane] = bits::one_lane(pair(1, 0), lane);
    uvs.ddx[lane] = bits::one_lane(pair(3, 0), lane);
    uvs.ddy[lane] = bits::one_lane(pair(5, 0), lane);
  }
  PerElement<glm::vec4> texels;
  pixel_->sample(textures, unit.sampler, uvs, &texels);
  PerLane<glm::vec4> lanes;
  for (std::size_t lane = 0; lane < kLanes; ++lane) lanes[lane] = texels[lane % pixel_->count];
  colors[0] = bits::joined(lanes);
}

/// The other lookups work on packets, which leave no notes. So the pixel takes its sample again.
void Interpreter::leave_note(const TextureUnit& unit, const Step& step) const {
  for (std::size_t lane = 0; lane < pixel_->count; ++lane) {
    if (!pixel_->is_live(lane)) continue;
    const auto at = [&](std::size_t k) { return spill(get(step.operands[k], 0))[lane]; };
    const glm::vec2 uv(at(1), at(2));
    if (step.op == Op::sample_level && unit.texture) {
      const glm::vec2 side = std::exp2(at(3)) / glm::vec2(unit.texture->size());
      rasterizer::sample(*unit.texture, unit.sampler, uv, {side.x, 0}, {0, side.y});
    } else if (step.op != Op::fetch && unit.depths) {
      rasterizer::sample(*unit.depths, unit.sampler, uv);
    }
  }
}

void Interpreter::look_up(const Step& step) const {
  // GLSL asks that neighbouring pixels choose the same sampler.
  const auto number = static_cast<std::uint32_t>(GetLane(bits_of(get(step.operands[0], 0)).raw()));
  const TextureUnit& unit = units_[std::min<std::size_t>(number, units_.size() - 1)];
  PerElement<Vec4<Lanes>> colors;
  if (step.op == Op::sample && unit.texture) {
    sample(unit, step, colors);
  } else {
    if (pixel_ != nullptr && Notebook<SampleNote>::is_open()) leave_note(unit, step);
    for (std::size_t i = 0; i < count_; ++i) {
      colors[i] = look_up_packet(
          unit, step.op,
          {get(step.operands[1], i), get(step.operands[2], i), get(step.operands[3], i)});
    }
  }
  for (int channel = 0; const std::uint32_t place : step.results) {
    for (std::size_t i = 0; place != Instruction::kNoRow && i < count_; ++i)
      row(place)[i] = colors[i][channel];
    ++channel;
  }
}

}  // namespace rasterizer::detail::shading_language
