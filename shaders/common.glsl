// Put before every shader. Positions are measured from the view's origin, so floats suffice on a planet.

const int kDay = 0;    // sky, sun and haze over a ground plane
const int kNight = 1;  // the plain dark backdrop of outside views
const int kSpace = 2;  // a planet's atmosphere

uniform mat4 u_clip;
uniform int u_backdrop;
uniform vec3 u_up;
uniform vec3 u_sun;
uniform float u_height;    // of the origin, above the ground plane or the sea
uniform vec4 u_haze;       // dot(u_haze, vec4(position, 1)) is 1 where nothing more can be seen
uniform float u_pixel;     // device pixels in a unit of line width

const vec3 kHorizon = vec3(0.835, 0.867, 0.898);
const vec3 kZenith = vec3(0.30, 0.52, 0.82);
const vec3 kDark = vec3(0.063, 0.075, 0.098);

vec3 daySky(float rise) {
  float t = max(rise, 0.0);
  return mix(kHorizon, kZenith, t * 1.45 / (t + 0.45));
}

vec3 hazed(vec3 color, vec3 position) {
  float t = clamp(dot(u_haze, vec4(position, 1.0)), 0.0, 1.0);
  float t2 = t * t;
  float haze = 0.22 * t + 0.78 * t2 * t2 * (2.0 - t2 * t2 * t);
  vec3 air = u_backdrop == kDay ? daySky(dot(position, u_up) * inversesqrt(dot(position, position))) : kDark;
  return mix(color, air, min(haze, 1.0));
}

vec3 lightOn(vec3 normal) {
  float sky = 0.5 + 0.5 * dot(normal, u_up);
  return mix(vec3(0.42, 0.43, 0.48), vec3(0.60, 0.65, 0.74), sky) +
         vec3(0.58, 0.50, 0.37) * max(dot(normal, u_sun), 0.0);
}
