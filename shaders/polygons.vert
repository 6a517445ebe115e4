attribute vec2 position;
attribute vec2 shapeAndPane;
// For each shape, its scale and offset, and then its colour.
uniform sampler2D shapes;
uniform vec2 shapesSize;
varying vec2 pixel;
varying vec4 edges;
varying vec4 ink;

void main() {
  vec4 placement = entry(shapes, shapesSize, 2.0 * shapeAndPane.x);
  vec4 motion = motionOf(shapeAndPane.y);
  pixel = (position * placement.xy + placement.zw) * motion.xy + motion.zw;
  edges = edgesOf(shapeAndPane.y);
  ink = entry(shapes, shapesSize, 2.0 * shapeAndPane.x + 1.0);
  gl_Position = project(pixel);
}
