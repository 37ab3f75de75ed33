#version 330 core
// Post-processing: darkens the picture towards its corners.
in vec2 uv;
uniform sampler2D before;
uniform float strength = 1.6;
out vec4 color;

void main() {
  color = vec4(texture(before, uv).rgb * (1 - strength * dot(uv - 0.5, uv - 0.5)), 1);
}
