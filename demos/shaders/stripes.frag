// Blinn's lighting in eye space, on stripes.
precision mediump float;
uniform vec4 lightPosition;
uniform vec3 stripeColor;
varying vec3 position, normal;
varying vec2 uv;

void main() {
  vec3 N = normalize(normal), L = normalize(lightPosition.xyz - lightPosition.w * position);
  vec3 H = normalize(L - normalize(position));
  vec3 paint = mix(vec3(1, 0.7, 0.2), stripeColor, step(0.5, fract(12.0 * uv.x + 2.0 * uv.y)));
  gl_FragColor = vec4(paint * (0.2 + 0.8 * max(dot(N, L), 0.0)) + 0.5 * pow(max(dot(N, H), 0.0), 60.0), 1);
}
