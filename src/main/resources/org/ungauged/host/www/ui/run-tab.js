// The choice of a process, its form, and the running of it.
import { exampleOf, isDemo } from '../data/demo.js';
import { execute, offer } from '../data/runs.js';
import { attempt, byId, el, fill, isCancellation, message, messageOf, options } from '../dom.js';
import { describe } from '../wps/processes.js';
import { Refusal } from '../wps/ows.js';
import { Form } from './form.js';
import { Progress } from './progress.js';
import { openTab } from './tabs.js';

/** @typedef {import('../data/runs.js').Run} Run */

const OUTCOMES = new Map([
  ['FileSizeExceeded', 'is over a limit of the server'],
  ['ServerBusy', 'found the server busy'],
  ['TimeLimitExceeded', 'ran out of time'],
]);
/** A process is under the first topic that its name fits. @type {[string, RegExp][]} */
const TOPICS = [
  ['Floods', /Flood|Hydrograph|GaugeStatistics|Homogeneity|RegionOfInfluence/],
  ['Rainfall', /Rainfall/],
  ['Flow curves', /FlowCurve/],
  ['Rivers and basins', /Network$|Catchments|SiteReport/],
  ['Any statistic', /./],
];

/** Each keeps what was typed into it. @type {Map<string, Form>} */
const forms = new Map();
const list = el('select', { id: 'process' });
const holder = el('div');
const outcome = el('div', { id: 'outcome' });
const runButton = el('button', { id: 'run-button', class: 'primary' }, 'Run');
const actions = el('div', {}, runButton);

/** @param {{name: string, title: string}[]} processes @param {(run: Run) => Promise<void>} present */
export async function startRunTab(processes, present) {
  const topicOf = (/** @type {string} */ name) => TOPICS.find(([, pattern]) => pattern.test(name))?.[0];
  fill(
    list,
    ...TOPICS.map(([label]) => {
      const members = processes.filter(({ name }) => topicOf(name) === label);
      return (
        members.length > 0 &&
        el(
          'optgroup',
          { label },
          ...options(
            members.map(({ name, title }) => [name, title]),
            'FloodMap',
          ),
        )
      );
    }),
  );
  list.addEventListener('change', () => attempt(showForm));
  await showForm();
  const welcome =
    isDemo() &&
    message(
      'news',
      'A simulated demo region',
      'Click on a river for its basin, floods and rainfall, or press Run to map the 100-year flood on every reach.',
    );
  const choice = el('div', { class: 'field choice' }, el('label', { for: 'process' }, 'Process'), list);
  const form = el(
    'form',
    {},
    el('div', { class: 'scroll' }, welcome, choice, holder),
    el('footer', {}, outcome, actions),
  );
  form.addEventListener('change', ({ target }) => target === list && welcome && welcome.remove());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (runButton.isConnected) submit(present);
  });
  fill(byId('run'), form);
}

/** @param {string} name */
export function isOffered(name) {
  return [...list.options].some(({ value }) => value === name);
}

/** @param {string} name of a process that is offered */
export async function openForm(name) {
  list.value = name;
  openTab('run');
  await showForm();
  list.focus();
}

async function showForm() {
  const name = list.value;
  fill(holder);
  fill(outcome);
  const process = await describe(name);
  const form = forms.get(name) ?? new Form(process, isDemo() ? exampleOf(name) : undefined);
  forms.set(name, form);
  if (list.value === name) fill(holder, form.element);
}

/** @param {(run: Run) => Promise<void>} present */
async function submit(present) {
  const form = forms.get(list.value);
  if (!form) return;
  const progress = new Progress();
  const hadFocus = document.activeElement === runButton;
  fill(outcome);
  fill(byId('notice'));
  fill(actions, progress.element);
  if (hadFocus) progress.cancelButton.focus();
  try {
    const run = await execute(form.process, form.read(), progress.follow());
    progress.update('Drawing', 100);
    offer(run);
    await attempt(() => present(run));
  } catch (error) {
    fill(
      outcome,
      isCancellation(error)
        ? message('news', 'Cancelled', 'The run was stopped on the server.')
        : message(
            'problem',
            `${form.process.name} ${OUTCOMES.get(error instanceof Refusal ? error.code : '') ?? 'could not run'}`,
            messageOf(error),
          ),
    );
    if (error instanceof Refusal) form.blame(error.input);
  } finally {
    const hasFocus = actions.contains(document.activeElement);
    fill(actions, runButton);
    if (hasFocus) runButton.focus();
  }
}
