// Dear ImGui, with its 2D vectors converting to and from GLM's.
#pragma once

#include <glm/vec2.hpp>

#define IM_VEC2_CLASS_EXTRA                      \
  ImVec2(const glm::vec2& v) : x(v.x), y(v.y) {} \
  operator glm::vec2() const { return {x, y}; }

#include <imgui.h>
