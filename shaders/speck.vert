// Draws a box of a few pixels as one point, with the area and the mean colour of its three faces.

uniform samplerBuffer u_boxes;  // as in box.vert
uniform float u_focal_pixels;

flat out vec3 v_mean;
out vec4 v_air;

void main() {
  vec4 t0 = texelFetch(u_boxes, gl_VertexID * 4);
  vec4 t1 = texelFetch(u_boxes, gl_VertexID * 4 + 1);
  vec4 t2 = texelFetch(u_boxes, gl_VertexID * 4 + 2);
  vec4 paint = texelFetch(u_boxes, gl_VertexID * 4 + 3);
  vec3 center = vec3(t0.w, t1.w, t2.w);

  mat3 faces = mat3(cross(t1.xyz, t2.xyz), cross(t2.xyz, t0.xyz), cross(t0.xyz, t1.xyz));
  vec3 areas = 4.0 * abs(normalize(center) * faces) + 1e-9;
  float area = areas.x + areas.y + areas.z;
  mat3 colors;
  for (int k = 0; k < 3; ++k) colors[k] = paint.rgb * lightOn(normalize(faces[k]));
  vec3 half_size = vec3(length(t0.xyz), length(t1.xyz), length(t2.xyz));
  vec2 glass = 2.0 * paneOf(paint.a);
  colors[0] = glazed(vec4(colors[0], paint.a), half_size.zy, glass) * footShade(center);
  colors[2] = glazed(vec4(colors[2], paint.a), half_size.xy, glass) * footShade(center);

  v_mean = colors * areas / area;
  v_air = airBefore(center);
  gl_Position = u_clip * vec4(center, 1.0);
  gl_PointSize = sqrt(area) * u_focal_pixels / gl_Position.w;
}
