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

// The light that the air adds to what is at a position, and the share of its own that gets through.
vec4 airBefore(vec3 position) {
  float t = clamp(dot(u_haze, vec4(position, 1.0)), 0.0, 1.0);
  float t2 = t * t;
  float haze = min(0.22 * t + 0.78 * t2 * t2 * (2.0 - t2 * t2 * t), 1.0);
  vec3 air = u_backdrop == kDay ? daySky(dot(position, u_up) * inversesqrt(dot(position, position))) : kDark;
  return vec4(air * haze, 1.0 - haze);
}

vec3 hazed(vec3 color, vec3 position) {
  vec4 air = airBefore(position);
  return color * air.a + air.rgb;
}

vec3 lightOn(vec3 normal) {
  float sky = 0.5 + 0.5 * dot(normal, u_up);
  return mix(vec3(0.42, 0.43, 0.48), vec3(0.60, 0.65, 0.74), sky) +
         vec3(0.58, 0.50, 0.37) * max(dot(normal, u_sun), 0.0);
}

// Half a window's size, as a share of its bay and storey. A finish of 1 has windows, and 2 a curtain wall.
vec2 paneOf(float finish) { return finish > 1.5 ? vec2(0.44, 0.36) : vec2(0.25, 0.24); }

// A wall's colour where `inside`, along and up it, is the share that is window.
vec3 glazed(vec4 paint, vec2 half_size, vec2 inside) {
  vec3 glass = paint.a > 1.5 ? paint.rgb * vec3(0.70, 0.80, 0.90) : paint.rgb * 0.36 + vec3(0.04, 0.08, 0.13);
  return mix(paint.rgb, glass, paint.a > 0.5 && min(half_size.x, half_size.y) > 1.3 ? inside.x * inside.y : 0.0);
}

// Less of the sky reaches the foot of a wall.
float footShade(vec3 position) { return 0.78 + 0.22 * clamp((position.y + u_height) * 0.07, 0.0, 1.0); }
