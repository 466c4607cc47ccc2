import { list, type Value } from '../constants/value.js';
import { addTo, groupBy } from '../grouping.js';
import type { Call } from '../outline/outline.js';
import type { Program } from '../outline/program.js';
import { namesIn } from '../outline/scope.js';
import { isGroup, split, type Node } from '../syntax/tree.js';
import { commandOf, GROUP_BYTES, isTable, readCommands, registerOf, type Command } from './commands.js';
import { namesCommandSender, namesSender, namesWaveform, ULTRACHIP_TABLES } from './names.js';
import { SHORTEST_WHOLE_TABLE, tablesIn, type Candidate } from './shapes.js';

/** Where a table is sent to a register. */
export interface Sending {
  readonly register: number;
  readonly at: number;
}

function holdsLiteral(node: Node): boolean {
  if (!isGroup(node)) return node.kind === 'string' && node.text.length > GROUP_BYTES;
  return (node.text !== '(' && node.items.length > 2) || node.items.some(holdsLiteral);
}

function argumentsOf({ parentheses: { items, at }, scope }: Call, program: Program): Value[] {
  return split(items, ',').map((nodes) => program.evaluate(nodes, nodes[0]?.at ?? at, scope));
}

/** `send(opcode, data)`, with perhaps a bus in front and a length between, or `send(opcode, 1, 2)`. */
function commandIn(values: readonly Value[]): Command[] {
  const index = values.slice(0, 2).findIndex((value) => registerOf(value) !== undefined);
  const rest = values.slice(index + 1);
  if (index < 0 || !rest[0]) return [];
  return commandOf(values[index], rest.find((value) => value.kind === 'list') ?? list(rest, rest[0].at));
}

/** The tables written out in calls that run together. */
function tablesInRun(calls: readonly Call[], program: Program): Candidate[] {
  const literal = calls.filter(({ parentheses }) => holdsLiteral(parentheses));
  const byCallee = groupBy(calls, ({ callee }) => callee);
  return [...groupBy(literal, ({ callee }) => callee)].flatMap(([callee, withLiterals]) => {
    const [{ scope, parentheses }] = withLiterals as [Call];
    const place = {
      name: scope.name || callee,
      owner: scope.parent?.name ?? '',
      at: parentheses.at,
      isLocal: true,
    };
    const isSender = namesSender(callee) || namesWaveform(callee);
    const commands = isSender
      ? (byCallee.get(callee) ?? []).flatMap((call) => commandIn(argumentsOf(call, program)))
      : [];
    const written = commands.find((command) => isTable(command) && !('alias' in command.data));
    const reading = written && readCommands(commands);
    if (reading) return { name: place.name, owner: place.owner, at: written.data.at, ...reading };

    const isWhole = (value: Value): boolean =>
      value.kind === 'fields' ||
      (namesSender(callee) &&
        value.kind === 'list' &&
        value.alias === undefined &&
        value.items.length >= SHORTEST_WHOLE_TABLE);
    const values = withLiterals.flatMap((call) => argumentsOf(call, program)).filter(isWhole);
    return values.flatMap((value) => tablesIn(value, { ...place, at: value.at, isNamed: false }));
  });
}

/** The tables that have no name, but are passed straight to a call. Each takes its function's name. */
export function passedTables(program: Program): Candidate[] {
  const runs = groupBy(program.outline.calls, ({ run }) => run);
  return [...runs.values()].flatMap((calls) => tablesInRun(calls, program));
}

/** For each name, the UC81xx table registers that the code sends it to. */
export function sendings(program: Program): Map<string, Sending[]> {
  const byName = new Map<string, Sending[]>();
  let register: number | undefined;
  for (const { callee, parentheses, scope } of program.outline.calls) {
    const [opcode = [], ...data] = split(parentheses.items, ',');
    const isCommand = namesCommandSender(callee);
    if (isCommand) register = registerOf(program.evaluate(opcode, parentheses.at, scope));
    if (register === undefined || !ULTRACHIP_TABLES.includes(register) || !namesSender(callee)) continue;
    for (const { text, at } of namesIn(isCommand ? data.flat() : parentheses.items))
      addTo(byName, text, { register, at });
  }
  return byName;
}
