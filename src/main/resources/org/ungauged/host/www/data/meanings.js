// What the outputs of a run are estimates of, which neither WPS nor their files can say.
import { brief, part, quantityOf } from './quantities.js';

/** @typedef {import('./quantities.js').Quantity} Quantity */
/** @typedef {import('./runs.js').Run} Run */

/** What `observed` is, where no input `value` says so. @type {Record<string, Quantity>} */
const OBSERVED = {
  FloodMap: quantityOf('q_index'),
  FloodReduction: { title: 'Mean of 24 hours over the peak', unit: '' },
  FlowCurveKriging: quantityOf('q'),
  FlowCurveTransfer: { title: 'Flow', unit: '× mean flow', relative: ['q', 'q95'] },
  RegionOfInfluence: quantityOf('lcv'),
};
/** The columns that best show a result that is neither an `estimate` nor a design flood. @type {Record<string, string[]>} */
const MAIN_COLUMNS = {
  Catchments: ['area_km2'],
  FloodReduction: ['b'],
  FlowCurveKriging: ['q_mean'],
  FlowCurveTransfer: ['q95'],
  FlowCurves: ['q_mean'],
  GaugeStatistics: ['q_index'],
  Homogeneity: ['discordancy'],
  LinkNetwork: ['area_km2'],
  RainfallAtSite: ['idf_a'],
  RainfallDownscaling: ['mean_mm'],
  RainfallReturnPeriod: ['period'],
  RiverNetwork: ['strahler'],
};
const RAIN_MAXIMUM = { title: 'Mean annual maximum', unit: 'mm' };
const RAIN_PARAMETERS = [
  ['a', 'mm'],
  ['n', ''],
  ['theta', 'h'],
  ['L-CV', ''],
  ['L-CA', ''],
].map(([title, unit]) => ({ title, unit }));

/** @param {Run} run @param {string} output @returns {Partial<import('./sources.js').Source>} */
export function meaningOf(run, output) {
  const { settings = {}, dem } = run.report;
  const isRain = run.process.name.startsWith('Rainfall');
  return {
    caption: output === 'validation' ? (isRain ? 'Rain stations' : 'Gauges') : undefined,
    estimated: isRain ? RAIN_MAXIMUM : estimatedIn(run, output),
    bands: bandsOf(run, output),
    confidence: Number(settings.confidence),
    cellM: dem && Math.max(dem.cell_width_m, dem.cell_height_m),
  };
}

/** @param {Run} run @param {string} output */
function estimatedIn({ process, report: { settings = {}, unit } }, output) {
  if (settings.value) return quantityOf(String(settings.value));
  // The validation of transferred curves stays over the mean.
  return unit === 'that of q_mean' && output !== 'validation' ? quantityOf('q') : OBSERVED[process.name];
}

/** The columns by which to colour a run's result, the best first. @param {Run} run */
export function mainColumns({ process, report: { settings = {} } }) {
  if (MAIN_COLUMNS[process.name]) return MAIN_COLUMNS[process.name];
  if (settings.value) return [String(settings.resultColumn ?? 'estimate')];
  const floods = [settings.returnPeriod].flat().map((period) => `q${period}`.replace('.', '_'));
  return [...floods.filter((column) => column === 'q100'), ...floods.reverse(), 'lcv'];
}

/** @param {Run} run @param {string} output @returns {Quantity[]} */
function bandsOf(run, output) {
  if (output === 'lower' || output === 'upper')
    return bandsOf(run, 'result').map((band) => part(band, `${output} limit`));
  if (run.process.name === 'RainfallHazard' && output === 'parameters') return RAIN_PARAMETERS;
  if (run.process.name === 'RainfallReturnPeriod') return [quantityOf('period')];
  if (run.process.name === 'RainfallDownscaling') {
    const periods = [...new Set([run.report.settings?.returnPeriod].flat().map(Number))].sort((a, b) => a - b);
    return periods.map((period) => ({ title: `${period}-year daily rainfall`, unit: 'mm' }));
  }
  if (output !== 'result' || !run.report.bands) return [quantityOf(output)];
  const [what, unit] =
    run.report.settings?.quantity === 'INTENSITY' ? ['intensity over', 'mm/h'] : ['rainfall in', 'mm'];
  return run.report.bands.map(({ period, duration_h: hours }) => ({
    title: `${period}-year ${what} ${brief(hours)} h`,
    unit,
  }));
}
