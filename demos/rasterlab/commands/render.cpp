#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {

void run_render(const Options& options) {
  Renderer renderer(render_options(options));
  save_image(options.output, renderer.render(open_input(options).build()));
}

}  // namespace rasterlab
