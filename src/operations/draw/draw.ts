import type { InkSet } from '../../image/options.js';
import { Ink, type Picture } from '../../image/picture.js';
import { hasRed, type Mode } from '../../panels/panel.js';
import { sameBytes } from '../../support/bytes.js';
import { withClaim, type Claim, type Connection } from '../session/connection.js';
import type { Shown } from '../session/memory.js';
import { writeRecords } from '../session/records.js';
import { inSession, type Session } from '../session/session.js';
import { virtualPanelOf } from '../session/virtual-panel.js';
import {
  inOperatingRange,
  outOfRangeMessage,
  refuseMissingSensor,
  type Temperature,
} from '../temperature.js';
import { FALLBACKS, partialFallback, type Fallback } from './fallback.js';
import {
  chooseRecipe,
  drivesEveryPixel,
  FACTORY,
  standingTables,
  timeoutFor,
  waveformOf,
  type Recipe,
} from './recipe.js';
import { refresh } from './refresh.js';
import type { Table, TableRequest } from './tables.js';

export interface DrawOptions {
  readonly mode: Mode | undefined;
  readonly lut: TableRequest | undefined;
  readonly temperature: Temperature | undefined;
  readonly ifChanged: boolean;
  readonly verify: boolean;
}

/** Scripts depend on these fields. */
export interface Drawn {
  readonly panel: string;
  /** Null when no refresh was needed, as are `transport`, `waveform` and `refreshMs`. */
  readonly mode: Mode | null;
  readonly refreshed: boolean;
  /** Why a partial refresh became a full one. */
  readonly fallback: Fallback | null;
  readonly transport: string | null;
  /** `factory`, or the table's source. */
  readonly waveform: string | null;
  readonly refreshMs: number | null;
  readonly partialCount: number;
}

export interface DrawOutcome {
  readonly drawn: Drawn;
  /** What the virtual panel shows. Real glass cannot be seen. */
  readonly virtualGlass: () => Picture | undefined;
}

interface Job extends DrawOptions {
  readonly recipe: Recipe;
  readonly standing: readonly Table[];
}

function inverse(picture: Picture): Picture {
  return { ...picture, pixels: picture.pixels.map((ink) => (ink === Ink.Black ? Ink.White : Ink.Black)) };
}

/** Decides between the partial refresh that was asked for and a full one, and says why. */
function decide(
  claim: Claim,
  job: Job,
  picture: Picture,
  shown: Shown | undefined,
): { recipe: Recipe; fallback: Fallback | null } {
  const { panel, memory, reporter } = claim;
  const history = {
    shown: memory.reliable ? shown : undefined,
    unfinished: memory.state.unfinished,
    nowMs: Date.now(),
  };
  const fallback = job.recipe.mode === 'partial' ? partialFallback(panel, picture, history) : undefined;
  if (!fallback) return { recipe: job.recipe, fallback: null };
  // With no --mode it is the table that was asked for, and it is sent wherever it can draw the picture.
  if (job.mode === undefined && !hasRed(panel)) {
    reporter.warn(
      `This is a partial waveform, and a full refresh is due: ${FALLBACKS[fallback]}. --mode partial would insert one.`,
    );
    return { recipe: job.recipe, fallback: null };
  }
  reporter.note(`Using a full refresh: ${FALLBACKS[fallback]}.`);
  return { recipe: chooseRecipe(panel, 'full', undefined, job.standing), fallback };
}

function explain({ panel, reporter }: Claim, { mode, table }: Recipe, job: Job): void {
  const remembered = job.standing.find(({ origin }) => origin === 'write-lut');
  if (remembered && table === remembered) {
    reporter.note(
      `Resending the remembered waveform ${table.source}; \`epd write-lut --factory\` forgets it.`,
    );
  } else if (job.recipe.table?.origin === 'argument' && table !== job.recipe.table) {
    reporter.note(`${job.recipe.table.source} is a partial waveform, so this full refresh does without it.`);
  } else if (remembered && table?.origin !== 'argument') {
    reporter.note(
      `The remembered waveform ${remembered.source} is a ${remembered.purpose} one, so this ${mode} refresh does without it.`,
    );
  }
  if (mode === 'grey' && table && table.waveform.purpose !== 'grey') {
    reporter.warn(
      'Drivers order the rows of a grey table in different ways. `epd lut show --purpose grey` names the order that epd uses.',
    );
  }
  const extra = mode === 'full' || table ? undefined : panel.modes[mode];
  if (extra?.caveat) reporter.note(`The ${mode} mode depends on the batch. ${extra.caveat}`);
  if (extra?.slotCelsius !== undefined && job.temperature !== undefined) {
    reporter.warn(
      `--temperature has no effect: the ${mode} waveform is selected by a temperature of its own.`,
    );
  } else if (typeof job.temperature === 'number' && !inOperatingRange(panel, job.temperature)) {
    reporter.warn(outOfRangeMessage(panel, job.temperature));
  }
}

async function show(session: Session, job: Job, picture: Picture): Promise<Drawn> {
  const { claim } = session;
  const { panel, memory } = claim;
  // Finds out whether state can be written, since a partial refresh must not trust a file that cannot be kept true.
  if (job.recipe.mode === 'partial') memory.update({});
  const shown = job.recipe.mode === 'partial' || session.driver.family === 'uc' ? memory.shown() : undefined;
  const { recipe, fallback } = decide(claim, job, picture, shown);
  explain(claim, recipe, job);

  const { mode } = recipe;
  const known = memory.reliable && shown?.mode !== 'grey' ? shown?.picture : undefined;
  const previous = known ?? (mode === 'partial' ? inverse(picture) : undefined);
  const partialCount = mode === 'partial' ? (shown?.partialCount ?? 0) + 1 : 0;
  const fullRefreshAtMs = mode === 'partial' ? (shown?.fullRefreshAtMs ?? 0) : Date.now();
  const order = {
    mode,
    picture,
    previous,
    temperature: job.temperature,
    verify: job.verify,
    ...(await waveformOf(panel, recipe)),
  };
  const refreshMs = await refresh(session, order, () =>
    memory.endRefresh(
      drivesEveryPixel(recipe) ? { picture, mode, partialCount, fullRefreshAtMs } : undefined,
    ),
  );

  const waveform = recipe.table?.source ?? FACTORY;
  return {
    panel: panel.id,
    mode,
    refreshed: true,
    fallback,
    transport: session.transport.name,
    waveform,
    refreshMs,
    partialCount,
  };
}

async function skip(claim: Claim, { picture, partialCount }: Shown): Promise<DrawOutcome> {
  await writeRecords(claim, { trace: [], glassBefore: picture });
  const nothing = {
    mode: null,
    refreshed: false,
    fallback: null,
    transport: null,
    waveform: null,
    refreshMs: null,
  };
  return { drawn: { panel: claim.panel.id, ...nothing, partialCount }, virtualGlass: () => undefined };
}

/**
 * Shows pictures one after another, and reports on the last. High voltage is off and every chip asleep afterwards.
 * @param render makes the pictures, once the mode has settled which inks there are.
 */
export async function draw(
  connection: Connection,
  options: DrawOptions,
  render: (inks: InkSet) => Promise<readonly Picture[]>,
): Promise<DrawOutcome> {
  const { panel } = connection;
  const { lut } = options;
  refuseMissingSensor(panel, options.temperature);
  const given =
    lut && lut.source !== FACTORY
      ? await (await import('./tables.js')).loadTable(connection, lut, 'argument')
      : undefined;

  return withClaim(connection, async (claim) => {
    const standing = await standingTables(claim, lut);
    const job = { ...options, standing, recipe: chooseRecipe(panel, options.mode, given, standing) };
    const [first, ...rest] = await render(
      job.recipe.mode === 'grey' ? 'grey' : hasRed(panel) ? 'black-white-red' : 'black-white',
    );

    if (!first) throw new Error('There is no picture to draw.');

    // A chip that `init` left awake still has to be put to sleep.
    const shown =
      options.ifChanged && rest.length === 0 && !claim.memory.state.awake ? claim.memory.shown() : undefined;
    if (shown && sameBytes(shown.picture.pixels, first.pixels)) {
      claim.memory.update({});
      if (claim.memory.reliable) return skip(claim, shown);
    }

    const timeoutMs = await timeoutFor(claim, job.recipe);
    return inSession({ ...claim, timeoutMs }, { needsRead: false }, async (session) => {
      let drawn = await show(session, job, first);
      for (const picture of rest) drawn = await show(session, job, picture);
      return { drawn, virtualGlass: () => virtualPanelOf(session.transport)?.glass() };
    });
  });
}
