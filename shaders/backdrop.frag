uniform mat3 u_rays;  // (x, y, 1) of the viewport to a direction
uniform float u_planet_radius;

in vec2 v_ndc;

out vec4 o_color;

const vec3 kGround = vec3(0.37, 0.385, 0.40);
const float kAirHeight = 14000.0;

vec3 spaceSky(float rise) {
  float distance = u_planet_radius + u_height;
  float lowest = rise > 0.0 ? u_height : distance * sqrt(1.0 - rise * rise) - u_planet_radius;
  // The air along the ray, in units of the air straight above the sea.
  float air = exp(-max(lowest, 0.0) / kAirHeight) / (max(rise, 0.0) + 0.07);
  vec3 sky = mix(vec3(0.008, 0.012, 0.028), kZenith, 1.0 - exp(-2.6 * air));
  return mix(sky, kHorizon, 1.0 - exp(-0.02 * air * air));
}

void main() {
  vec3 ray = normalize(u_rays * vec3(v_ndc, 1.0));
  float rise = dot(ray, u_up);
  vec3 color;
  if (u_backdrop == kDay) {
    color = rise < -1e-6 && u_height > 0.0 ? hazed(kGround, ray * (u_height / -rise)) : daySky(rise);
  } else {
    color = spaceSky(rise);
  }
  o_color = vec4(color, 1.0);
}
