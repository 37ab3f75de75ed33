// Scene files as JSON that can be edited, and the descriptions of their keys.
#pragma once

#include <rasterizer/io/scenes/file_names.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/io/staging/staging.hpp>

namespace rasterlab {

using rasterizer::detail::after_label;
using rasterizer::detail::Animation;
using rasterizer::detail::animations_of;
using rasterizer::detail::choose_animation;
using rasterizer::detail::choose_view;
using rasterizer::detail::Definitions;
using rasterizer::detail::Field;
using rasterizer::detail::field;
using rasterizer::detail::format_json;
using rasterizer::detail::Json;
using rasterizer::detail::Lesson;
using rasterizer::detail::parse_json;
using rasterizer::detail::playing_animations;
using rasterizer::detail::read_fields;
using rasterizer::detail::scene_schema;
using rasterizer::detail::SceneDocument;
using rasterizer::detail::SceneFile;
using rasterizer::detail::stage_model;
using rasterizer::detail::step_in;
using rasterizer::detail::steps_of;
using rasterizer::detail::to_json;
using rasterizer::detail::Track;
using rasterizer::detail::views_of;

}  // namespace rasterlab
