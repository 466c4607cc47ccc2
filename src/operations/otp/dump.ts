import type { Chip } from '../../bus/step.js';
import * as ssd from '../../controllers/ssd/otp.js';
import * as uc from '../../controllers/uc/otp.js';
import { otpBytes } from '../../otp/dump-file.js';
import { alignDump } from '../../otp/uc-map.js';
import { controllerName } from '../../panels/panel.js';
import { EpdError } from '../../support/errors.js';
import type { Session } from '../session/session.js';

export interface Dump {
  readonly bytes: Uint8Array;
  /** Why the bytes may not be the OTP's as they stand. */
  readonly doubt: string | null;
  /** False if address 0 could not be found in what the chip sent. */
  readonly aligned: boolean;
}

async function readOnce(session: Session, chip: Chip): Promise<Dump | undefined> {
  const { controller } = session.claim.panel;
  if (controller === 'uc8179') {
    await session.wake();
    const { revision, stream } = await session.ask(uc.dumpOtp(chip, otpBytes(controller)));
    const { bytes, dummyBytes } = alignDump(stream, revision);
    const doubt =
      'No check code lines up with the revision that 0x70 gives, so the dump may start one byte early.';
    return { bytes, doubt: dummyBytes === null ? doubt : null, aligned: dummyBytes !== null };
  }
  const bytes = await session.askIfPossible(ssd.dumpOtp(controller, otpBytes(controller)));
  const standing =
    controller === 'ssd1683'
      ? 'rests on one public report'
      : `is unconfirmed on the ${controllerName(controller)}`;
  return (
    bytes && {
      bytes,
      doubt: `Dumping the OTP through RAM (0x31, then 0x27) ${standing}.`,
      aligned: true,
    }
  );
}

/** Reads one chip's OTP twice, with a reset between. Undefined if the chip does not give it up. */
export async function dumpIfPossible(session: Session, chip: Chip): Promise<Dump | undefined> {
  await session.status(chip);
  const first = await readOnce(session, chip);
  const second = first && (await readOnce(session, chip));
  if (!first) return undefined;
  const differing = first.bytes.filter((byte, address) => byte !== second?.bytes[address]).length;
  if (differing === 0) return first;
  throw new EpdError(
    'check-failed',
    `Two reads of chip ${chip}'s OTP differ in ${differing} of ${first.bytes.length} bytes.`,
    'a lower --spi-hz, or shorter wires.',
  );
}

export async function dump(session: Session, chip: Chip): Promise<Dump> {
  const found = await dumpIfPossible(session, chip);
  if (found) return found;
  throw new EpdError(
    'no-answer',
    `This ${controllerName(session.claim.panel.controller)} did not copy its OTP into RAM when sent 0x31, so it cannot be dumped.`,
    '`epd read-otp --waveform FILE`, which reads one table at a time.',
  );
}
