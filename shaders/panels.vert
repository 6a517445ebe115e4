attribute vec2 position;
attribute vec2 inset;
attribute vec2 lastStart;
attribute vec4 color;
// From the panel's corner. Far below zero along an axis whose gridlines are not the shared ones.
varying vec2 offset;
varying vec2 last;
varying vec4 ink;

void main() {
  offset = inset;
  last = lastStart;
  ink = premultiplied(color);
  gl_Position = project(position);
}
