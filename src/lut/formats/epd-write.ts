import { hexByte, sameBytes, toHex } from '../../support/bytes.js';
import { printable } from '../../support/text.js';
import { analyse } from '../analysis.js';
import { requiredUcTables, settingRegisters, Ssd, ssdLayoutOf, Uc, ucTableBytes } from '../layouts.js';
import { BLANK_GROUP, hasContent, rowsOf, type Group, type Row } from '../rows.js';
import { codeText, GROUP_RATE, readSettings, settingsOf } from '../settings.js';
import { powerSetting, type Waveform } from '../waveform.js';

export const EPD_MAGIC = 'epd-waveform';
export const EPD_VERSION = 1;

/** The commands that have no words of their own in the format. */
const RAW_REGISTERS: Readonly<Record<number, string>> = {
  [Ssd.EndOption]: 'end option: 22 is normal, 07 holds the last level',
  [Uc.LutOption]: 'the groups with all gates on',
  [Uc.KwOption]: 'the groups that run when there is no red',
  [Uc.EndVoltage]: 'VCOM and border after the last group',
};

/** A command from the codes of its fields, in the order of its bytes. */
export function registerFromCodes(cmd: number, codes: readonly number[]): Uint8Array {
  return cmd === Uc.PowerSetting ? powerSetting(codes) : Uint8Array.from(codes);
}

const line = (key: string, value: string): string => `${key.padEnd(11)} ${value}`;
const cells = (values: readonly (string | number)[]): string =>
  values.map((value) => String(value).padEnd(7)).join(' ');
const commented = (text: string, comment?: string): string =>
  comment ? `${text} # ${comment}` : text.trimEnd();

function headerLines({ name, description, controller, purpose, red }: Waveform): string[] {
  const text = (key: string, value?: string): string[] =>
    value?.trim() ? [line(key, printable(value).trim())] : [];
  return [
    `${EPD_MAGIC} ${EPD_VERSION}`,
    ...text('name', name),
    ...text('description', description),
    line('controller', controller),
    ...text('purpose', purpose),
    line('inks', red ? 'black white red' : 'black white'),
  ];
}

function settingLines({ controller, registers }: Waveform): string[] {
  const readings = readSettings(controller, registers);
  return [...settingRegisters(controller).keys()].flatMap((cmd) => {
    const data = registers.get(cmd);
    if (!data) return [];
    const fields = readings.filter(({ setting }) => setting.cmd === cmd);
    const words = fields.map(({ setting, code }) => [setting.key, codeText(setting, code)] as const);
    const codes = fields.map(({ code }) => code);
    const complete = fields.length === settingsOf(controller).filter((each) => each.cmd === cmd).length;
    if (complete && sameBytes(registerFromCodes(cmd, codes), data)) return words.map((pair) => line(...pair));
    const meaning = RAW_REGISTERS[cmd] ?? words.map((pair) => pair.join(' ')).join(', ');
    return [commented(line('register', `${hexByte(cmd)} ${toHex(data, ' ')}`), meaning)];
  });
}

/** The UC8179 tables whose presence or length the reader would not assume. */
function lengthLines({ registers, red }: Waveform, rows: readonly Row[]): string[] {
  return rows.flatMap(({ key, cmd }) => {
    const length = registers.get(cmd)?.length ?? 0;
    const usual = requiredUcTables(red).includes(cmd) && length === ucTableBytes(cmd, red);
    return usual || cmd === Ssd.Table ? [] : [line('length', `${key} ${length}`)];
  });
}

function commonest<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item | undefined {
  const count = (item: Item): number => items.filter((other) => keyOf(other) === keyOf(item)).length;
  return items.toSorted((a, b) => count(b) - count(a))[0];
}

const timingText = ({ frames, runs }: Group): string => `frames ${frames.join(' ')} runs ${runs}`;

/** The lines that only Solomon groups have, where they differ from the default. */
function optionLines({ rateCode, pairRuns, gatesOn }: Group, usualRate: number): string[] {
  const pairs = ['ab', 'cd'].filter((_, pair) => gatesOn[pair]);
  return [
    ...(rateCode === usualRate ? [] : [line('  rate', codeText(GROUP_RATE, rateCode))]),
    ...(pairRuns.every((runs) => runs === 1) ? [] : [line('  pair-runs', pairRuns.join(' '))]),
    ...(pairs.length === 0 ? [] : [line('  gates-on', pairs.join(' '))]),
  ];
}

function groupLines(waveform: Waveform, rows: readonly Row[], usualRate: number): string[] {
  const labels = new Map(analyse(waveform).rows.map(({ key, label }) => [key, label]));
  const blankRuns = ssdLayoutOf(waveform.controller) ? 1 : 0;
  return (rows[0]?.groups ?? []).flatMap((_, index) => {
    const groupOf = (row: Row): Group => row.groups[index] ?? BLANK_GROUP;
    const shared = commonest(rows.map(groupOf), timingText) ?? BLANK_GROUP;
    const head = ['', `group ${index}`, ...optionLines(shared, usualRate)];
    if (!rows.map(groupOf).some((group) => hasContent(group) || group.runs !== blankRuns)) {
      return head.length > 2 ? head : [];
    }
    const levelLines = rows.map((row) => {
      const levels = cells(groupOf(row).levels.map((level) => row.levelNames[level] ?? ''));
      const own = timingText(groupOf(row)) === timingText(shared) ? '' : ` ${timingText(groupOf(row))}`;
      return commented(line(`  ${row.key}`, levels + own), labels.get(row.key));
    });
    return [
      ...head,
      line('  runs', String(shared.runs)),
      line('  frames', cells(shared.frames).trimEnd()),
      ...levelLines,
    ];
  });
}

/** The waveform in our own format, from which `parseEpdWaveform` gets the same bytes. */
export function epdText(waveform: Waveform): string {
  const rows = rowsOf(waveform);
  const usualRate = commonest(rows[0]?.groups ?? [], ({ rateCode }) => rateCode)?.rateCode ?? 0;
  const settings = [
    ...settingLines(waveform),
    ...(ssdLayoutOf(waveform.controller)?.groupRates ? [line('rate', codeText(GROUP_RATE, usualRate))] : []),
    ...lengthLines(waveform, rows),
    ...(waveform.reserved ? [commented(line('reserved', toHex(waveform.reserved, ' ')), 'never sent')] : []),
  ];
  const lines = [
    ...headerLines(waveform),
    ...(settings.length > 0 ? ['', ...settings] : []),
    ...groupLines(waveform, rows, usualRate),
  ];
  return `${lines.join('\n')}\n`;
}
