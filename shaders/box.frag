uniform float u_ghost;  // 0 for solid boxes; otherwise the opacity of a ghost's faces

in vec3 v_position;
in vec3 v_corner;
flat in vec4 v_color;
flat in vec4 v_face;

out vec4 o_color;

void main() {
  vec2 uv = vec2(v_face.z == 0.0 ? v_corner.z : v_corner.x, v_face.z == 1.0 ? v_corner.z : v_corner.y);
  vec2 step = fwidth(uv) + 1e-9;

  // Edges fade out on faces only a few pixels wide, where they would be all there is.
  vec2 line = clamp(u_pixel * 0.6 + 0.5 - (1.0 - abs(uv)) / step, 0.0, 1.0) * clamp(1.1 - 2.5 * u_pixel * step, 0.0, 1.0);
  float edge = v_face.w * max(line.x, line.y);

  vec3 color = v_color.rgb;
  if (u_ghost > 0.0) {
    o_color = vec4(hazed(color * (1.0 + 0.35 * edge), v_position), mix(u_ghost, 0.9, edge));
    return;
  }

  // Whole bays and storeys, blurring to their mean as they shrink below a pixel.
  vec2 cells = max(floor(v_face.xy * vec2(0.62, 0.58) + 0.5), 1.0);
  vec2 pane = paneOf(v_color.a);
  vec2 blur = step * cells * 0.5;
  vec2 inside = clamp((pane - abs(fract((uv * 0.5 + 0.5) * cells) - 0.5)) / blur + 0.5, 0.0, 1.0);
  inside = mix(inside, 2.0 * pane, clamp(blur * 3.0 - 0.6, 0.0, 1.0));
  color = glazed(v_color, v_face.xy, inside);
  if (u_backdrop == kDay && v_face.z != 1.0) color *= footShade(v_position);
  o_color = vec4(hazed(color * (1.0 - 0.38 * edge), v_position), 1.0);
}
