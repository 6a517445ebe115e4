// Where each of the shared gridlines starts, from a panel's corner.
uniform mat4 columns;
uniform mat4 rows;
uniform float thickness;
uniform vec4 gridline;
varying vec2 offset;
varying vec2 last;
varying vec4 ink;

vec4 ruled(vec4 under, mat4 starts, float at, float latest) {
  float lines = 0.0;
  for (int i = 0; i < 4; i++) {
    vec4 past = at - min(starts[i], latest);
    lines += dot(step(0.0, past), step(past, vec4(thickness)));
  }
  vec4 line = gridline * min(lines, 1.0);
  return line + under * (1.0 - line.a);
}

void main() {
  gl_FragColor = ruled(ruled(ink, columns, offset.x, last.x), rows, offset.y, last.y);
}
