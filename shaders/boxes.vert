attribute vec4 box;
// Added on both sides, in pixels at any zoom.
attribute vec2 pad;
attribute vec2 cornerAndPane;
attribute vec4 color;
// 1 along an axis whose edges go to whole pixels.
uniform vec2 snap;
uniform float thinBoost;
uniform float dashLead;
// From the box's near edges, and to its far ones.
varying vec4 inset;
// Along a rule's stem, and 1 if this is a stem.
varying vec2 along;
varying vec4 ink;

void main() {
  vec4 edges = edgesOf(cornerAndPane.y);
  vec4 motion = motionOf(cornerAndPane.y);
  vec4 moved = box * motion.xyxy + motion.zwzw;
  vec2 low = clamp(moved.xy - pad, edges.xy - 2.0, edges.zw + 2.0);
  vec2 high = clamp(moved.zw + pad, low, edges.zw + 2.0);

  vec2 strength = mix(vec2(1.0), min(vec2(1.0), thinBoost * (high - low)), snap);
  vec2 thin = step(floor(high + 0.5), floor(low + 0.5));
  vec2 wholeLow = mix(floor(low + 0.5), floor((low + high) / 2.0), thin);
  high = mix(high, max(floor(high + 0.5), wholeLow + 1.0), snap);
  low = mix(low, wholeLow, snap);

  vec2 far = vec2(mod(cornerAndPane.x, 2.0), floor(cornerAndPane.x / 2.0));
  vec2 pixel = clamp(mix(floor(low), ceil(high), far), edges.xy, edges.zw);
  vec2 travelled = pixel - max(moved.xy, edges.xy - dashLead);
  inset = vec4(pixel - low, high - pixel);
  along = vec2(pad.x <= 0.0 ? travelled.x : travelled.y, step(min(pad.x, pad.y), 0.0));
  ink = premultiplied(color) * strength.x * strength.y;
  gl_Position = project(pixel);
}
