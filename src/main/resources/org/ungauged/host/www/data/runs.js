// A finished run: its outputs as sources for the map and for further runs, and what they are estimates of.
import { runJob } from '../wps/jobs.js';
import { part, quantityOf } from './quantities.js';
import { addSources, geoJsonSource, modelSource, tiffSource } from './sources.js';

/** @typedef {import('./sources.js').Source} Source */
/** @typedef {import('./quantities.js').Quantity} Quantity */
/** @typedef {import('../wps/processes.js').Process} Process */
/** @typedef {import('../wps/processes.js').Parameter} Parameter */
/** @typedef {import('../wps/execute.js').Values} Values */
/** @typedef {{settings?: Record<string, unknown>, validation?: Record<string, unknown>, warnings?: string[]} & Record<string, unknown>} Report */
/** @typedef {'geojson' | 'tif' | 'json' | 'svg' | 'html' | 'txt'} Extension */
/** @typedef {{name: string, about: string, file: Blob, extension: Extension, source?: Source}} Output */
/** @typedef {{process: Process, values: Values, request: string, outputs: Output[], report: Report, seconds: number}} Run */

/** What `observed` is, where no input `value` says so. @type {Record<string, Quantity>} */
const OBSERVED = {
  FloodMap: quantityOf('q_index'),
  FloodReduction: { title: 'Mean of 24 hours over the peak', unit: '' },
  FlowCurveKriging: quantityOf('q'),
  FlowCurveTransfer: { title: 'Flow over its mean', unit: '' },
  RainfallHazard: { title: 'Mean annual maximum', unit: 'mm' },
  RegionOfInfluence: quantityOf('lcv'),
};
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
  const [result, lower, upper] = ['result', 'lower', 'upper'].map((name) => outputNamed(run, name));
  if (result?.source?.tiff && lower && upper) result.source.limits = [lower.file, upper.file];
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
  const origin = {
    given: run.values,
    estimated: estimatedBy(run, name, kind),
    confidence: Number(run.report.settings?.confidence),
  };
  if (kind === 'raster')
    return { name, about, file, extension: 'tif', source: { ...tiffSource(title, 'Results', file), ...origin } };
  if (kind === 'features') {
    const caption = name === 'validation' ? (run.values.stations ? 'Rain stations' : 'Gauges') : undefined;
    const source = { ...geoJsonSource(title, 'Results', file), ...origin, caption };
    const isEmpty = file.size < SMALL_FILE && !(await source.features?.())?.features.length;
    return isEmpty ? undefined : { name, about, file, extension: 'geojson', source };
  }
  const text = await file.text();
  // Models of different values, or of duration curves and regimes, do not replace each other.
  const subject = run.report.settings?.value ?? run.report.settings?.kind;
  const source =
    name === 'model'
      ? { ...modelSource(subject ? `${title} of ${subject}` : title, 'Results', text), ...origin }
      : undefined;
  return { name, about, file, extension: extensionOf(text), source };
}

/** Stock GeoServer calls every document plain text. @param {string} text @returns {Extension} */
function extensionOf(text) {
  if (/^\s*<(!doctype )?html/i.test(text)) return 'html';
  if (/^\s*(<\?xml[^>]*>\s*)?<svg/.test(text)) return 'svg';
  return /^\s*[{[]/.test(text) ? 'json' : 'txt';
}

/** @param {Run} run @param {string} output @param {Parameter['kind']} kind @returns {Quantity | undefined} */
function estimatedBy({ process, report }, output, kind) {
  const settings = report.settings ?? {};
  if (kind !== 'raster') return settings.value ? quantityOf(String(settings.value)) : OBSERVED[process.name];
  if (process.name === 'RainfallReturnPeriod') return quantityOf('return_period');
  if (process.name !== 'RainfallHazard') return quantityOf(output);
  const depth = { title: `${settings.returnPeriod}-year rainfall in ${report.duration_h} h`, unit: 'mm' };
  return output === 'result' ? depth : part(depth, `${output} limit`);
}
