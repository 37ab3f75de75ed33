// From the command line to a scene.
#pragma once

#include <string>

#include <rasterlab/library.hpp>
#include <rasterlab/model/pane.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// Warnings and progress go to standard error.
LoadOptions load_options(const Options& options = {});

/// A file, or else a lesson; for an empty name, the built-in scene.
SceneDocument open_document(const std::string& name, const Options& flags = {});

/// The input with the command line's changes. It is known to build.
SceneDocument open_input(const Options& options);

/// Throws for an output that cannot be written, or that is a file which has been read. It is called
/// before anything is loaded, and again when all is.
void check_outputs(const Options& options);

/// The rest throw a UsageError.
Way way_of(const Options& options);

/// For a command that cannot use that pipeline.
void refuse_pipeline(const Options& options, std::string_view pipeline, std::string_view why);

/// The first flag that was given of those that change an INPUT, or null.
const char* flag_for_input(const Options& options);

/// Two whole numbers with a separator between them, as in "640x480".
glm::ivec2 parse_pair(const std::string& flag, const std::string& text, char separator);

/// What `action` returns. An Error from it becomes the flag's fault.
auto blame_flag(const std::string& flag, const auto& action) {
  try {
    return action();
  } catch (const Error& error) {
    throw UsageError(flag + ": " + error.what());
  }
}

}  // namespace rasterlab
