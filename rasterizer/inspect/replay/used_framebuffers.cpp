#include <algorithm>

#include <rasterizer/inspect/replay/used_framebuffers.hpp>
#include <rasterizer/pipeline/pipelines.hpp>

namespace rasterizer::detail {
namespace {

/// Whether the texels are a buffer's, decoded or not. A texture is a copy, so it is known only by
/// what it holds.
bool holds_texels(const Framebuffer& frame, const Image* color, const SampleNote& sample) {
  std::vector<TexelNote> texels = sample.texture ? std::vector<TexelNote>() : sample.texels;
  constexpr int kSide = 16;
  for (int k = 0; sample.texture && k < kSide * kSide; ++k) {
    const glm::ivec2 at = glm::ivec2(k % kSide, k / kSide) * sample.size / kSide;
    texels.push_back({0, at, 0, sample.texture.texel(0, at.x, at.y)});
  }
  return std::ranges::all_of(texels, [&](const TexelNote& note) {
    const int x = note.texel.x;
    const int y = sample.size.y - 1 - note.texel.y;
    const auto is = [&](glm::vec3 stored) { return distance(stored, xyz(note.color)) < 0.01f; };
    if (color == nullptr) return frame.depth()(x, y) == note.color.r;
    return is(color->get(x, y)) || is(glm::vec3(color->rgba8(x, y)) / 255.0f);
  });
}

}  // namespace

void UsedFramebuffers::Used::begin_pass(std::string_view name) {
  if (target.name.empty()) target.name = name;
  if (next != nullptr) next->begin_pass(name);
}

void UsedFramebuffers::Used::clear(const Clear& buffers) {
  if (next != nullptr) next->clear(buffers);
}

void UsedFramebuffers::Used::draw(const DrawCall& call, const AnyShader& shader) {
  draws += call.state.instances;
  if (next != nullptr) next->draw(call, shader);
}

UsedFramebuffers::UsedFramebuffers(Framebuffer& given, std::size_t chosen,
                                   std::function<Interceptor*(Framebuffer&)> choose)
    : chosen_(chosen), choose_(std::move(choose)) {
  interceptor_for(given);
}

std::size_t UsedFramebuffers::number_of(const Framebuffer& frame) const {
  return static_cast<std::size_t>(
      std::ranges::find(used_, pipelines_of(frame).serial, &Used::serial) - used_.begin());
}

Interceptor& UsedFramebuffers::interceptor_for(Framebuffer& frame) {
  const std::size_t number = number_of(frame);
  if (number < used_.size()) return used_[number];
  Used& used = used_.emplace_back();
  used.target = target_of(frame);
  used.serial = pipelines_of(frame).serial;
  if (number == chosen_) used.next = choose_(frame);
  return used;
}

void UsedFramebuffers::on_read(const Framebuffer& frame, const Image* color) {
  const std::size_t number = number_of(frame);
  if (!sought || number == used_.size()) return;
  const auto& [sample, draw] = *sought;
  if (used_[number].target.size != sample.size ||
      (chosen_ < used_.size() && used_[chosen_].draws > draw))
    return;
  // A shadow sampler's texels are the results of comparisons, so any depths of that size will do.
  const bool matches = holds_texels(frame, color, sample);
  if (!matches && (origin_matches_ || sample.texture || color != nullptr)) return;
  origin_matches_ = matches;
  origin = {number, used_[number].draws, pixel_read_by(sample)};
}

std::vector<Recording::Target> UsedFramebuffers::targets() const {
  std::vector<Recording::Target> all(used_.size());
  std::ranges::transform(used_, all.begin(), &Used::target);
  return all;
}

}  // namespace rasterizer::detail
