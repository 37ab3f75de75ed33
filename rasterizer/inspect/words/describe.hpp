// A fragment's story in words, for a Recording's text and for the stepper.
#pragma once

#include <string>
#include <vector>

#include <rasterizer/inspect/explain.hpp>

namespace rasterizer {

using Sentences = std::vector<std::string>;

std::string_view name_of(Compare compare);
std::string_view name_of(StencilOp op);
std::string_view name_of(Outcome outcome);
std::string_view name_of(MissReason reason);

/// "object 2, triangle 17 (surface)", or outside a scene, "draw 3, triangle 17".
std::string describe_source(const Source& source, std::size_t draw);
std::string describe_miss(const SceneMiss& miss);

/// With about as many digits as a float has, even for the tiny depths of reversed z.
std::string describe_depth(float depth);

Sentences describe_tests(const RecordedFragment& fragment);
/// The terms of its colour. describe_lookups.hpp has what it read from textures and shadow maps.
Sentences describe_shading(const RecordedFragment& fragment);
Sentences describe_varyings(const RecordedFragment& fragment);
Sentences describe_blending(const RecordedFragment& fragment);

/// Why a pixel shows what it does, in one sentence.
std::string summarize(const PixelHistory& history);

/// The whole history, over many lines. `shadow_maps` has an entry for each fragment, and `settings`
/// is null outside a scene.
std::string describe_history(glm::ivec2 pixel, const PixelHistory& history,
                             std::span<const ShadowMapNotes> shadow_maps, const Settings* settings);

}  // namespace rasterizer
