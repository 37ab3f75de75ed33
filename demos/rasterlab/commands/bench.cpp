#include <iostream>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/report.hpp>
#include <rasterlab/model/stage_timer.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/model/workloads.hpp>
#include <rasterlab/progress.hpp>
#include <rasterlab/system/instruction_set.hpp>

namespace rasterlab {
namespace {

struct Measurement {
  double milliseconds;
  Counters counters;

  /// In millions a second.
  double rate(std::uint64_t count) const {
    return static_cast<double>(count) / milliseconds / 1000;
  }
  double packet_fullness() const {
    return counters.packets_shaded == 0 ? 0
                                        : static_cast<double>(counters.fragments_shaded) /
                                              static_cast<double>(counters.packets_shaded * kLanes);
  }

  Json json() const {
    return {{"median_ms", milliseconds},
            {"triangles", counters.primitives},
            {"fragments_shaded", counters.fragments_shaded},
            {"packet_fullness", packet_fullness()}};
  }
};

Measurement measure_frames(const Scene& scene, Renderer& renderer, int frames) {
  renderer.render(scene);
  const double milliseconds = median_milliseconds(frames, [&] { renderer.render(scene); });
  return {milliseconds, renderer.framebuffer().counters()};
}

std::string conditions(glm::ivec2 size, Renderer& renderer, const Options& options) {
  return say(size.x, "x", size.y, ", ",
             way_of(options).is_reference()
                 ? "reference pipeline"
                 : say(instruction_set(), ", ", kLanes,
                       " SIMD lanes, threads: ", renderer.framebuffer().threads()));
}

Report bench_suite(const Options& options, Renderer& renderer, Json& json) {
  const glm::ivec2 size = options.scene.size.empty()
                              ? glm::ivec2(1920, 1080)
                              : parse_pair("--size", options.scene.size, 'x');
  blame_flag("--size", [&] { checked_area(size.x, size.y); });
  if (const char* flag = flag_for_input(options))
    throw UsageError(say(flag, " needs an INPUT to change"));
  const std::vector<Workload> suite = short_suite(size);
  // Programs know the CSV's first column as "work".
  Report report{"", "work", {{"ms", 1}, {"Mpixel/s", 0}, {"Mtriangle/s", 1}}, 1};
  report.footnote =
      "Mpixel/s is the fill rate: millions of fragments shaded and written in a second.";
  Progress progress;
  for (const Workload& workload : suite) {
    progress.show(workload.name,
                  static_cast<double>(report.rows.size()) / static_cast<double>(suite.size()));
    const Measurement m = measure_frames(workload.scene, renderer,
                                         options.bench.frames > 0          ? options.bench.frames
                                         : !way_of(options).is_reference() ? 7
                                                                           : 1);
    report.rows.push_back(
        {workload.name,
         {m.milliseconds, m.rate(m.counters.fragments_shaded), m.rate(m.counters.primitives)}});
    json["suite"].emplace_back(Json{{"name", workload.name}}).update(m.json());
  }
  report.title = "Fill rate: " + conditions(size, renderer, options);
  return report;
}

Report bench_scene(const Options& options, Renderer& renderer, Json& json) {
  const Scene scene = open_input(options).build();
  check_outputs(options);
  const int frames = options.bench.frames > 0 ? options.bench.frames : 15;
  const Measurement m = measure_frames(scene, renderer, frames);
  json = m.json();
  Report report{say(options.input, ": ", conditions(scene.size, renderer, options)),
                "stage",
                {{"ms", 2}, {"% of the frame", 0}, {"+-", 0}}};
  StageTimer timer;
  while (std::ssize(timer.rounds()) < std::min(frames, options.json ? 5 : 15))
    timer.advance(scene, renderer);
  const std::vector<StageShare> shares = stage_shares(timer.rounds());
  for (const StageShare& share : shares) {
    report.rows.push_back(
        {share.stage, {m.milliseconds * share.percent / 100, share.percent, share.spread}});
    json["stages_ms"][share.stage] = report.rows.back().values[0];
  }
  const std::string doubt = doubt_about(shares, timer.rounds().size());
  json["stages_steady"] = doubt.empty();
  report.footnote =
      say("A frame takes ", with_digits(m.milliseconds, 2), " ms for ",
          with_commas(m.counters.primitives), " triangles and ",
          with_commas(m.counters.fragments_shaded), " shaded fragments:\na fill rate of ",
          with_digits(m.rate(m.counters.fragments_shaded), 0), " Mpixel/s.",
          m.counters.packets_shaded > 0
              ? say(" The SIMD packets were ", with_digits(100 * m.packet_fullness(), 0), "% full.")
              : "",
          doubt.empty() ? "" : "\n" + doubt);
  return report;
}

}  // namespace

void run_bench(const Options& options) {
  Renderer renderer(way_of(options).render_options());
  Json json;
  const Report report = options.input.empty() ? bench_suite(options, renderer, json)
                                              : bench_scene(options, renderer, json);
  json.update({{"instruction_set", instruction_set()},
               {"lanes", kLanes},
               {"threads", renderer.framebuffer().threads()}});
  std::cout << (options.json ? format_json(json) + '\n' : report.text());
  if (!options.bench.csv.empty()) write_file(as_path(options.bench.csv), report.csv());
  if (!options.bench.svg.empty()) write_file(as_path(options.bench.svg), report.svg());
}

}  // namespace rasterlab
