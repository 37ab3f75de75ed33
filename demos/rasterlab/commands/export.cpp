
#include <iostream>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/commands/export/files.hpp>
#include <rasterlab/commands/export/probes.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {
void run_export(const Options& options) {
  if (!options.drawing.mistake.empty())
    throw UsageError("--mistake: an export holds the correct picture");
  refuse_pipeline(options, "reference", "the fast one draws an export's pictures");
  if (options.folder.empty()) throw UsageError("--output: the folder needs a name");
  const std::filesystem::path folder = as_path(options.folder);
  if (std::error_code error; exists(folder, error) && !is_directory(folder, error))
    fail(folder, "this is not a folder");
  PlainScene plain = plain_scene(open_input(options).build());

  ExportFiles files = scene_files(plain.scene, options.drawing.threads);
  for (auto& [name, image] : plain.other_maps) add_image(files, name, std::move(image));
  for (const Probe& probe : probes()) {
    for (auto& [name, content] : scene_files(probe.scene, options.drawing.threads))
      files.emplace_back(say("probes/", probe.name, "/", name), std::move(content));
  }
  files.emplace_back("README.md", export_guide(options, plain));
  write_export(folder, files, options.drawing.threads);

  for (const std::string& feature : plain.left_out) load_options().warn("left out: " + feature);
  std::cout << say("Wrote ", files.size(), " files. Start with ", name_of(folder / "README.md"),
                   ".\n");
}

}  // namespace rasterlab
