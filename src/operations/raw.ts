import { refuseBurns } from '../bus/guard.js';
import { readWhenIdle, waitUntilIdle, type Chip, type Step } from '../bus/step.js';
import type { FamilyDriver } from '../controllers/driver.js';
import { driverFor } from '../controllers/index.js';
import type { Panel } from '../panels/panel.js';
import { hexByte, opcodeName, toHex } from '../support/bytes.js';
import { EpdError } from '../support/errors.js';
import type { Connection } from './session/connection.js';
import { withSession } from './session/session.js';

export interface RawRead {
  readonly chip: Chip;
  readonly cmd: string;
  readonly data: string;
}

/** Adds the waits that a script may leave out, so that no command meets a busy chip. */
function withWaits(driver: FamilyDriver, steps: readonly Step[]): { steps: Step[]; endsAsleep: boolean } {
  let asleep = false;
  const expand = (step: Step, index: number): readonly Step[] => {
    if (step.op === 'reset') {
      asleep = false;
      return driver.wake;
    }
    if (step.op === 'cmd') asleep ||= driver.isSleep(step.cmd, step.data);
    // A sleeping Solomon chip holds BUSY for ever.
    if (asleep) return step.op === 'wait' ? [] : [step];
    if (step.op === 'read' && !step.answerOnly && driver.answersWhenIdle(step.cmd)) {
      return readWhenIdle(step.cmd, step.length, `command ${opcodeName(step.cmd)}`, step.chip);
    }
    if (step.op !== 'cmd' || steps[index + 1]?.op === 'wait') return [step];
    return [step, waitUntilIdle(`command ${opcodeName(step.cmd)}`)];
  };
  return { steps: steps.flatMap(expand), endsAsleep: asleep };
}

function forChipsOf(panel: Panel, steps: readonly Step[]): Step[] {
  return steps.map((step) => {
    if (panel.chips.length > 1 || !('chip' in step)) return step;
    if (step.chip === 1)
      throw new EpdError('usage', `A step is for chip 1, but ${panel.id} has only chip 0.`);
    return { ...step, chip: 0 };
  });
}

/** Sends the user's own steps. High voltage is off afterwards, whatever they did. */
export async function sendRaw(connection: Connection, script: readonly Step[]): Promise<RawRead[]> {
  const driver = driverFor(connection.panel);
  const { steps, endsAsleep } = withWaits(driver, forChipsOf(connection.panel, script));
  refuseBurns(driver.family, steps);
  const reads = steps.filter((step) => step.op === 'read');
  const mayPowerOn = steps.some((step) => 'cmd' in step && driver.mayPowerOn(step.cmd));

  return withSession(connection, { needsRead: reads.length > 0 }, async (session) => {
    await session.wakeIfAsleep();
    // Their answers come late and cannot be asked for twice, so the line is tried first.
    for (const { chip, answerOnly } of reads) if (answerOnly) await session.status(chip);
    if (mayPowerOn) session.claim.memory.update({ shown: null });
    const replies = await session.runner.run(steps);

    if (endsAsleep) await session.run([...driver.wake, ...driver.sleep]);
    else {
      if (mayPowerOn) await session.run(driver.powerOff);
      await session.leaveAsFound();
    }
    return reads.map(({ chip, cmd }, index) => ({
      chip,
      cmd: hexByte(cmd),
      data: toHex(replies[index] ?? new Uint8Array()),
    }));
  });
}
