uniform vec4 dashStarts;
uniform vec4 dashEnds;
// 0 for a solid line.
uniform float dashPeriod;
varying vec4 inset;
varying vec2 along;
varying vec4 ink;

float dashed(float centre) {
  return dot(max(min(vec4(centre + 0.5), dashEnds) - max(vec4(centre - 0.5), dashStarts), 0.0), vec4(1.0));
}

void main() {
  vec2 covered = max(min(inset.xy, 0.5) + min(inset.zw, 0.5), 0.0);
  float coverage = covered.x * covered.y;
  if (dashPeriod > 0.0 && along.y > 0.5) {
    float centre = mod(abs(along.x), dashPeriod);
    coverage *= min(1.0, dashed(centre - dashPeriod) + dashed(centre) + dashed(centre + dashPeriod));
  }
  gl_FragColor = ink * coverage;
}
