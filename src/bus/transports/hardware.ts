import { EpdError } from '../../support/errors.js';
import { attempt } from '../host/attempt.js';
import { type Host, surveyHost } from '../host/survey.js';
import type { Transport, Wiring } from '../transport.js';
import { planLinux } from './linux.js';
import { PinTransport } from './pin-transport.js';
import type { Plan } from './port.js';
import { planRpio } from './rpio.js';

export type HardwareChoice = 'auto' | Plan['name'];

/** Each transport's plan for this host, or why it has none, worked out when first asked for. */
export type Candidates = Record<Plan['name'], () => Plan | EpdError>;

const VIRTUAL_HINT = 'add --virtual to use a simulated panel.';

export function candidatesFor(host: Host, wiring: Wiring): Candidates {
  const lazily = (plan: typeof planRpio): (() => Plan | EpdError) => {
    let outcome: Plan | EpdError | undefined;
    return () => (outcome ??= attempt(() => plan(host, wiring)));
  };
  return { rpio: lazily(planRpio), linux: lazily(planLinux) };
}

function withHints(error: EpdError, message: string, hints: readonly (string | undefined)[]): EpdError {
  const distinct = [...new Set(hints)].flatMap((hint) => hint?.replace(/\.?$/, '.') ?? []);
  return new EpdError(error.code, message, distinct.join(' Or ') || undefined);
}

function neitherWorks(rpio: EpdError, linux: EpdError): EpdError {
  if (linux.code === 'bus-in-use' || linux.code === 'usage') return linux;
  return withHints(
    linux.code === 'no-hardware' ? rpio : linux,
    `No transport can reach a panel from here. ${rpio.message} For the linux transport: ${linux.message.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}`,
    [linux.hint, rpio.hint, VIRTUAL_HINT],
  );
}

/** `auto` prefers rpio, which can always read. */
export function choosePlan(choice: HardwareChoice, candidates: Candidates): Plan | EpdError {
  const first = candidates[choice === 'auto' ? 'rpio' : choice]();
  if (!(first instanceof EpdError)) return first;
  const otherName = choice === 'linux' ? 'rpio' : 'linux';
  const other = candidates[otherName]();
  if (choice === 'auto') return other instanceof EpdError ? neitherWorks(first, other) : other;
  if (first.code === 'bus-in-use' || first.code === 'usage') return first;
  const wayOut = other instanceof EpdError ? VIRTUAL_HINT : `use --transport ${otherName}, which works here.`;
  return withHints(first, first.message, [first.hint, wayOut]);
}

/** Opens real hardware, or fails before any pin has moved. The caller holds the bus lock. */
export async function openHardware(
  choice: HardwareChoice,
  wiring: Wiring,
  { needsRead }: { readonly needsRead: boolean },
): Promise<Transport> {
  const plan = choosePlan(choice, candidatesFor(surveyHost(wiring), wiring));
  if (plan instanceof EpdError) throw plan;
  if (needsRead && plan.reads instanceof EpdError) throw plan.reads;
  return PinTransport.open(plan, wiring);
}
