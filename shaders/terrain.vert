layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec3 a_color;

uniform float u_planet_radius;

out vec3 v_color;

const float kAirHeight = 8000.0;
const float kClearDistance = 160000.0;

void main() {
  gl_Position = u_clip * vec4(a_position, 1.0);
  v_color = a_color * (vec3(0.30, 0.33, 0.40) + vec3(0.86, 0.80, 0.68) * max(dot(a_normal, u_sun), 0.0));
  if (u_backdrop != kSpace) return;

  // The mean density of the air between the eye and the ground, which thins exponentially with height.
  float climb = max(u_height, 1.0) / kAirHeight;
  float air = length(a_position) * (1.0 - exp(-climb - 0.01)) / (climb + 0.01) / kClearDistance;
  v_color = mix(v_color, mix(vec3(0.48, 0.64, 0.88), kHorizon, 1.0 - exp(-air)), 1.0 - exp(-air));
}
