// A mesh's points run from -1 to 1 along its box's half axes, so an instance is just its box.

layout(location = 0) in vec3 a_point;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec3 a_center;
layout(location = 3) in mat3 a_half_axes;
layout(location = 6) in vec3 a_color;

out vec3 v_position;
out vec3 v_normal;
flat out vec3 v_color;

void main() {
  v_position = a_center + a_half_axes * a_point;
  gl_Position = u_clip * vec4(v_position, 1.0);
  // Cofactors turn normals as the inverse does, and exist for a flat box too.
  vec3 reach = abs(a_half_axes[0]) + abs(a_half_axes[1]) + abs(a_half_axes[2]);
  mat3 h = a_half_axes / max(reach.x + reach.y + reach.z, 1e-30);
  vec3 normal = mat3(cross(h[1], h[2]), cross(h[2], h[0]), cross(h[0], h[1])) * a_normal;
  v_normal = normal / max(length(normal), 1e-30);
  v_color = a_color;
}
