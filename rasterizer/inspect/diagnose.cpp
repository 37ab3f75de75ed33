#include <algorithm>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterizer/inspect/difference.hpp>
#include <rasterizer/inspect/mistakes.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer {
namespace {

/// A picture as JPEG keeps it, in levels: sharp in brightness, and blurred in its two colour
/// differences.
Grid<glm::vec3> appearance(const Image& image) {
  Grid<glm::vec3> sharp(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const glm::vec3 c = image.rgba8(x, y);
      const float luma = dot(c, glm::vec3(0.299f, 0.587f, 0.114f));
      sharp(x, y) = {luma, 0.564f * (c.b - luma), 0.713f * (c.r - luma)};
    }
  }
  Grid<glm::vec3> result = sharp;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      glm::vec3 sum(0);
      for (int k = 0; k < 25; ++k)
        sum += sharp(std::clamp(x + k % 5 - 2, 0, image.width() - 1),
                     std::clamp(y + k / 5 - 2, 0, image.height() - 1));
      result(x, y) = {sharp(x, y).x, sum.y / 25, sum.z / 25};
    }
  }
  return result;
}

double squared_distance(const glm::vec3& a, const glm::vec3& b) { return dot(a - b, a - b); }

/// Whether a block of the picture could be the expected one after honest noise. That grows with the
/// block's contrast, and largely cancels in its mean.
bool block_matches(const Grid<glm::vec3>& picture, const Grid<glm::vec3>& expected,
                   const Rect& block) {
  glm::vec3 bias(0);
  double noise = 0;
  Bounds range;
  const float share = 1 / to_real(block.width * block.height);
  for (int y = block.y; y < block.bottom(); ++y) {
    for (int x = block.x; x < block.right(); ++x) {
      bias += share * (picture(x, y) - expected(x, y));
      noise += share * squared_distance(picture(x, y), expected(x, y));
      range.include(expected(x, y));
    }
  }
  const float contrast = 2 * range.radius();
  return length(bias) <= 3 + 0.04f * contrast && std::sqrt(noise) <= 5 + 0.13f * contrast;
}

bool matches(const Grid<glm::vec3>& picture, const Grid<glm::vec3>& expected) {
  constexpr int kBlock = 16;
  int blocks = 0;
  int wrong = 0;
  for (int y = 0; y < picture.height(); y += kBlock) {
    for (int x = 0; x < picture.width(); x += kBlock, ++blocks) {
      if (!block_matches(
              picture, expected,
              intersection({x, y, kBlock, kBlock}, {0, 0, picture.width(), picture.height()})))
        ++wrong;
    }
  }
  return wrong <= blocks / 500;
}

struct Trial {
  Candidate candidate;
  bool convincing;
};

Trial try_mistake(std::string_view name, const Grid<glm::vec3>& picture,
                  const Grid<glm::vec3>& correct, const Grid<glm::vec3>& mistaken) {
  double whole_error = 1e-9;
  double explained = 0;
  double effect = 0;    // How much the mistake changes,
  double followed = 0;  // and how far the picture goes along with that.
  for (std::size_t i = 0; i < picture.values().size(); ++i) {
    const glm::vec3 error = picture.values()[i] - correct.values()[i];
    const glm::vec3 change = mistaken.values()[i] - correct.values()[i];
    whole_error += dot(error, error);
    if (dot(change, change) < 2 * 2) continue;
    explained += dot(error, error) - squared_distance(error, change);
    effect += dot(change, change);
    followed += dot(error, change);
  }
  constexpr double kLeastEffect = 2000;  // Twenty pixels, ten levels off.
  return {{name, std::max(explained / whole_error, 0.0), effect > 0},
          effect > kLeastEffect && followed > 0.7 * effect && matches(picture, mistaken)};
}

}  // namespace

Diagnosis diagnose(const Scene& scene, const Image& picture, int threads) {
  Diagnosis diagnosis{"unknown", {}, render(scene, {.threads = threads})};
  difference(picture, diagnosis.correct);  // It checks the sizes.
  const Grid<glm::vec3> seen = appearance(picture);
  const Grid<glm::vec3> correct = appearance(diagnosis.correct);

  std::vector<Trial> trials(classic_mistakes().size());
  detail::ThreadTeam(threads).share(trials.size(), [&](std::size_t /*member*/, std::size_t number) {
    const std::string_view name = classic_mistakes()[number].name;
    trials[number] =
        try_mistake(name, seen, correct,
                    appearance(render(scene, {.threads = 1, .rules = rules_with_mistake(name)})));
  });
  std::ranges::sort(trials, {}, [](const Trial& trial) {
    return std::pair(-trial.candidate.score, trial.candidate.mistake);
  });
  for (const Trial& trial : trials) diagnosis.candidates.push_back(trial.candidate);

  if (trials[0].convincing) {
    diagnosis.verdict = trials[0].candidate.mistake;
  } else if (matches(seen, correct)) {
    diagnosis.verdict = "correct";
  }
  return diagnosis;
}

}  // namespace rasterizer
