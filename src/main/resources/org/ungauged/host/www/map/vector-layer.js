// Features as the map draws them. Shapes of one colour and width make one path, which keeps 20,000 reaches quick.
import { boxAround } from './placement.js';
import { numberIn, quantityOf } from '../data/quantities.js';
import { NO_VALUE, RAMPS, scaleOf } from './scales.js';
import { corners } from './shapes.js';

/** @typedef {import('./shapes.js').Shape} Shape */
/** @typedef {import('../data/sources.js').Source} Source */
/** @typedef {import('./canvas.js').View} View */

const PLAIN = { line: '#1f6cab', point: '#ffffff', area: '#bf9566' };
const INK = '#1d2733';
const CROWD = 3000;
const DEPTHS = { area: 2, line: 3, point: 4 };
// In CSS pixels.
const WIDEST = 4.5;
// Lines are thinner where the whole layer is smaller than this.
const USUAL_SIDE = 900;
const POINT_RADIUS = 4;
const LEAST_STEP = 1;

export class VectorLayer {
  /** @type {import('./scales.js').Scale | undefined} */
  scale;
  /** @type {{colour: string, weight: number, shapes: Shape[]}[]} */
  #batches = [];
  column = '';
  gaps = false;

  /** @param {Source} source @param {Shape[]} shapes not empty @param {string[]} columns */
  constructor(source, shapes, columns) {
    this.source = source;
    this.name = source.name;
    this.columns = columns;
    this.form = shapes[0].form;
    this.plainColour = PLAIN[this.form];
    this.depth = DEPTHS[this.form];
    this.box = boxAround(shapes.flatMap(({ box }) => corners(box)));
    // Whole catchments overlap, so the small ones go on top.
    this.shapes = this.form === 'area' ? [...shapes].sort((a, b) => size(b) - size(a)) : shapes;
    this.colourBy('');
  }

  get quantity() {
    return quantityOf(this.column, this.source.estimated);
  }

  /** @param {string} column or nothing for one colour */
  colourBy(column) {
    const ramp = /(^|_)sd$/.test(column) ? RAMPS.doubt : this.form === 'area' ? RAMPS.surface : RAMPS.lines;
    const scale = column
      ? scaleOf(
          this.shapes.map(({ row }) => row[column]),
          ramp,
        )
      : undefined;
    const weights = this.#weights();
    const batches = new Map();
    this.shapes.forEach((shape, i) => {
      const colour = scale ? (scale.colours[scale.classOf(shape.row[column])] ?? NO_VALUE) : this.plainColour;
      const key = this.form === 'area' ? i : colour + weights[i];
      if (!batches.has(key)) batches.set(key, { colour, weight: weights[i], shapes: [] });
      batches.get(key).shapes.push(shape);
    });
    this.column = column;
    this.scale = scale;
    this.#batches = [...batches.values()].sort((a, b) => a.weight - b.weight);
    this.gaps = this.#batches.some(({ colour }) => colour === NO_VALUE);
  }

  /** From 0 to 1 in a few steps: rivers widen with their basins. */
  #weights() {
    const areas = this.shapes.map(({ row }) => (this.form === 'line' ? Math.log(numberIn(row.area_km2)) : NaN));
    const [least, , greatest] = boxAround(areas.filter(Number.isFinite).map((area) => [area, 0]));
    return areas.map((area) =>
      Number.isFinite(area) && greatest > least ? Math.round((6 * (area - least)) / (greatest - least)) / 6 : 0.2,
    );
  }

  /** @param {CanvasRenderingContext2D} pen @param {View} view */
  draw(pen, view) {
    const seen = this.#batches.map((batch) => ({
      ...batch,
      shapes: batch.shapes.filter((shape) => isIn(shape, view)),
    }));
    const count = seen.reduce((sum, { shapes }) => sum + shapes.length, 0);

    const bold = Math.max(0.6, Math.min(1.25, Math.sqrt((Math.sqrt(size(this)) * view.scale) / USUAL_SIDE)));
    // Where reaches crowd they are hairlines, which show more and are far quicker to draw.
    const thinnest = count > CROWD ? 1 / view.ratio : bold * (this.scale ? 1.7 : 1);
    const widest = bold * (this.scale ? WIDEST : WIDEST - 1.5);
    pen.lineJoin = pen.lineCap = 'round';
    for (const { colour, weight, shapes } of seen.filter((batch) => batch.shapes.length)) {
      trace(pen, view, shapes);
      if (this.form === 'line') {
        const share = count > CROWD ? Math.max(0, 2 * weight - 1) : weight;
        stroke(pen, colour, thinnest + share * (widest - thinnest));
      } else if (this.form === 'point') {
        paint(pen, colour, 1);
        stroke(pen, INK, 1.3);
      } else {
        if (this.scale) paint(pen, colour, 1);
        stroke(pen, this.scale ? '#1d273366' : colour, 0.8);
      }
    }
  }
}

/** @param {{box: number[]}} thing */
function size({ box }) {
  return (box[2] - box[0]) * (box[3] - box[1]);
}

/** @param {Shape} shape @param {View} view */
function isIn({ box }, view) {
  return box[2] >= view.box[0] && box[0] <= view.box[2] && box[3] >= view.box[1] && box[1] <= view.box[3];
}

/** Starts a path along shapes, without the vertices that fall within a pixel of the one before.
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Shape[]} shapes */
export function trace(pen, { box: [left, top], scale }, shapes) {
  pen.beginPath();
  for (const { form, parts } of shapes) {
    for (const part of parts) {
      let lastX = (part[0] - left) * scale,
        lastY = (part[1] - top) * scale;
      pen.moveTo(form === 'point' ? lastX + POINT_RADIUS : lastX, lastY);
      if (form === 'point') pen.arc(lastX, lastY, POINT_RADIUS, 0, 2 * Math.PI);
      for (let i = 2; i < part.length; i += 2) {
        const x = (part[i] - left) * scale,
          y = (part[i + 1] - top) * scale;
        if (i < part.length - 2 && Math.abs(x - lastX) < LEAST_STEP && Math.abs(y - lastY) < LEAST_STEP) continue;
        pen.lineTo((lastX = x), (lastY = y));
      }
    }
  }
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {number} width */
export function stroke(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {number} opacity */
export function paint(pen, colour, opacity) {
  pen.fillStyle = colour;
  pen.globalAlpha = opacity;
  pen.fill('evenodd');
  pen.globalAlpha = 1;
}
