// The inputs with which each process runs on the demo region, as its form is first filled in.
import { serverLayer, sources, sourcesIn } from './sources.js';

/** @typedef {import('../wps/execute.js').Values} Values */

const DESCRIPTORS = ['area_km2', 'map_mm'];
const RAIN = { stations: '@rain-stations', maxima: '@rain-maxima', dem: '@dem' };
/** A name after @ is a layer's. @type {Record<string, Record<string, string | string[]>>} */
const EXAMPLES = {
  AlongStream: { gauges: '@gauges', targets: '@catchments', rivers: '@rivers', descriptors: DESCRIPTORS },
  Catchments: { dem: '@dem', outlets: '@gauges' },
  CompareMethods: { gauges: '@gauges', descriptors: DESCRIPTORS, folds: '5' },
  DesignHydrograph: { peak: '850', b: '0.056', c: '0.56', r: '0.68' },
  FloodMap: { gauges: '@gauges', dem: '@dem', channelArea: '5' },
  FloodQuantiles: { sites: '@gauges' },
  FloodReduction: { series: '@hourly-flows', gauges: '@gauges', targets: '@rivers' },
  FlowCurveKriging: { gauges: '@gauges', series: '@daily-flows', points: '25' },
  FlowCurveTransfer: { gauges: '@gauges', series: '@daily-flows', targets: '@catchments' },
  FlowCurves: { series: '@daily-flows', gauges: '@gauges', points: '25' },
  GaugeStatistics: { maxima: '@flood-maxima', gauges: '@gauges' },
  Homogeneity: { gauges: '@gauges', maxima: '@flood-maxima' },
  LinkNetwork: { rivers: '@rivers', gauges: '@gauges' },
  NetworkKriging: { gauges: '@gauges', targets: '@catchments', rivers: '@rivers', descriptors: DESCRIPTORS },
  RainfallAtSite: { ...RAIN, targets: '@gauges' },
  RainfallReturnPeriod: { ...RAIN, duration: '24' },
  RainfallHazard: RAIN,
  RainfallDownscaling: { monthly: '@monthly-rain', stations: '@rain-stations', series: '@daily-rain', dem: '@dem' },
  RegionOfInfluence: { gauges: '@gauges', maxima: '@flood-maxima', descriptors: DESCRIPTORS },
  RegionalRegression: { gauges: '@gauges', descriptors: DESCRIPTORS, targets: '@rivers' },
  RiverNetwork: { dem: '@dem' },
  SiteReport: { dem: '@dem' },
  TopKriging: { gauges: '@gauges', value: 'runoff_mm', targets: '@catchments', rivers: '@rivers' },
};
const LAYERS = ['dem', 'rivers', 'catchments', 'gauges', 'flood-maxima', 'rain-stations'];

/** Only from the workspace that holds the Piedmont gauges too, which marks the demo's. @param {string} name */
function demoLayer(name) {
  const wanted = serverLayer('piedmont-gauges')?.name.replace('piedmont-gauges', name);
  return sources.find((source) => source.origin === 'Server' && source.name === wanted);
}

export function isDemo() {
  return LAYERS.every(demoLayer);
}

/** Nothing if the server lacks one of its layers. @param {string} process @returns {Values | undefined} */
export function exampleOf(process) {
  /** @type {Values} */
  const values = {};
  for (const [input, given] of Object.entries(EXAMPLES[process] ?? {})) {
    const found = [given].flat().flatMap((text) => (text.startsWith('@') ? (demoLayer(text.slice(1)) ?? []) : text));
    if (!found.length) return undefined;
    values[input] = found;
  }
  return EXAMPLES[process] && values;
}

/** Whether a source is the demo's, or was made of nothing else. @param {import('./sources.js').Source} source @returns {boolean} */
export function isOfDemo(source) {
  if (source.given) return Object.values(source.given).flatMap(sourcesIn).every(isOfDemo);
  const simulated = Object.values(EXAMPLES)
    .flatMap(Object.values)
    .flat()
    .filter((text) => text.startsWith('@'));
  return isDemo() && simulated.some((name) => demoLayer(name.slice(1)) === source);
}
