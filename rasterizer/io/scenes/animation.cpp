#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/animation.hpp>
#include <rasterizer/math/transform.hpp>

namespace rasterizer {
using namespace detail;

namespace {

/// Numbers move along a straight line. Anything else holds until the next value.
Json between(const Json& a, const Json& b, double t) {
  if (a.is_number() && b.is_number())
    return to_json(static_cast<float>(std::lerp(a.get<double>(), b.get<double>(), t)));
  if (!a.is_array() || !b.is_array() || a.size() != b.size()) return a;
  Json mixed = Json::array();
  for (std::size_t k = 0; k < a.size(); ++k) mixed.push_back(between(a[k], b[k], t));
  return mixed;
}

}  // namespace

Json Track::value_at(int frame, int frames, const Node* start) const {
  if (orbit) {
    if (start == nullptr) throw Error("to orbit, " + in_quotes(key) + " must be given in the file");
    glm::vec3 point;
    start->numbers({&point[0], 3});
    const Placement turn{.rotate = {0, *orbit * to_real(frame) / to_real(frames), 0},
                         .translate = center};
    point = transform(turn.matrix(), point - center);
    return field("", point, "").value();
  }
  const std::size_t last = values.size() - 1;
  const double place =
      static_cast<double>(last) * std::clamp(frame / std::max(frames - 1.0, 1.0), 0.0, 1.0);
  const auto before = static_cast<std::size_t>(place);
  return between(values[before], values[std::min(before + 1, last)], place - std::floor(place));
}

Fields fields_of(Track& track) {
  return {
      field("key", track.key, "What changes, as in camera.eye or lights.0.position"),
      nested("values", "list", "Its values, evenly spread from the first frame to the last",
             [&](const Node& list) {
               if (list.length(1'000'000) > 0) track.values = list.json();
             }),
      field("orbit", track.orbit, "Or turn it by so many degrees about y, over all the frames"),
      field("center", track.center, "The middle of the orbit"),
  };
}

Fields fields_of(Animation& animation) {
  const auto tracks = [&](const Node& list) {
    for (std::size_t i = 0; i < list.length(1024); ++i) {
      Track& track = animation.tracks.emplace_back();
      read_fields(list.element(i), fields_of(track));
      if (track.key.empty() || track.values.empty() != track.orbit.has_value()) {
        list.element(i).fail(R"(a track needs a "key", and either "values" or "orbit")");
      }
    }
  };
  return {field("frames", animation.frames, "How many frames there are, numbered from 0",
                {{1, 1e6}, {1, 600}}),
          nested("tracks", "[track", "What changes", tracks)};
}

}  // namespace rasterizer
