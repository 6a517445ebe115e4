// The top and the bottom of each sample, in 256ths of a pixel.
uniform sampler2D outlines;
uniform vec2 outlinesSize;
uniform float samplesPerPixel;
varying vec2 texel;
varying vec2 place;
varying vec4 ink;

void main() {
  vec2 first = floor(texel + 0.5);
  float start = place.x + 0.5 - samplesPerPixel / 2.0;
  float end = start + samplesPerPixel;
  float coverage = 0.0;
  for (float i = 0.0; i < 7.0; i++) {
    float index = floor(start) + i;
    if (index >= end) break;
    float wraps = floor((first.x + index + 0.5) / outlinesSize.x);
    vec2 at = first + vec2(index - wraps * outlinesSize.x, wraps);
    vec2 span = texture2D(outlines, (at + 0.5) / outlinesSize).ra / 256.0 - place.y;
    coverage += (min(end, index + 1.0) - max(start, index)) * max(0.0, min(span.y, 0.5) - max(span.x, -0.5));
  }
  gl_FragColor = ink * coverage / samplesPerPixel;
}
