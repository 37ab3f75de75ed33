// Mistakes in the mesh, the matrices, clipping, culling and the viewport.
#include <algorithm>
#include <cmath>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>

namespace rasterizer::detail {
namespace {

void obj_index_off_by_one(Object& object) {
  MeshData mesh = arrays_of(object.mesh);
  for (Triangle& triangle : mesh.triangles) {
    for (std::uint32_t& index : triangle)
      index = (index + 1) % static_cast<std::uint32_t>(mesh.positions.size());
  }
  object.mesh = Mesh(std::move(mesh));
}

/// The factors of a model matrix T R S.
struct ModelFactors {
  explicit ModelFactors(const glm::mat4& model) {
    translation[3] = model[3];
    for (int axis = 0; axis < 3; ++axis) {
      scale[axis][axis] = length(model[axis]);
      if (scale[axis][axis] > 0) rotation[axis] = model[axis] / scale[axis][axis];
    }
  }

  glm::mat4 translation{1};
  glm::mat4 rotation{1};
  glm::mat4 scale{1};
};

void matrix_order(Object& object) {
  const ModelFactors m(object.transform);
  object.transform = m.scale * m.rotation * m.translation;
}

void rotation_transposed(Object& object) {
  const ModelFactors m(object.transform);
  object.transform = m.translation * transpose(m.rotation) * m.scale;
}

void view_translation_not_rotated(Rules& rules) {
  rules.view = [right = rules.view](const Camera& camera) {
    glm::mat4 view = right(camera);
    view[3] = glm::vec4(-camera.eye, 1);
    return view;
  };
}

/// Makes the projection use this in place of tan(fov / 2). A negative one turns the picture round.
void set_tangent(Camera& camera, float tangent) {
  if (camera.height) return;
  camera.fov = clamp(2 * glm::degrees(std::atan(std::abs(tangent))), 0.001f, 179.0f);
  if (tangent < 0) camera.up = -camera.up;
}

void fov_in_degrees(Scene& scene) { set_tangent(scene.camera, std::tan(scene.camera.fov / 2)); }

void fov_not_halved(Scene& scene) {
  set_tangent(scene.camera, std::tan(glm::radians(scene.camera.fov)));
}

void fov_horizontal(Scene& scene) {
  set_tangent(scene.camera, std::tan(glm::radians(scene.camera.fov / 2)) / scene.aspect());
}

void use_aspect(Rules& rules, float (*wrong)(float aspect)) {
  rules.projection = [wrong, right = rules.projection](const Camera& camera, float aspect) {
    return right(camera, wrong(aspect));
  };
}

void aspect_integer(Rules& rules) {
  use_aspect(rules, [](float aspect) { return max(std::floor(aspect), 1.0f); });
}

void aspect_inverted(Rules& rules) {
  use_aspect(rules, [](float aspect) { return 1 / aspect; });
}

void turned_180(Scene& scene) { scene.camera.up = -scene.camera.up; }

void mirror_columns(Image& picture) {
  for (int y = 0; y < picture.height(); ++y) {
    Rgba8* row = &picture.bytes()(0, y);
    std::reverse(row, row + picture.width());
  }
}

void mirror_rows(Image& picture) {
  std::ranges::reverse(picture.bytes().values());
  mirror_columns(picture);
}

void no_near_clipping(Rules& rules) {
  rules.stages.clip_triangle = [right = rules.stages.clip_triangle](
                                   std::array<glm::vec4, 3> vertices, ClipVolume volume) {
    // -p lands where the division by a negative w would put p.
    for (glm::vec4& p : vertices) p = p.w < 0 ? -p : p;
    volume.has_near_plane = false;
    return right(vertices, volume);
  };
}

void near_triangles_dropped(Rules& rules) {
  rules.stages.clip_triangle = [right = rules.stages.clip_triangle](const auto& vertices,
                                                                    const ClipVolume& volume) {
    const auto is_cut = [&](const glm::vec4& p) {
      return distance_inside<float>(ClipPlane::near_plane, volume, p) < 0;
    };
    return std::ranges::any_of(vertices, is_cut) ? ClipPolygon() : right(vertices, volume);
  };
}

void reversed_winding(Rules& rules) {
  rules.stages.is_front_facing = [right = rules.stages.is_front_facing](std::int64_t area,
                                                                        Winding front) {
    return right(-area, front);
  };
}

void culled_by_view_axis(Scene& scene) {
  const glm::vec3 to_camera = scene.camera.eye - scene.camera.target;
  for (Object& object : scene.objects) {
    if (object.material.two_sided) continue;
    MeshData mesh = arrays_of(object.mesh);
    const glm::mat3 to_world = normal_matrix(object.transform);
    std::erase_if(mesh.triangles, [&](const Triangle& t) {
      return dot(to_world *
                     face_normal(mesh.positions[t[0]], mesh.positions[t[1]], mesh.positions[t[2]]),
                 to_camera) <= 0;
    });
    object.mesh = Mesh(std::move(mesh));
    object.material.two_sided = true;
  }
}

void no_y_flip(Rules& rules) {
  rules.stages.to_screen = [right = rules.stages.to_screen](glm::vec4 p, const Rect& viewport) {
    return right({p.x, -p.y, p.z, p.w}, viewport);
  };
}

void upside_down(Rules& rules) {
  no_y_flip(rules);
  reversed_winding(rules);  // The same faces are seen.
}

constexpr auto kTransformMistakes = std::to_array<Mistake>({
    {"obj_index_off_by_one", in_objects<obj_index_off_by_one>,
     "The model is a tangle of triangles between the right vertices.",
     "An OBJ file counts its vertices from 1: subtract 1 from each index."},
    {"matrix_order", in_objects<matrix_order>, "Objects are misplaced and sheared.",
     "Scale first, then rotate, then translate: with column vectors, M = T R S."},
    {"rotation_transposed", in_objects<rotation_transposed>, "Objects are turned the wrong way.",
     "Check the signs of the sines, and whether the matrix is stored by rows or by columns."},
    {"view_translation_not_rotated", view_translation_not_rotated,
     "The scene is seen from the right direction, but from the wrong place.",
     "Translate by -eye and then rotate: the view matrix's last column is -R eye."},
    {"turned_180", in_scene<turned_180>, "The picture is turned by half a turn.",
     "The eye looks along -z, so divide x and y by -z."},
    {"fov_in_degrees", in_scene<fov_in_degrees>,
     "The picture is zoomed in or out, and may be turned by half a turn.",
     "Convert the field of view to radians before taking its tangent."},
    {"fov_not_halved", in_scene<fov_not_halved>, "Everything is less than half its size.",
     "The projection takes the tangent of half the field of view."},
    {"fov_horizontal", in_scene<fov_horizontal>, "The picture is zoomed by its aspect ratio.",
     "The field of view is vertical: divide x by the aspect ratio, and leave y alone."},
    {"aspect_integer", aspect_integer, "The picture is stretched sideways.",
     "Divide x by width / height, and work that out in floating point."},
    {"aspect_inverted", aspect_inverted, "The picture is stretched far sideways.",
     "The aspect ratio is width / height, and x is divided by it."},
    {"mirrored_x", in_picture<mirror_columns>, "Left and right are exchanged.",
     "The camera's right is forward x up, in that order."},
    {"no_near_clipping", no_near_clipping,
     "Triangles that reach behind the eye vanish, or smear across the wrong side of the screen.",
     "Clip against the near plane before dividing by w."},
    {"near_triangles_dropped", near_triangles_dropped,
     "Whole triangles vanish when one vertex passes the near plane.",
     "Cut such a triangle at the plane, and draw the one or two that are left."},
    {"reversed_winding", reversed_winding, "Objects show their insides, and floors vanish.",
     "Counter-clockwise is the front; on a y-down screen that is a negative area."},
    {"culled_by_view_axis", in_scene<culled_by_view_axis>,
     "Faces that are seen at a slant are missing, most of all near the picture's sides.",
     "Cull by the normal against the line from the face to the eye, or by the signed area on the "
     "screen."},
    {"upside_down", upside_down, "The picture is upside down.",
     "NDC y runs up but rows run down: flip y once, in the viewport transform or when saving.",
     in_picture<mirror_rows>},
    {"no_y_flip_same_culling", no_y_flip,
     "The picture is upside down, and objects show their insides.",
     "Flip y in the viewport transform. That also changes the sign of each triangle's area."},
});

}  // namespace

std::span<const Mistake> transform_mistakes() { return kTransformMistakes; }

}  // namespace rasterizer::detail
