// Draws the three faces of a box that can face the eye, from seven vertices. The half axes come turned so
// that corner (1, 1, 1) is the nearest; a vertex's number has a bit set for each axis on which it is at -1.
// Each face takes its flat values from the corner that only it has.

uniform samplerBuffer u_boxes;

out vec3 v_position;
out vec3 v_corner;
flat out vec4 v_color;  // lit colour, and the finish
flat out vec3 v_face;   // the face's half size in metres, and its axis

void main() {
  int box = (gl_VertexID >> 3) * 4;
  int corner = gl_VertexID & 7;
  vec4 t0 = texelFetch(u_boxes, box);
  vec4 t1 = texelFetch(u_boxes, box + 1);
  vec4 t2 = texelFetch(u_boxes, box + 2);
  vec4 paint = texelFetch(u_boxes, box + 3);
  vec3 center = vec3(t0.w, t1.w, t2.w);

  v_corner = 1.0 - 2.0 * vec3(corner & 1, (corner >> 1) & 1, corner >> 2);
  v_position = center + v_corner.x * t0.xyz + v_corner.y * t1.xyz + v_corner.z * t2.xyz;
  gl_Position = u_clip * vec4(v_position, 1.0);

  // On a wall, u runs along it and v up it.
  int axis = corner == 6 ? 0 : corner == 5 ? 1 : 2;
  vec3 u = axis == 0 ? t2.xyz : t0.xyz;
  vec3 v = axis == 1 ? t2.xyz : t1.xyz;
  vec3 normal = cross(normalize(u), normalize(v));
  normal = normalize(axis == 2 ? normal : -normal);
  v_face = vec3(length(u), length(v), axis);
  v_color = vec4(paint.rgb * lightOn(normal), axis == 1 ? min(paint.a, 0.0) : paint.a);
}
