// Drifting clouds, in Shadertoy's form: octaves of value noise, each twice as fine as the last.
float hash(vec2 cell) {
  uvec2 bits = uvec2(ivec2(cell)) * uvec2(1597334673u, 3812015801u);
  return float((bits.x ^ bits.y) * 1597334673u >> 8) / 16777216.0;
}

float noise(vec2 p) {
  vec2 cell = floor(p), t = p - cell;
  t = t * t * (3.0 - 2.0 * t);
  float below = mix(hash(cell), hash(cell + vec2(1, 0)), t.x);
  float above = mix(hash(cell + vec2(0, 1)), hash(cell + vec2(1, 1)), t.x);
  return mix(below, above, t.y);
}

void mainImage(out vec4 color, in vec2 pixel) {
  vec2 p = 3.0 * pixel / iResolution.y;
  float density = 0.0;
  for (float weight = 0.5; weight > 0.01; weight /= 2.0) {
    density += weight * noise(p + 0.2 * iTime);
    p = 2.0 * p.yx + 5.0;
  }
  vec3 sky = mix(vec3(0.6, 0.75, 0.95), vec3(0.15, 0.35, 0.8), pixel.y / iResolution.y);
  color = vec4(mix(sky, vec3(1), smoothstep(0.45, 0.8, density)), 1);
}
