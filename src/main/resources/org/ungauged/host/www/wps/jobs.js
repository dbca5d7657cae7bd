// Submits an Execute document, follows the job, and dismisses it when the user cancels.
import { executeDocument } from './execute.js';
import { all, childText, getFile, getXml, postXml, queryOf } from './ows.js';

/** @typedef {import('./processes.js').Process} Process */
/** @typedef {import('./execute.js').Values} Values */
/**
 * @typedef {object} JobOptions
 * @property {string[]} [only] the outputs that are wanted; by default all
 * @property {AbortSignal} [signal]
 * @property {(task: string, percent?: number) => void} [onProgress]
 */

const FIRST_POLL_MS = 60;
const SLOWEST_POLL_MS = 700;

/**
 * Outputs are fetched at once, since GeoServer keeps them for five minutes only.
 * @param {Process} process @param {Values} values @param {JobOptions} options
 * @returns {Promise<{request: string, outputs: Map<string, Blob>}>}
 */
export async function runJob(process, values, { only, signal, onProgress = () => {} } = {}) {
  onProgress('Sending the inputs');
  const request = await executeDocument(
    process,
    values,
    process.outputs.filter(({ name }) => only?.includes(name) ?? true),
  );
  signal?.throwIfAborted();
  // This request is never aborted: without its answer we could not dismiss the job that it starts.
  const answer = await follow(await postXml(request), signal, onProgress);
  onProgress('Fetching the results', 100);
  const outputs = await Promise.all(
    all(answer, 'Output').map(async (output) => {
      const link = all(output, 'Reference')[0]?.getAttribute('href');
      const file = link ? await getFile(queryOf(link), signal) : new Blob([childText(output, 'Data')]);
      return /** @type {const} */ ([childText(output, 'Identifier'), file]);
    }),
  );
  signal?.throwIfAborted();
  return { request, outputs: new Map(outputs) };
}

/** @param {Element} answer @param {AbortSignal | undefined} signal @param {NonNullable<JobOptions['onProgress']>} onProgress */
async function follow(answer, signal, onProgress) {
  const status = queryOf(answer.getAttribute('statusLocation') ?? '');
  for (
    let wait = FIRST_POLL_MS;
    !all(answer, 'ProcessSucceeded').length;
    wait = Math.min(wait * 1.3, SLOWEST_POLL_MS)
  ) {
    const [started] = all(answer, 'ProcessStarted');
    if (started) onProgress(started.textContent || 'Running', Number(started.getAttribute('percentCompleted')));
    else onProgress('Waiting for the server');
    await new Promise((resolve) => setTimeout(resolve, wait));
    if (signal?.aborted) {
      status.set('request', 'Dismiss');
      // A dismissed job answers as one that failed.
      await getXml(status).catch(() => {});
      signal.throwIfAborted();
    }
    answer = await getXml(status);
  }
  return answer;
}
