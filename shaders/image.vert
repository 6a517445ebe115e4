attribute vec2 position;
attribute vec2 source;
varying vec2 texel;

void main() {
  texel = source;
  gl_Position = project(position);
}
