uniform float u_ghost;  // 0 for solid meshes; otherwise a ghost's opacity
uniform vec4 u_eye;     // with a w of 0, the direction to it

in vec3 v_position;
in vec3 v_normal;
flat in vec3 v_color;

out vec4 o_color;

void main() {
  // Files wind their triangles either way, so each is lit on the side that is seen.
  vec3 to_eye = normalize(u_eye.xyz - u_eye.w * v_position);
  vec3 face = cross(normalize(dFdx(v_position)), normalize(dFdy(v_position)));
  vec3 normal = v_normal / max(length(v_normal), 1e-6);
  if (dot(normal, face) * dot(to_eye, face) < 0.0) normal = -normal;
  float facing = clamp(dot(normal, to_eye), 0.0, 1.0);

  if (u_ghost > 0.0) {
    float rim = (1.0 - facing) * (1.0 - facing);
    o_color = vec4(v_color * (lightOn(normal) + 0.4 * rim), mix(1.5 * u_ghost, 0.9, rim));
    return;
  }
  // A light at the eye shapes what the sun leaves in shade. Black is lifted, to show against the dark.
  vec3 color = mix(vec3(0.16), vec3(0.95), v_color) * (0.78 * lightOn(normal) + 0.24 * facing);
  float gleam = pow(max(dot(normal, normalize(to_eye + u_sun)), 0.0), 40.0);
  o_color = vec4(color + 0.08 * gleam, 1.0);
}
