// Comes before every shader. Lengths are in device pixels with y down, and colours are premultiplied.
precision highp float;

// Entry `index` of a table that is `size` texels wide and high.
vec4 entry(sampler2D table, vec2 size, float index) {
  float row = floor((index + 0.5) / size.x);
  return texture2D(table, (vec2(index - row * size.x, row) + 0.5) / size);
}

#ifdef VERTEX
uniform mat3 projection;
uniform sampler2D panes;
uniform vec2 panesSize;
uniform vec4 move;

vec4 project(vec2 pixel) {
  return vec4((projection * vec3(pixel, 1.0)).xy, 0.0, 1.0);
}

// From the bytes of 0xRRGGBBAA, lowest first.
vec4 premultiplied(vec4 bytes) {
  return vec4(bytes.wzy, 1.0) * bytes.x;
}

// Left, top, right and bottom.
vec4 edgesOf(float pane) {
  return entry(panes, panesSize, 2.0 * pane);
}

// The scale (xy) and offset (zw) from the pixels that a mesh was built in to where they show now.
vec4 motionOf(float pane) {
  vec4 own = entry(panes, panesSize, 2.0 * pane + 1.0);
  return vec4(own.xy * move.xy, own.zw + move.zw + edgesOf(pane).xy);
}
#else
float within(vec2 pixel, vec4 edges) {
  vec2 inside = step(edges.xy, pixel) * step(pixel, edges.zw);
  return inside.x * inside.y;
}
#endif
