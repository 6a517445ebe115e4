attribute vec2 position;
// The key is the pane times 8, plus the shape.
attribute vec2 sizeAndKey;
attribute vec4 color;
// As a share of the size; 0 unless the points mark where values leave the pane.
uniform float exitInset;
varying vec4 ink;
// The pane's edges, from the point's centre.
varying vec4 room;
// The radius, the sprite's side, the shape, and -1 if it is upside down.
varying vec4 form;

void main() {
  float size = sizeAndKey.x;
  float pane = floor(sizeAndKey.y / 8.0);
  vec4 edges = edgesOf(pane);
  vec4 motion = motionOf(pane);
  vec2 centre = position * motion.xy + motion.zw;
  float side = 1.2 * size + 2.0;
  float upright = 1.0;
  if (exitInset > 0.0) {
    if (centre.y > edges.w) upright = -1.0;
    else if (centre.y >= edges.y) centre.x = -1e6;
    centre.y = (upright > 0.0 ? edges.y : edges.w) + upright * exitInset * size;
  }
  room = edges - centre.xyxy;
  ink = premultiplied(color);
  form = vec4(size / 2.0, side, sizeAndKey.y - 8.0 * pane, upright);
  bool shows = max(room.x, room.y) < side / 2.0 && min(room.z, room.w) > -side / 2.0;
  gl_PointSize = side;
  gl_Position = shows ? project(centre) : vec4(2.0, 2.0, 2.0, 1.0);
}
