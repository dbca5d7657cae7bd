// A finished run: its outputs as sources for the map and for further runs, and what they are estimates of.
import { runJob } from '../wps/jobs.js';
import { meaningOf } from './meanings.js';
import { addSources, geoJsonSource, modelSource, tiffSource } from './sources.js';

/** @typedef {import('./sources.js').Source} Source */
/** @typedef {import('../wps/processes.js').Process} Process */
/** @typedef {import('../wps/processes.js').Parameter} Parameter */
/** @typedef {import('../wps/execute.js').Values} Values */
/** @typedef {{code: string, severity: 'note' | 'warning', text: string}} Notice */
/**
 * What the map reads of a run's report.
 * @typedef {object} Report
 * @property {Record<string, unknown>} [settings]
 * @property {Record<string, unknown>} [validation]
 * @property {Notice[]} [notices]
 * @property {unknown} [method]
 * @property {string} [kind] of a flow curve
 * @property {string} [unit] of transferred curves
 * @property {{cell_width_m: number, cell_height_m: number}} [dem]
 * @property {{duration_h: number, period: number}[]} [bands] of a rainfall map
 */
/** @typedef {'geojson' | 'tif' | 'json' | 'svg' | 'html' | 'txt'} Extension */
/** @typedef {{name: string, about: string, file: Blob, extension: Extension, source?: Source}} Output */
/** @typedef {{process: Process, values: Values, request: string, outputs: Output[], report: Report, seconds: number}} Run */

// An empty collection takes fewer bytes than this.
const SMALL_FILE = 400;

/** @param {Process} process @param {Values} values @param {import('../wps/jobs.js').JobOptions} options @returns {Promise<Run>} */
export async function execute(process, values, options) {
  const start = performance.now();
  const { request, outputs: files } = await runJob(process, values, options);
  /** @type {Report} */
  const report = JSON.parse((await files.get('report')?.text()) ?? '{}');
  /** @type {Run} */
  const run = { process, values, request, outputs: [], report, seconds: (performance.now() - start) / 1000 };
  for (const parameter of process.outputs) {
    const file = files.get(parameter.name);
    const output = file?.size && (await outputOf(run, parameter, file));
    if (output) run.outputs.push(output);
  }
  const [lower, upper] = ['lower', 'upper'].map((name) => outputNamed(run, name));
  const estimate = (outputNamed(run, 'depth') ?? outputNamed(run, 'result'))?.source;
  if (estimate && lower && upper) estimate.limits = [lower.file, upper.file];
  return run;
}

/** Lets the forms and the layer list have a run's outputs. @param {Run} run */
export function offer(run) {
  addSources(run.outputs.flatMap(({ source }) => source ?? []));
}

/** @param {Run} run @param {string} name */
export function outputNamed(run, name) {
  return run.outputs.find((output) => output.name === name);
}

/** @param {Run} run @param {Parameter} parameter @param {Blob} file @returns {Promise<Output | undefined>} */
async function outputOf(run, { name, about, kind }, file) {
  const title = `${run.process.name} ${name}`;
  const origin = { given: run.values, ...meaningOf(run, name) };
  if (kind === 'raster')
    return { name, about, file, extension: 'tif', source: { ...tiffSource(title, 'Results', file), ...origin } };
  if (kind === 'features') {
    const source = { ...geoJsonSource(title, 'Results', file), ...origin };
    const isEmpty = file.size < SMALL_FILE && !(await source.features?.())?.features.length;
    return isEmpty ? undefined : { name, about, file, extension: 'geojson', source };
  }
  const text = await file.text();
  const source = name === 'model' ? { ...modelSource(modelName(run, text), 'Results', text), ...origin } : undefined;
  return { name, about, file, extension: extensionOf(text), source };
}

/** A model replaces the last of its kind, unless it is of another value or another kind of curve.
 * @param {Run} run @param {string} json */
function modelName({ report }, json) {
  const subject = report.settings?.value ?? report.kind?.toLowerCase();
  return `${JSON.parse(json).process} model${subject ? ` of ${subject}` : ''}`;
}

/** Stock GeoServer calls every document plain text. @param {string} text @returns {Extension} */
function extensionOf(text) {
  if (/^\s*<(!doctype )?html/i.test(text)) return 'html';
  if (/^\s*(<\?xml[^>]*>\s*)?<svg/.test(text)) return 'svg';
  return /^\s*[{[]/.test(text) ? 'json' : 'txt';
}
