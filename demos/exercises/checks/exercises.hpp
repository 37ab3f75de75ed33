// Each exercise, made from an answer to it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <rasterizer/scene/rules.hpp>

namespace exercises {

using namespace rasterizer;

struct Grade {
  struct Check {
    std::string name;
    std::string failure;  ///< Empty if it passed.
  };
  std::vector<Check> checks;
  std::string mistake;  ///< The classic one that the answer makes, if any, with advice.

  bool passed() const;
  std::string text() const;
  std::string junit_xml(const std::string& exercise) const;
};

struct Exercise {
  std::string name;
  std::string lesson;  ///< One that shows the function at work.
  std::function<Grade()> grade;

  /// Puts the answer into a pipeline that is otherwise correct.
  std::function<void(Rules&)> install;

  /// For each typical wrong answer, what should be said of it and the grade that it gets.
  std::function<std::vector<std::pair<std::string, Grade>>()> grade_wrong_answers;
};

/// An exercise's command line: `[--junit FILE]` checks it; anything else is rasterlab's.
int run(const Exercise& exercise, std::vector<std::string> arguments);

using ViewTransform = std::function<glm::mat4(glm::vec3, glm::vec3, glm::vec3)>;
using Clipping = std::function<std::vector<ClipVertex>(const std::vector<ClipVertex>&)>;
using Coverage = std::function<bool(glm::dvec2, glm::dvec2, glm::dvec2, glm::dvec2)>;
using Perspective = std::function<glm::vec3(glm::vec3, glm::vec3)>;
using DepthTest = std::function<bool(Compare, float, float)>;
using StencilOps = std::function<int(StencilOp, int, int)>;
using Illumination = std::function<Reflection<float>(glm::vec3, glm::vec3, glm::vec3, float)>;
using Texels = std::function<glm::vec4(int, int)>;
using Bilinear = std::function<glm::vec4(const Texels&, glm::ivec2, glm::vec2)>;
using LevelOfDetail = std::function<float(glm::vec2, glm::vec2, glm::vec2)>;
using SilhouetteEdges = std::function<std::vector<Line>(const std::vector<Triangle>&)>;

Exercise view_transform(const ViewTransform& answer);
Exercise clipping(const Clipping& answer);
Exercise coverage(const Coverage& answer);
Exercise perspective(const Perspective& answer);
Exercise depth_test(const DepthTest& answer);
Exercise stencil_ops(const StencilOps& answer);
Exercise illumination(const Illumination& answer);
Exercise bilinear(const Bilinear& answer);
Exercise level_of_detail(const LevelOfDetail& answer);
Exercise silhouette_edges(const SilhouetteEdges& answer);

}  // namespace exercises
