varying vec2 pixel;
varying vec4 edges;
varying vec4 ink;

void main() {
  gl_FragColor = ink * within(pixel, edges);
}
