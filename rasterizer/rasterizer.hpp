// The whole core library. Files are read and written by the headers in rasterizer/io.
#pragma once

#include <rasterizer/error.hpp>
#include <rasterizer/geometry/edges.hpp>
#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/math/camera.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>
#include <rasterizer/scene/renderer.hpp>
#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/illumination.hpp>
#include <rasterizer/shadows/stencil_count.hpp>
#include <rasterizer/texture/patterns.hpp>
#include <rasterizer/texture/sampler.hpp>
