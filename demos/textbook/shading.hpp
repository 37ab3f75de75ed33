// Flat, Gouraud and Phong shading under one point light, as in lesson 18. The full versions are in
// rasterizer/shading/shader. Every position and normal is in world space.
#pragma once

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

namespace textbook {

struct LightingInputs {
  glm::vec3 eye, light;          // Positions.
  glm::vec3 intensity, ambient;  // I and Ia.
  glm::vec3 ka, kd, ks;
  float shininess;
};

struct MeshVertex {
  glm::vec3 position;
  glm::vec3 normal;  // Of length 1.
};

/// One lighting evaluation: the colour of a point whose normal has length 1.
inline glm::vec3 shade(const LightingInputs& inputs, glm::vec3 point, glm::vec3 normal) {
  const glm::vec3 to_light = normalize(inputs.light - point);
  const glm::vec3 to_eye = normalize(inputs.eye - point);
  const glm::vec3 ambient = inputs.ka * inputs.ambient;
  const float diffuse = dot(normal, to_light);
  if (diffuse <= 0) return ambient;
  const glm::vec3 mirrored = reflect(-to_light, normal);
  const float specular = std::pow(std::max(dot(mirrored, to_eye), 0.0f), inputs.shininess);
  return ambient + inputs.intensity * (inputs.kd * diffuse + inputs.ks * specular);
}

/// Called once for each triangle. Its vertices run counter-clockwise.
inline glm::vec3 flat_color(const LightingInputs& inputs, glm::vec3 a, glm::vec3 b, glm::vec3 c) {
  const glm::vec3 centroid = (a + b + c) / 3.0f;
  const glm::vec3 face_normal = normalize(cross(b - a, c - a));
  return shade(inputs, centroid, face_normal);
}

/// Called once for each vertex.
inline glm::vec3 gouraud_vertex(const LightingInputs& inputs, const MeshVertex& vertex) {
  return shade(inputs, vertex.position, vertex.normal);
}

/// Called for each pixel, with the three results of `gouraud_vertex`.
inline glm::vec3 gouraud_pixel(glm::vec3 color_a, glm::vec3 color_b, glm::vec3 color_c,
                               glm::vec3 barycentric) {
  return barycentric.x * color_a + barycentric.y * color_b + barycentric.z * color_c;
}

/// Called for each pixel.
inline glm::vec3 phong_pixel(const LightingInputs& inputs, const MeshVertex& a, const MeshVertex& b,
                             const MeshVertex& c, glm::vec3 barycentric) {
  const float alpha = barycentric.x;
  const float beta = barycentric.y;
  const float gamma = barycentric.z;
  const glm::vec3 point = alpha * a.position + beta * b.position + gamma * c.position;
  const glm::vec3 normal = alpha * a.normal + beta * b.normal + gamma * c.normal;
  return shade(inputs, point, normalize(normal));
}

}  // namespace textbook
