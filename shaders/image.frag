uniform sampler2D image;
varying vec2 texel;

void main() {
  gl_FragColor = texture2D(image, texel);
}
