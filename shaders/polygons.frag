varying vec2 pixel;
varying vec4 edges;
varying vec4 ink;
varying vec4 place;

void main() {
  float away = length(vec2(place.x - clamp(place.x, 0.0, place.z), place.y));
  gl_FragColor = ink * clamp(place.w - away, 0.0, 1.0) * within(pixel, edges);
}
