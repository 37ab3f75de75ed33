// Shaders in GLSL. Link to rasterizer::glsl; docs/glsl.md is the manual.
#pragma once

#include <rasterizer/glsl/debugger/scene_views.hpp>
#include <rasterizer/glsl/material.hpp>
#include <rasterizer/rasterizer.hpp>
