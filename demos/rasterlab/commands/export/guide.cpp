#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/commands/export/files.hpp>
#include <rasterlab/commands/export/probes.hpp>

namespace rasterlab {
namespace {

constexpr std::string_view kGuideOpening = R"(# Draw this with your own renderer

This folder holds a scene, and `expected.png` is its picture. Each folder in `probes` holds a small
scene in the same form. Make your renderer take a folder, and draw the probes in order: each needs
one thing more than the last.

| Probe | What it adds |
|---|---|
)";

constexpr std::string_view kGuideReference = R"(
Another background, size or texture filter, Blinn's highlight and a gamma of 2.2 are all accepted.
Add `-o difference.png` to see where your picture differs.

## The files

| File | Holds |
|---|---|
| `scene.txt` | The camera, the lights, and each object's matrices and material |
| `objectN.obj` | A mesh in its own space: `v x y z`, `vt u v`, `vn x y z`, and `f a/a/a b/b/b c/c/c`. Every face is a triangle, and a vertex has one number for all three lists, counted from 1. A `v` may end with a colour `r g b` from 0 to 1 |
| `scene.mtl` | The materials again, for an OBJ library |
| `textureN.png`, `expected.png` | Each image is also there as PPM: the lines `P6`, `WIDTH HEIGHT` and `255`, and then three bytes for each pixel, top row first |

A line of `scene.txt` is a key and its values. `light` and `object` each start a new one, and the
lines below belong to it. Skip the keys that you do not need. A matrix is written row by row, and
multiplies a column vector. Colours are linear red, green and blue.

| Keys | Values |
|---|---|
| `size`, `background`, `ambient` | Width and height; the colour to clear to; Ia |
| `srgb`, `shadows` | 0 or 1 |
| `shading`, `highlight`, `filter` | `phong`, `gouraud` or `flat`; `phong`, `blinn` or `none`; `nearest`, `bilinear` or `trilinear` |
| `view`, `projection` | 4x4 matrices |
| `eye`, `target`, `up`, `fov`, `near`, `far` | The same camera, if you would rather build them. `fov` is vertical, in degrees. An orthographic camera has the `height` that it sees instead |
| `viewer` | x, y, z and w. At a point P, V = normalize(xyz - w P) |
| `light` | `directional`, `point` or `spot`; then its intensities `diffuse` and `specular`, and where they apply `position`, `attenuation` (kc, kl, kq), `direction` (the way that light travels), `cutoff` (half the cone, in degrees) and `exponent` |
| `object` | Its OBJ file; then `model` (4x4), `normal_matrix` (3x3), `front_face` (`ccw` or `cw`), and `two_sided`, `unlit` and `casts_shadow` (0 or 1) |
| `Ka`, `Kd`, `Ks`, `Ke`, `Ns`, `d` | Its ambient, diffuse, specular and emitted colours, shininess and opacity |
| `texture`, `wrap` | If it has one, the image's name without an ending; `repeat`, `clamp` or `mirror`, for u and for v |

## The steps

1. Clear the picture to `background`, and the depth buffer to 1. Draw the objects in order.
2. For each vertex, clip = projection * view * model * (x, y, z, 1). Cut away the part of a triangle
   where clip.z < -clip.w.
3. NDC = clip.xyz / clip.w. On the screen x = (NDC.x + 1) * width / 2, y = (1 - NDC.y) * height / 2
   and depth = (NDC.z + 1) / 2. Row 0 is the top.
4. A front face runs as `front_face` says, as you see it in the picture. Skip back faces, unless the
   object is `two_sided`: then light them with -N.
5. Pixel (i, j) is covered if (i + 0.5, j + 0.5) is in the triangle. Interpolate depth with the
   barycentric coordinates there, and keep the fragment if that is less than the stored depth and
   not over 1.
6. For all else, first divide each barycentric coordinate by its vertex's clip.w, and make the three
   sum to 1 again.
7. base = texture * vertex colour, each 1 if there is none. UV (0, 0) is the image's bottom left
   corner, and texel i has its centre at (i + 0.5) / width. If `srgb` is 1, decode texels and vertex
   colours first: c / 12.92 up to 0.04045, and ((c + 0.055) / 1.055)^2.4 above. `trilinear` mixes the
   two mip levels nearest to log2 of the pixel's longer side in texels.
8. An `unlit` object's colour is Ke + base * Kd. For any other, sum over the lights with N.L > 0:

   ```text
   colour = Ke + base * Ka * Ia + sum of f * (diffuse * base * Kd * N.L + specular * Ks * max(R.V, 0)^Ns)
   ```

   P, N, L and V are in world space. N is normal_matrix * normal, normalised at the vertex and again
   at the pixel. L is the unit vector to the light, and R = 2 (N.L) N - L. `blinn` has N.H for R.V,
   with H = normalize(L + V). f is 1 for a directional light, and otherwise 1 / (kc + kl r + kq r^2)
   at distance r. For a spot it is also multiplied by cos^exponent of the angle off its direction, and
   is 0 beyond the cutoff. With `shadows`, f is 0 behind any triangle that casts one. `gouraud` works
   out the light at each vertex, and `flat` at the triangle's centroid with its face normal. Both
   still apply base at each pixel.
9. If d < 1, write d * colour + (1 - d) * what was there, and leave the depth buffer alone.
10. Clamp each channel to 1. If `srgb` is 1, encode it: 12.92 c up to 0.0031308, and
    1.055 c^(1/2.4) - 0.055 above. Multiply by 255 and round.
)";

std::string shell_word(const std::string& word) {
  const bool is_plain = word.find_first_of(" \t[]*?{}()<>|&;$\"#~") == std::string::npos;
  return is_plain ? " " + word : " '" + word + "'";
}

/// The arguments that give `diagnose` the same scene.
std::string scene_arguments(const Options& options) {
  std::string words = shell_word(options.input.empty() ? "showcase" : options.input);
  const auto add = [&](const char* flag, const std::string& value) {
    if (!value.empty()) words += say(" ", flag, shell_word(value));
  };
  add("--size", options.scene.size);
  add("--texture", options.scene.texture);
  add("--up", options.scene.up);
  for (const std::string& setting : options.scene.settings) add("--set", setting);
  return words;
}

}  // namespace

std::string export_guide(const Options& options, const PlainScene& plain) {
  std::string page(kGuideOpening);
  for (const Probe& probe : probes()) page += say("| `", probe.name, "` | ", probe.needs, " |\n");
  page += say(
      "\nSave your pictures in one folder, as `mine/1-coverage.ppm` and so on; PNG, TGA and BMP do "
      "too.\nThe first command names the first stage that goes wrong. The second judges your "
      "picture "
      "of\nthe scene itself: run it where this export was made.\n\n```sh\nrasterlab diagnose mine\n"
      "rasterlab diagnose",
      scene_arguments(options), " mine/scene.ppm --exported\n```\n", kGuideReference);
  if (plain.left_out.empty()) return page;
  page +=
      "\n## Left out\n\nThe scene has more than these steps draw. `expected.png` is without:\n\n";
  for (const std::string& feature : plain.left_out) page += say("- ", feature, "\n");
  if (!plain.other_maps.empty())
    page +=
        say("\nThose maps are here all the same, such as `", plain.other_maps[0].first, ".png`.\n");
  return page;
}

}  // namespace rasterlab
