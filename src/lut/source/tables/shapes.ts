import { byteList, list, unknown, type Fields, type List, type Value } from '../constants/value.js';
import {
  commandOf,
  GROUP_BYTES,
  isTable,
  isUnknown,
  readCommands,
  readFlat,
  type Command,
  type Reading,
} from './commands.js';
import {
  namesPicture,
  namesSequence,
  namesWaveform,
  roleOf,
  settingNamed,
  ULTRACHIP_TABLES,
} from './names.js';
import { streamIn } from './streams.js';

/** A table before it has a name of its own in the file. */
export interface Candidate extends Reading {
  readonly name: string;
  /** The function, class or variable that it is in, to tell it from a namesake. */
  readonly owner: string;
  readonly at: number;
  readonly members?: readonly Candidate[];
}

/** A value's name and what the code around it suggests. */
export interface Place extends Pick<Candidate, 'name' | 'owner' | 'at'> {
  /** Whether its name, or that of something it is in, speaks of waveforms. */
  readonly isNamed: boolean;
  /** Whether it is in a function, where short arrays are mostly a command's arguments. */
  readonly isLocal: boolean;
}

/** The SSD1608's table. */
export const SHORTEST_WHOLE_TABLE = 30;
/** Six tables of 60 bytes and their settings, with room to spare. */
const LONGEST_UNNAMED_TABLE = 512;
export const ULTRACHIP_TABLE_BYTES = { least: 42, most: 60 };

const isList = (value: Value): value is List => value.kind === 'list';

function candidate({ name, owner, at }: Place, reading: Reading | undefined): Candidate[] {
  return reading ? [{ name, owner, at, ...reading }] : [];
}

function inside(place: Place, name: string, at: number): Place {
  return { ...place, name, owner: place.name, at, isNamed: place.isNamed || namesWaveform(name) };
}

/** The registers that tables go to: by their names if each names a different one, else in register order. */
export function registersByName(names: readonly (string | undefined)[]): (number | undefined)[] {
  const named = names.map((name) => (name === undefined ? undefined : roleOf(name)?.register));
  const isInOrder = named.every(
    (register, index) => register === undefined || register === ULTRACHIP_TABLES[index],
  );
  return isInOrder ? names.map((_, index) => ULTRACHIP_TABLES[index]) : named;
}

/** The data of `{opcode, {data}, length}`, whose struct has room for more than is written. */
function cutTo(data: List, length: Value | undefined): Value {
  if (!length || (length.kind === 'integer' && length.value === data.items.length)) return data;
  if (length.kind === 'unknown') return length;
  const mismatch = unknown(`its length does not match its ${data.items.length} bytes`, length.at);
  if (length.kind !== 'integer' || length.value < 0 || length.value > 0xff) return mismatch;
  if (data.items.slice(length.value).some((item) => item.kind !== 'integer' || item.value !== 0))
    return mismatch;
  const zeros = byteList(new Array<number>(length.value).fill(0), data.at);
  return isList(zeros) ? list([...data.items, ...zeros.items].slice(0, length.value), data.at) : zeros;
}

/** A struct or tuple of an opcode, its data and perhaps their length. */
function stepIn(value: Value): { readonly commands: Command[]; readonly isTable: boolean } | undefined {
  const isStruct =
    value.kind === 'fields' &&
    value.fields.some(({ key }) => key.kind === 'text' && /^(cmd|command|op(code)?|reg)$/i.test(key.text));
  const [opcode, ...rest] = isStruct
    ? value.fields.map((field) => field.value)
    : isList(value)
      ? value.items
      : [];
  const data = rest.find(isList);
  const others = rest.filter((item) => item !== data);
  if (!opcode || isList(opcode) || rest.length > 2 || others.some(isList)) return undefined;
  if (!data)
    return rest.length === 1 && rest[0]
      ? { commands: commandOf(opcode, rest[0]), isTable: false }
      : undefined;
  const commands = commandOf(opcode, data);
  return {
    commands: commands.map(({ register }) => ({ register, data: cutTo(data, others[0]) })),
    isTable: commands.some(isTable),
  };
}

function readSteps(values: readonly Value[]): Reading | undefined {
  const steps = values.flatMap((value) => stepIn(value) ?? []);
  const table = steps.find((step) => step.isTable)?.commands[0];
  if (table?.data.kind === 'unknown') return { content: table.data };
  return table && readCommands(steps.flatMap((step) => step.commands));
}

/** Five or six tables side by side, one for each register. */
function readTuple({ items }: List, { name }: Place): Reading | undefined {
  const { least, most } = ULTRACHIP_TABLE_BYTES;
  const tables = items
    .filter(isList)
    .filter((table) => table.items.length >= least && table.items.length <= most);
  // `lut_ww[5][42]` is five choices for one register.
  if (tables.length !== items.length || items.length < 5 || items.length > 6 || roleOf(name))
    return undefined;
  const registers = registersByName(tables.map(({ alias }) => alias));
  const commands = tables.flatMap((data, index) => {
    const register = registers[index];
    return register === undefined ? [] : { register, data };
  });
  return commands.length === tables.length ? readCommands(commands) : undefined;
}

function couldBeTable({ items }: List, { content }: Reading, place: Place): boolean {
  const { length } = items;
  if (place.isNamed || roleOf(place.name)) {
    return (
      items.some((item) => item.kind !== 'text') &&
      (length >= GROUP_BYTES || (length > 1 && !isUnknown(content) && namesWaveform(place.name)))
    );
  }
  const numbers = items.filter((item) => item.kind === 'integer');
  if (
    length > LONGEST_UNNAMED_TABLE ||
    numbers.length < length / 2 ||
    numbers.every(({ value }) => value === 0)
  )
    return false;
  return (
    length >= SHORTEST_WHOLE_TABLE || (length % GROUP_BYTES === 0 && !place.isLocal && !isUnknown(content))
  );
}

function inFlatList(value: List, place: Place): Candidate[] {
  const stream = streamIn(value);
  if (stream?.holdsWaveform) return candidate(place, readCommands(stream.commands));
  if (stream && namesSequence(place.name) && !namesWaveform(place.name)) return [];
  const reading = readFlat(value);
  return couldBeTable(value, reading, place) ? candidate(place, reading) : [];
}

function inList(value: List, place: Place): Candidate[] {
  const { items, at } = value;
  if (!items.some((item) => isList(item) || item.kind === 'fields')) return inFlatList(value, place);
  const whole = readSteps([value]) ?? readSteps(items) ?? readTuple(value, place);
  if (whole) return candidate(place, whole);

  const rows = items.filter(isList).map((row) => row.items);
  const width = rows[0]?.length ?? 0;
  if (
    rows.length === items.length &&
    width < SHORTEST_WHOLE_TABLE &&
    rows.every((row) => row.length === width)
  ) {
    const flat = list(rows.flat(), at);
    const isPlain = isList(flat) && flat.weight === flat.items.length + 1;
    if (isPlain) return place.isNamed || roleOf(place.name) ? inFlatList(flat, place) : [];
  }
  return items.flatMap((item, index) => {
    const name = items.length === 1 ? place.name : `${place.name}[${index}]`;
    return isList(item) && item.items.length < SHORTEST_WHOLE_TABLE && item.weight === item.items.length + 1
      ? []
      : inPart(item, { ...place, name, at: item.at });
  });
}

/** A struct or dictionary with a field for each register. */
function readFields({ fields }: Fields): Reading | undefined {
  const commands = fields.flatMap(({ key, value: data }) => {
    if (key.kind !== 'text') return commandOf(key, data);
    const register = settingNamed(key.text) ?? roleOf(key.text)?.register;
    const isNumberForTable = data.kind === 'integer' && ULTRACHIP_TABLES.includes(register ?? 0);
    return register === undefined || isNumberForTable ? [] : { register, data };
  });
  const tables = commands.filter(isTable);
  const isSet =
    tables.filter(({ data }) => isList(data) && data.items.length <= ULTRACHIP_TABLE_BYTES.most).length >= 3;
  const isByOpcode = fields.some(({ key }) => key.kind === 'integer') && tables.length === 1;
  return isSet || isByOpcode ? readCommands(commands) : undefined;
}

function inFields(value: Fields, place: Place): Candidate[] {
  const whole = readSteps([value]) ?? readFields(value);
  if (whole) return candidate(place, whole);
  return value.fields.flatMap(({ key, value: part, at }, index) => {
    const label = key.kind === 'text' ? key.text : key.kind === 'unknown' ? key.symbol : undefined;
    const name = label ?? `${place.name}[${key.kind === 'integer' ? key.value : index}]`;
    const inner = inside(place, name, at);
    if (part.kind !== 'unknown') return inPart(part, inner);
    return inner.isNamed && part.symbol === undefined ? candidate(inner, { content: part }) : [];
  });
}

/** A part that only refers to a table is left to that table's own declaration. */
function inPart(value: Value, place: Place): Candidate[] {
  return isList(value) && value.alias !== undefined ? [] : tablesIn(value, place);
}

/** The tables that a value is or holds. */
export function tablesIn(value: Value, place: Place): Candidate[] {
  if (namesPicture(place.name)) return [];
  if (isList(value)) return inList(value, place);
  return value.kind === 'fields' ? inFields(value, place) : [];
}
