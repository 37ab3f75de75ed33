#include <exercises/checks/examiner.hpp>

#include <rasterizer/error.hpp>

namespace exercises {
namespace {

bool can_halve(glm::ivec2 size) {
  return (size.x == 1 || size.x % 2 == 0) && (size.y == 1 || size.y % 2 == 0);
}

glm::ivec2 size_of(const Image& image) { return {image.width(), image.height()}; }

std::string size_text(glm::ivec2 size) { return show(size.x, "x", size.y, " texels"); }

Image image_from(glm::ivec2 size, const Texels& texel) {
  Image image(size.x, size.y, ColorFormat::float32);
  for (int k = 0; k < size.x * size.y; ++k)
    image.set(k % size.x, k / size.x, texel(k % size.x, k / size.x));
  return image;
}

/// Makes each texel of the next level from the four above it. A side of 1 gives its texel twice.
NextMipLevel halving(const std::function<vec4(vec4, vec4, vec4, vec4)>& combine) {
  return [=](const Image& above) {
    const glm::ivec2 last = size_of(above) - 1;
    return image_from(max(size_of(above) / 2, 1), [&](int x, int y) {
      const int right = min(2 * x + 1, last.x);
      const int below = min(2 * y + 1, last.y);
      return combine(above.get(2 * x, 2 * y), above.get(right, 2 * y), above.get(2 * x, below),
                     above.get(right, below));
    });
  };
}

std::string image_text(const Image& image) {
  std::string text = size_text(size_of(image));
  for (int y = 0; y < min(image.height(), 8); ++y) {
    text += show("\n  y = ", y, ":");
    for (int x = 0; x < min(image.width(), 8); ++x) {
      const vec4 texel = image.get(x, y);
      text += "  " + (texel == vec4(texel.x) ? shown(texel.x) : shown(texel));
    }
  }
  return text;
}

Case<NextMipLevel> mip_case(glm::ivec2 size, const std::vector<vec4>& texels) {
  const Image above = image_from(
      size, [&](int x, int y) { return texels.at(static_cast<std::size_t>(y * size.x + x)); });
  const auto run = [=](const NextMipLevel& f) {
    const Image level = f(above);
    Result result{{}, [=] { return image_text(level); }, size_text(size_of(level))};
    for (int k = 0; k < level.width() * level.height(); ++k) {
      const vec4 texel = level.get(k % level.width(), k / level.width());
      result.numbers.insert(result.numbers.end(), {texel.r, texel.g, texel.b, texel.a});
    }
    return result;
  };
  return {[=] { return image_text(above) + "\n  A single number stands for all four channels."; },
          run,
          {1e-5}};
}

/// Oblong levels, sides that are no power of two, light above 1, and any alpha.
std::optional<Case<NextMipLevel>> random_level(Choices& random) {
  const glm::ivec2 size = max(2 * glm::ivec2{random.integer(0, 4), random.integer(0, 4)}, 1);
  if (size == glm::ivec2(1)) return std::nullopt;
  std::vector<vec4> texels(static_cast<std::size_t>(size.x * size.y));
  for (vec4& texel : texels) texel = vec4{random.vector(0, 2), random.number(0, 1)};
  return mip_case(size, texels);
}

/// Samples textures in mip chains that an answer has built.
class OwnChains {
 public:
  explicit OwnChains(NextMipLevel answer) : answer_(std::move(answer)) {}

  /// The library's filter says which texels to read, and with what weights.
  vec4 operator()(const Texture& texture, const Sampler& sampler, vec2 uv, vec2 ddx, vec2 ddy) {
    if (!texture) return vec4(1);
    SampleNote read = [&] {
      Notebook<SampleNote> notebook;
      sample(texture, sampler, uv, ddx, ddy);
      return std::move(notebook.take().back());
    }();
    const std::vector<Image>& chain = chain_of(texture);
    read.color = vec4(0);
    for (TexelNote& one : read.texels) {
      one.color = chain[static_cast<std::size_t>(one.level)].get(one.texel.x, one.texel.y);
      read.color += one.weight * one.color;
    }
    note(read);
    return read.color;
  }

 private:
  /// Where a side is odd, the library's level stands in.
  const std::vector<Image>& chain_of(const Texture& texture) {
    for (const auto& [known, chain] : chains_) {
      if (known == texture) return chain;
    }
    std::vector<Image> chain;
    for (int level = 0; level < texture.levels(); ++level) {
      const glm::ivec2 size = texture.size(level);
      chain.push_back(
          level > 0 && can_halve(texture.size(level - 1))
              ? answer_(chain.back())
              : image_from(size, [&](int x, int y) { return texture.texel(level, x, y); }));
      if (size_of(chain.back()) != size) {
        throw Error(show("mip level ", level, " has ", size_text(size_of(chain.back())),
                         " in place of ", size_text(size)));
      }
    }
    if (chains_.size() == kMostChains) chains_.erase(chains_.begin());
    return chains_.emplace_back(texture, std::move(chain)).second;
  }

  static constexpr std::size_t kMostChains = 32;  ///< Each edit in the window can make a texture.

  NextMipLevel answer_;
  std::vector<std::pair<Texture, std::vector<Image>>> chains_;
};

}  // namespace

Exercise next_mip_level(const NextMipLevel& answer) {
  Examiner<NextMipLevel> examiner(
      halving([](vec4 a, vec4 b, vec4 c, vec4 d) { return (a + b + c + d) / 4.0f; }),
      {{"It keeps one texel of four, which brings back the aliasing that mip levels are to cure.",
        halving([](vec4 a, vec4 /*b*/, vec4 /*c*/, vec4 /*d*/) { return a; })},
       {"It adds the four texels. Divide their sum by 4.",
        halving([](vec4 a, vec4 b, vec4 c, vec4 d) { return a + b + c + d; })},
       {"Alpha is lost. Take its mean like that of the other channels.",
        halving(
            [](vec4 a, vec4 b, vec4 c, vec4 d) { return vec4(vec3(a + b + c + d) / 4.0f, 1); })}});
  const auto add = [&](const char* check, glm::ivec2 size, const std::vector<float>& greys) {
    examiner.add(check, mip_case(size, std::vector<vec4>(greys.begin(), greys.end())));
  };
  add("four texels", {2, 2}, {0, 1, 1, 0});
  add("an oblong level", {4, 2}, {0, 0.2f, 1, 1, 0.2f, 0.4f, 1, 0});
  add("a level that is one texel high", {4, 1}, {0, 1, 0.2f, 0.4f});
  add("a level that is one texel wide", {1, 2}, {0.2f, 0.6f});
  examiner.add_random("levels", 200, random_level);
  return examiner.examine(answer, {"next_mip_level", {"filtering"}, [=](Rules& rules) {
                                     rules.stages.sample = OwnChains(answer);
                                   }});
}

}  // namespace exercises
