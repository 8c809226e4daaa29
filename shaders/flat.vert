// Lines, points and translucent faces.

layout(location = 0) in vec4 a_position;  // w is a point's size in pixels
layout(location = 1) in vec4 a_color;

out vec4 v_color;

void main() {
  gl_Position = u_clip * vec4(a_position.xyz, 1.0);
  gl_PointSize = a_position.w;
  v_color = a_position.w > 0.0 ? vec4(hazed(a_color.rgb, a_position.xyz), a_color.a) : a_color;
}
