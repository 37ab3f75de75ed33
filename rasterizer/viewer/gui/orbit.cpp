#include <glm/ext/matrix_transform.hpp>

#include <rasterizer/math/functions.hpp>
#include <rasterizer/math/vector.hpp>
#include <rasterizer/viewer/gui/imgui.hpp>
#include <rasterizer/viewer/gui/orbit.hpp>

namespace rasterizer::viewer {

glm::vec3 orbited(glm::vec3 point, glm::vec3 center, glm::vec3 up, glm::vec2 drag) {
  const float radius = distance(point, center);
  if (radius == 0) return point;
  const glm::mat3 frame = frame_around(normalize(up));
  const glm::vec3 local = (point - center) * frame / radius;
  const float longitude = std::atan2(local.y, local.x) + kPi * drag.x;
  const float from_up = clamp(angle_of_cosine(local.z) + kPi * drag.y, 0.02f, kPi - 0.02f);
  return center + frame * (radius * glm::vec3(sin(from_up) * cos(longitude),
                                              sin(from_up) * sin(longitude), cos(from_up)));
}

Camera panned(Camera camera, glm::vec2 drag) {
  const float seen = camera.height.value_or(2 * distance(camera.eye, camera.target) *
                                            std::tan(glm::radians(camera.fov / 2)));
  const glm::vec3 shift = glm::vec3(-drag.x, drag.y, 0) * glm::mat3(camera.view()) * seen;
  camera.eye += shift;
  camera.target += shift;
  return camera;
}

Camera zoomed(Camera camera, float notches) {
  const float factor = pow(0.9f, clamp(notches, -20.0f, 20.0f));
  const float reach = factor * distance(camera.eye, camera.target);
  if (camera.height) {
    camera.height = clamp(*camera.height * factor, 1e-6f, 1e9f);
  } else if (factor < 1 ? reach > max(camera.near_plane, 1e-4f * length(camera.target))
                        : reach < 2 * camera.far_plane) {
    camera.eye = mix(camera.target, camera.eye, factor);
  }
  return camera;
}

bool follow_mouse(Camera& camera, float picture_height) {
  const ImGuiIO& io = ImGui::GetIO();
  const glm::vec2 drag = glm::vec2(io.MouseDelta) / picture_height;
  const bool zooms = ImGui::IsItemHovered() && io.MouseWheel != 0;
  const bool drags = ImGui::IsItemActive() && drag != glm::vec2(0);
  if (zooms) camera = zoomed(camera, io.MouseWheel);
  if (drags && io.MouseDown[0]) camera.eye = orbited(camera.eye, camera.target, camera.up, -drag);
  if (drags && !io.MouseDown[0]) camera = panned(camera, drag);
  return zooms || drags;
}

Camera walked(Camera camera, glm::vec2 step) {
  const glm::vec3 right = transpose(glm::mat3(camera.view()))[0];
  const glm::vec3 shift = step.x * right + step.y * cross(normalize(camera.up), right);
  camera.eye += shift;
  camera.target += shift;
  return camera;
}

bool look_with_mouse(Camera& camera, float picture_height) {
  const glm::vec2 drag = glm::vec2(ImGui::GetIO().MouseDelta) / (2 * picture_height);
  if (!ImGui::IsItemActive() || drag == glm::vec2(0)) return false;
  camera.target = orbited(camera.target, camera.eye, camera.up, {-drag.x, drag.y});
  return true;
}

Camera fitted(Camera camera, float old_aspect, float new_aspect) {
  const float growth = old_aspect / new_aspect;
  if (growth <= 1) return camera;
  if (camera.height) *camera.height *= growth;
  camera.fov = 2 * glm::degrees(std::atan(growth * std::tan(glm::radians(camera.fov / 2))));
  return camera;
}

}  // namespace rasterizer::viewer
