// What box.frag comes to on a box of a few pixels.

flat in vec3 v_mean;
in vec4 v_air;

out vec4 o_color;

void main() { o_color = vec4(v_mean * v_air.a + v_air.rgb, 1.0); }
