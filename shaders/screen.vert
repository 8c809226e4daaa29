// One triangle over the whole viewport, at the far plane.

uniform float u_far_depth;

out vec2 v_ndc;

void main() {
  v_ndc = vec2((gl_VertexID & 1) * 4 - 1, (gl_VertexID & 2) * 2 - 1);
  gl_Position = vec4(v_ndc, u_far_depth, 1.0);
}
