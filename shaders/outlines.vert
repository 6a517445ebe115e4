attribute vec2 position;
attribute vec2 firstTexel;
// The x of the quad's first sample, and its pane.
attribute vec2 startAndPane;
attribute vec4 color;
uniform float samplesPerPixel;
varying vec2 texel;
// In samples from the quad's first, and in the outline's pixels.
varying vec2 place;
varying vec4 ink;

void main() {
  vec4 edges = edgesOf(startAndPane.y);
  vec4 motion = motionOf(startAndPane.y);
  vec2 pixel = clamp(position + motion.zw, edges.xy, edges.zw);
  texel = firstTexel;
  place = (pixel - motion.zw - vec2(startAndPane.x, 0.0)) * vec2(samplesPerPixel, 1.0);
  ink = premultiplied(color);
  gl_Position = project(pixel);
}
