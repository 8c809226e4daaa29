// Anti-aliasing for renderers on which multisampling is too slow: where brightness changes sharply, blend
// with the neighbours that lie along the edge.

uniform sampler2D u_image;
uniform ivec2 u_corner;  // of the viewport

out vec4 o_color;

vec3 at(ivec2 pixel) { return texelFetch(u_image, clamp(pixel, ivec2(0), textureSize(u_image, 0) - 1), 0).rgb; }

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy) - u_corner;
  vec3 middle = at(pixel);
  vec3 left = at(pixel - ivec2(1, 0));
  vec3 right = at(pixel + ivec2(1, 0));
  vec3 below = at(pixel - ivec2(0, 1));
  vec3 above = at(pixel + ivec2(0, 1));
  // A straight edge changes along one axis only. A stair step changes along both, and is what gets blended.
  float across = abs(left.g - middle.g) + abs(right.g - middle.g);
  float upward = abs(below.g - middle.g) + abs(above.g - middle.g);
  float blend = clamp(min(across, upward) * 9.0, 0.0, 0.62) + clamp(max(across, upward), 0.0, 0.15);
  o_color = vec4(mix(middle, (left + right + below + above) * 0.25, blend), 1.0);
}
