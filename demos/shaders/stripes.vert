// WebGL 1, with the names that lectures use. It lets the surface ripple.
attribute vec3 vPosition, vNormal;
attribute vec2 vTexCoord;
uniform mat4 modelViewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform float time, ripple;
varying vec3 position, normal;
varying vec2 uv;

void main() {
  vec3 moved = vPosition + ripple * sin(12.0 * vPosition.x + 3.0 * time) * vNormal;
  position = (modelViewMatrix * vec4(moved, 1)).xyz;
  normal = normalMatrix * vNormal;
  uv = vTexCoord;
  gl_Position = projectionMatrix * vec4(position, 1);
}
