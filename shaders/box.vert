// Draws the three faces of a box that can face the eye, from seven vertices. The half axes come turned so
// that corner (1, 1, 1) is the nearest; a vertex's number has a bit set for each axis on which it is at -1.
// Each face takes its flat values from the corner that only it has.

uniform samplerBuffer u_boxes;
uniform vec2 u_distant;  // BoxDetail::distantDepths()

out vec3 v_position;
out vec3 v_corner;
flat out vec4 v_color;  // lit colour, and the finish
flat out vec4 v_face;   // the face's half size in metres, its axis, and the strength of its edges

// For distant_box.frag: the face's mean colour, then the light that the air adds and the share that it passes.
flat out vec3 v_mean;
out vec4 v_air;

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
  // Edges fade as a box nears the depth where it loses them.
  float distant = max(u_distant.x, u_distant.y * (length(t0.xyz) + length(t1.xyz) + length(t2.xyz)));
  float depth = max((u_clip * vec4(center, 1.0)).w, 1e-6);
  float edges = paint.a < 0.0 ? 0.0 : distant == 0.0 ? 1.0 : clamp(3.0 * (distant / depth - 1.0), 0.0, 1.0);
  v_face = vec4(length(u), length(v), axis, edges);
  v_color = vec4(paint.rgb * lightOn(normal), axis == 1 ? min(paint.a, 0.0) : paint.a);

  v_mean = glazed(v_color, v_face.xy, 2.0 * paneOf(v_color.a)) * (axis == 1 ? 1.0 : footShade(center));
  v_air = airBefore(v_position);
}
