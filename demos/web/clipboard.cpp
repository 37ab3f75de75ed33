// In a page, the clipboard is the program's own, and the page's script copies to and from it.
#include <rasterizer/viewer/display/display.hpp>

namespace rasterizer::viewer {
namespace {

std::string page_clipboard;

}  // namespace

const char* clipboard_text() { return page_clipboard.c_str(); }
void set_clipboard_text(const char* text) { page_clipboard = text; }

}  // namespace rasterizer::viewer
