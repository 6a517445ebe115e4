varying vec4 ink;
varying vec4 room;
varying vec4 form;

const float DIAGONAL = 0.70710678;

// The shapes of src/scene/symbols.ts in the order of SHAPES, as the distance outside them in half sizes.
float outside(vec2 p, float shape) {
  if (shape < 0.5) return length(p) - 1.0;
  vec2 q = abs(p);
  if (shape < 1.5) return max(q.x, q.y) - 0.88;
  if (shape < 2.5) return max(p.y - 0.9, dot(vec2(q.x, p.y + 1.2), normalize(vec2(2.1, -1.2))));
  if (shape < 3.5) return (q.x + q.y - 1.2) * DIAGONAL;
  if (shape < 4.5) q = abs(vec2(q.x + q.y, q.x - q.y)) * DIAGONAL;
  return max(max(q.x, q.y) - 1.15, min(q.x, q.y) - 0.414);
}

void main() {
  vec2 offset = (gl_PointCoord - 0.5) * form.y;
  // A point smaller than a pixel is drawn as one, and fainter.
  float radius = max(form.x, 0.6);
  float coverage = clamp(0.5 - radius * outside(offset * vec2(1.0, form.w) / radius, form.z), 0.0, 1.0);
  gl_FragColor = ink * coverage * within(offset, room) * (form.x * form.x) / (radius * radius);
}
