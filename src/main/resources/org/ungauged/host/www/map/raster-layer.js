// A raster as the map draws it: warped once to Web Mercator, in coloured classes or as shaded relief.
import { el } from '../dom.js';
import { boxAround, inverse, metresAround, nodes } from './placement.js';
import { shade } from './relief.js';
import { channels, RAMPS, scaleOf } from './scales.js';

/** @typedef {import('./geotiff.js').Grid} Grid */
/** @typedef {import('./placement.js').Mapping} Mapping */
/** @typedef {import('../data/quantities.js').Quantity} Quantity */

export const RELIEF = 'Shaded relief';

const LONGEST_SIDE = 1600;
const PIXELS_PER_CELL = 4;

export class RasterLayer {
  /** @type {import('./scales.js').Scale | undefined} */
  scale;
  /** @type {'raster'} */
  form = 'raster';
  column = '';
  gaps = false;
  depth = 1;
  /** The lower and the upper end of each cell's interval, band by band. @type {Float32Array[][]} */
  limits = [];
  #image = el('canvas');
  #grid;
  #toCell;
  #quantities;

  /** @param {import('../data/sources.js').Source} source @param {Grid} grid @param {Mapping} toMap from its cells
   * @param {Quantity[]} known those of its bands, if there is one for each */
  constructor(source, grid, toMap, known) {
    const cells = [0, 0, grid.width, grid.height];
    this.source = source;
    this.name = source.name;
    this.box = boxAround(nodes(cells).map(([i, j]) => toMap(i, j)));
    this.#quantities =
      known.length === grid.bands.length
        ? known
        : grid.bands.map((_, band) => ({ title: `Band ${band + 1}`, unit: '' }));
    this.columns = [
      ...this.#quantities.map(({ title }) => title),
      ...(source.given || grid.bands.length > 1 ? [] : [RELIEF]),
    ];
    this.#grid = grid;
    this.#toCell = inverse(toMap, cells, this.box);

    const [width, height] = [this.box[2] - this.box[0], this.box[3] - this.box[1]];
    const pixels =
      Math.min(LONGEST_SIDE, PIXELS_PER_CELL * Math.max(grid.width, grid.height, 100)) / Math.max(width, height);
    this.#image.width = Math.ceil(width * pixels);
    this.#image.height = Math.ceil(height * pixels);
  }

  get #band() {
    return Math.max(
      0,
      this.#quantities.findIndex(({ title }) => title === this.column),
    );
  }

  get quantity() {
    return this.#quantities[this.#band];
  }

  /** The value of the cell at a point of the map, or NaN. @param {number} x @param {number} y */
  valueAt(x, y, bands = this.#grid.bands) {
    const [i, j] = this.#toCell(x, y);
    return bands[this.#band]?.[this.#cell(i, j)] ?? NaN;
  }

  /** @param {number} i @param {number} j */
  #cell(i, j) {
    const { width, height } = this.#grid;
    return i >= 0 && i < width && j >= 0 && j < height ? Math.floor(j) * width + Math.floor(i) : -1;
  }

  /** @param {string} column one of the columns */
  colourBy(column) {
    this.column = column;
    const band = this.#grid.bands[this.#band];
    const scale = column === RELIEF ? undefined : scaleOf(band, RAMPS.surface);
    this.scale = scale;
    this.depth = scale ? 1 : 0;
    const { width, height } = this.#image;
    const image = new ImageData(width, height);
    if (scale) {
      const colours = scale.colours.map((colour) => [...channels(colour), 235]);
      this.#warp(width, height, (pixel, i, j) =>
        image.data.set(colours[scale.classOf(band[this.#cell(i, j)])] ?? [], 4 * pixel),
      );
    } else {
      const heights = new Float32Array(width * height);
      this.#warp(width, height, (pixel, i, j) => (heights[pixel] = this.#smooth(band, i, j)));
      const pixelM = ((this.box[2] - this.box[0]) * metresAround((this.box[1] + this.box[3]) / 2)) / width;
      shade(image, heights, pixelM, Math.max(1, Math.round((0.6 * width) / this.#grid.width)));
    }
    this.#image.getContext('2d')?.putImageData(image, 0, 0);
  }

  /** @param {number} width @param {number} height @param {(pixel: number, i: number, j: number) => void} visit */
  #warp(width, height, visit) {
    const [x0, y0, x1, y1] = this.box;
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const cell = this.#toCell(x0 + ((x1 - x0) * (column + 0.5)) / width, y0 + ((y1 - y0) * (row + 0.5)) / height);
        visit(row * width + column, cell[0], cell[1]);
      }
    }
  }

  /** Bilinear between the cells' centres. @param {Float32Array} band @param {number} i @param {number} j */
  #smooth(band, i, j) {
    if (this.#cell(i, j) < 0) return NaN;
    const { width, height } = this.#grid;
    const u = Math.max(0, Math.min(width - 1.001, i - 0.5)),
      v = Math.max(0, Math.min(height - 1.001, j - 0.5));
    const at = this.#cell(u, v),
      s = u % 1,
      t = v % 1;
    return (
      (band[at] * (1 - s) + band[at + 1] * s) * (1 - t) + (band[at + width] * (1 - s) + band[at + width + 1] * s) * t
    );
  }

  /** @param {CanvasRenderingContext2D} pen @param {import('./canvas.js').View} view */
  draw(pen, { box: [left, top], scale }) {
    const [x0, y0, x1, y1] = this.box;
    // Classes stay crisp, so that every pixel has a colour of the legend; the relief shows through them.
    pen.imageSmoothingEnabled = !this.scale;
    pen.globalCompositeOperation = 'multiply';
    pen.drawImage(this.#image, (x0 - left) * scale, (y0 - top) * scale, (x1 - x0) * scale, (y1 - y0) * scale);
    pen.globalCompositeOperation = 'source-over';
  }
}
