// Two balls that melt into each other, by marching rays through a distance field.
float distance_to_scene(vec3 p) {
  vec3 apart = vec3(0.9 * cos(iTime), 0.2 * sin(2.0 * iTime), 0);
  float a = length(p - apart) - 0.7, b = length(p + apart) - 0.6;
  float overlap = max(0.8 - abs(a - b), 0.0);
  return min(min(a, b) - 0.3 * overlap * overlap, p.y + 1.0);
}

void mainImage(out vec4 color, in vec2 pixel) {
  vec3 ray = normalize(vec3((pixel - 0.5 * iResolution.xy) / iResolution.y - vec2(0, 0.2), -1.2));
  vec3 p = vec3(0, 0.6, 4);
  color = vec4(0.75, 0.82, 0.9, 1);
  for (int k = 0; k < 80; k++) {
    float gap = distance_to_scene(p);
    if (gap < 0.005) break;
    p += gap * ray;
    if (p.z < -8.0) return;
  }
  vec2 e = vec2(0.01, 0);
  vec3 slope = vec3(distance_to_scene(p + e.xyy), distance_to_scene(p + e.yxy), distance_to_scene(p + e.yyx));
  vec3 normal = normalize(slope - distance_to_scene(p));
  vec3 paint = p.y < -0.99 ? vec3(0.6) : vec3(0.95, 0.45, 0.2);
  vec3 lit = paint * (0.25 + 0.75 * max(dot(normal, vec3(0.36, 0.8, 0.48)), 0.0));
  color.rgb = mix(lit, color.rgb, smoothstep(1.0, 8.0, -p.z));
}
