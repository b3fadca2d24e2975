attribute vec2 position; // in pixels from the viewport's corner
uniform vec2 viewport;
varying vec2 pixel;

void main() {
    pixel = position;
    gl_Position = vec4(2.0 * position / viewport - 1.0, 0.0, 1.0);
}
