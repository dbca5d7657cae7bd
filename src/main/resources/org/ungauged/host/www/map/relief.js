// Shaded relief, which stands in for a base map.

// Red, green and blue: warm in the light and cool in the shadow, and pale enough for rivers to stand out.
const SHADOW = [140, 152, 168];
const LIT = [255, 254, 249];
// Level ground gets less light than a slope that faces the lamp, yet should be nearly as bright.
const BRIGHTEST = 0.78;

/**
 * Lights the ground from the north-west, 45° up.
 * @param {ImageData} image
 * @param {Float32Array} heights of its pixels in m, or NaN
 * @param {number} pixelM
 * @param {number} span half the pixels over which a slope is taken, so that single cells do not show
 */
export function shade({ data, width, height }, heights, pixelM, span) {
  const slope = (/** @type {number} */ from, /** @type {number} */ to) =>
    (heights[to] - heights[from]) / (2 * span * pixelM) || 0;
  for (let at = 0; at < width * height; at++) {
    if (Number.isNaN(heights[at])) continue;
    const column = at % width;
    const east = slope(at - Math.min(span, column), at + Math.min(span, width - 1 - column));
    const south = slope(at - span * width, at + span * width);
    const light = (Math.SQRT1_2 + (east + south) / 2) / Math.sqrt(1 + east * east + south * south);
    const share = Math.max(
      0,
      light < BRIGHTEST ? (0.95 * light) / BRIGHTEST : 0.95 + (0.05 * (light - BRIGHTEST)) / (1 - BRIGHTEST),
    );
    for (let k = 0; k < 3; k++) data[4 * at + k] = SHADOW[k] + (LIT[k] - SHADOW[k]) * share;
    data[4 * at + 3] = 255;
  }
}
