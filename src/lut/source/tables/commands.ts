import { opcodeName, sameBytes } from '../../../support/bytes.js';
import { quoted } from '../../../support/text.js';
import { bytesOf, unknown, type Unknown, type Value } from '../constants/value.js';
import { namesWaveform, roleOf, settingNamed, SOLOMON_TABLE, ULTRACHIP_TABLES } from './names.js';

/** Data for a register, as the source gives it. */
export interface Command {
  readonly register: number;
  readonly data: Value;
}

export type Registers = ReadonlyMap<number, Uint8Array>;

/** What a table turned out to hold. */
export interface Reading {
  readonly content: Uint8Array | Registers | Unknown;
  /** What the source states but `content` lacks, and why. */
  readonly omissions?: readonly Unknown[];
}

/** One group of a UC81xx table. Nothing shorter is a table, and no setting is as long. */
export const GROUP_BYTES = 6;

const SOLOMON = [SOLOMON_TABLE, 0x3f, 0x03, 0x04, 0x2c, 0x3a, 0x3b];
const ULTRACHIP = [...ULTRACHIP_TABLES, 0x01, 0x30, 0x82, 0x2a];
const FRAME_RATE = [0x30, 0x3a, 0x3b];

export function isUnknown(content: Reading['content']): content is Unknown {
  return 'reason' in content;
}

export function isTable({ register, data }: Command): boolean {
  const isLong = data.kind === 'list' && data.items.length >= GROUP_BYTES;
  return isLong && (register === SOLOMON_TABLE || ULTRACHIP_TABLES.includes(register));
}

function tableNamed(name: string): number | undefined {
  // Adafruit's headers call the VCOM table LUT1.
  if (/_LUT1$/.test(name)) return ULTRACHIP_TABLES[0];
  return roleOf(name)?.register ?? (namesWaveform(name) ? SOLOMON_TABLE : undefined);
}

/** The register that an opcode means. One defined in another file is known by its name alone. */
export function registerOf(opcode: Value | undefined, data?: Value): number | undefined {
  if (opcode?.kind === 'integer') return opcode.value;
  if (opcode?.kind === 'list' && opcode.items.length === 1) return registerOf(opcode.items[0], data);
  if (opcode?.kind !== 'unknown' || opcode.symbol === undefined) return undefined;
  const isShort = data?.kind === 'integer' || (data?.kind === 'list' && data.items.length < GROUP_BYTES);
  return settingNamed(opcode.symbol) ?? (isShort ? undefined : tableNamed(opcode.symbol));
}

/** The command that an opcode and its data make: none if the opcode is of no concern to a waveform. */
export function commandOf(opcode: Value | undefined, data: Value): Command[] {
  const register = registerOf(opcode, data);
  return register === undefined ? [] : [{ register, data }];
}

export function readFlat(data: Value): Reading {
  if (data.kind !== 'list') return { content: bytesOf([data]) };
  const { items, unknownSize, at } = data;
  const content = bytesOf(items);
  if (unknownSize === undefined) return { content };
  const reason = `its size, ${quoted(unknownSize)}, is not defined in this file, so only the ${items.length} bytes written out are used`;
  return { content, omissions: [unknown(reason, at)] };
}

/** The waveform that the commands set, or undefined if they set none. */
export function readCommands(commands: readonly Command[]): Reading | undefined {
  const table = commands.find(isTable);
  if (!table) return undefined;
  const family = table.register === SOLOMON_TABLE ? SOLOMON : ULTRACHIP;
  const registers = new Map<number, Uint8Array>();
  const omissions: Unknown[] = [];
  for (const { register, data } of commands.filter((command) => family.includes(command.register))) {
    const bytes = bytesOf(data.kind === 'list' ? data.items : [data]);
    if (isUnknown(bytes)) {
      // Most drivers set the frame rate far from the table, so one without it is no less usable than those.
      if (!FRAME_RATE.includes(register)) return { content: bytes };
      omissions.push(
        unknown(`the frame rate (${opcodeName(register)}) is left out, as ${bytes.reason}`, bytes.at),
      );
    } else if (!sameBytes(registers.get(register) ?? bytes, bytes)) {
      return { content: unknown(`register ${opcodeName(register)} is given two different values`, data.at) };
    } else if (bytes.length > 0) registers.set(register, bytes);
  }
  return { content: registers, omissions };
}
