attribute vec2 position;
attribute vec2 source;
attribute vec4 color;
varying vec2 texel;
varying vec4 tint;

void main() {
  texel = source;
  tint = premultiplied(color);
  gl_Position = project(position);
}
