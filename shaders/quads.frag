uniform sampler2D image;
varying vec2 texel;
varying vec4 tint;

void main() {
  gl_FragColor = texture2D(image, texel) * tint;
}
