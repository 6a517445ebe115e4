// Both ends of a border's edge. A vertex of the fill has its position twice.
attribute vec4 ends;
attribute vec2 shapeAndPane;
// 0 or 1 along an edge, and -1 or 1 across it; both 0 in the fill.
attribute vec2 corner;
// For each shape, its scale and offset, and then its colour.
uniform sampler2D shapes;
uniform vec2 shapesSize;
uniform vec4 stroke;
// With no stroke, an opaque shape gets a border of its own colour, which smooths its edge.
uniform float strokeWidth;
varying vec2 pixel;
varying vec4 edges;
varying vec4 ink;
// Along the edge, across it, its length, and how far the stroke reaches.
varying vec4 place;

void main() {
  vec4 placement = entry(shapes, shapesSize, 2.0 * shapeAndPane.x);
  vec4 fill = entry(shapes, shapesSize, 2.0 * shapeAndPane.x + 1.0);
  vec4 motion = motionOf(shapeAndPane.y);
  vec4 moved = (ends * placement.xyxy + placement.zwzw) * motion.xyxy + motion.zwzw;
  edges = edgesOf(shapeAndPane.y);
  pixel = moved.xy;
  place = vec4(0.0, 0.0, 0.0, 1.0);
  ink = fill;
  if (corner.y != 0.0) {
    float span = distance(moved.xy, moved.zw);
    vec2 way = span > 0.0 ? (moved.zw - moved.xy) / span : vec2(1.0, 0.0);
    float reach = strokeWidth > 0.0 ? max(strokeWidth, 1.0) / 2.0 + 0.5 : 0.75;
    // Round ends overlap, and would darken a faint border where its edges are short; a thin one does not need them.
    float cap = strokeWidth > 1.5 ? reach : 0.0;
    place = vec4(mix(-cap, span + cap, corner.x), corner.y * reach, span, reach);
    pixel += way * place.x + vec2(-way.y, way.x) * place.y;
    ink = strokeWidth > 0.0 ? stroke * min(strokeWidth, 1.0) : fill * step(1.0, fill.a);
  }
  gl_Position = project(pixel);
}
