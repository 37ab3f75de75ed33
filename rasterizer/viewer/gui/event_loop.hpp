#pragma once

#include <rasterizer/viewer/display/display.hpp>
#include <rasterizer/viewer/gui/shell.hpp>

namespace rasterizer::viewer {

/// Shows a window's pictures and hands it the input, until it is closed.
inline void run_loop(Shell& shell, Display& display) {
  for (int wait = 0; !shell.has_quit(); wait = shell.pass_time()) {
    shell.resize(display.pixels());
    if (shell.needs_paint()) {
      const Image& picture = shell.paint();
      display.show(picture, shell.take_damage(), shell.title());
    }
    for (const Event& event : display.wait(wait)) shell.handle(event);
  }
}

}  // namespace rasterizer::viewer
