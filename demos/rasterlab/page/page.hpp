// The program's end of the line to a web page. demos/web has the other. Nothing here needs a
// browser.
//
// A request is a JSON object, and its "do" is one of:
//
//   frame     the window: takes "events", "size", "density" and perhaps an "address" to start from,
//             and the editor's "texts"
//   variable  what to say of the "name" in a "line" of the shader "file"
//   figure    a live figure: takes its number as "figure", and what Figure::draw does
//   forget    frees the "figure" with that number
//   render    the picture of a scene file's "text"
//   time      the median milliseconds of its frames
//   nothing   for when only files are to be stored
//
// The answer is {"error"}, or {"value", "pictures", "saved"}. A picture is [address, width, height]
// of RGBA bytes, and "saved" lists files that are to be downloaded.
#pragma once

#include <map>

#include <rasterlab/library.hpp>
#include <rasterlab/page/dropped_files.hpp>
#include <rasterlab/page/editor.hpp>
#include <rasterlab/page/figure.hpp>
#include <rasterlab/window/app.hpp>

namespace rasterlab {

class Page {
 public:
  /// The pictures that it points to last until the next call.
  std::string answer(const std::string& text);

 private:
  Json act_on(const Json& request);
  Json frame(const Json& request);
  void take(const Json& event);

  std::optional<App> app_;
  DroppedFiles dropped_;
  Editor editor_;
  std::map<int, Figure> figures_;
  Image rendered_{1, 1};
  std::vector<const Image*> pictures_;
  std::vector<std::string> saved_;
};

}  // namespace rasterlab
