import { sameBytes } from '../../../support/bytes.js';
import { makesZeros } from '../constants/conversions.js';
import { CONDITIONAL } from '../constants/preprocess.js';
import { computed, unknown, type Unknown, type Value } from '../constants/value.js';
import { addTo } from '../grouping.js';
import { referenceIn, type Program } from '../outline/program.js';
import { inFunction, type Declaration } from '../outline/scope.js';
import { isGroup, type Node } from '../syntax/tree.js';
import { namesPicture, namesWaveform, roleOf } from './names.js';
import { SHORTEST_WHOLE_TABLE, tablesIn, type Candidate, type Place } from './shapes.js';

/** The tables of one declaration. */
export interface Declared {
  readonly declaration: Declaration;
  readonly tables: readonly Candidate[];
}

/** Whether the nodes could spell a list or compute one, as opposed to a number or another variable. */
function hasBulk(nodes: readonly Node[]): boolean {
  return nodes.some((node) => isGroup(node) || node.kind === 'string' || node.kind === 'obstacle');
}

function holdsManyNumbers(node: Node): boolean {
  if (!isGroup(node) || node.text === '(') return false;
  const numbers = node.items.filter((item) => item.kind === 'number').length;
  return numbers >= SHORTEST_WHOLE_TABLE && numbers <= 10 * SHORTEST_WHOLE_TABLE;
}

/** `bytearray(42)` and `new Uint8Array(42)` are room for a table that is filled in later. */
function isEmptyBuffer(nodes: readonly Node[], value: Value): boolean {
  const [callee, size] = nodes.slice(-2);
  const isCall = nodes.length <= 3 && makesZeros(callee?.text ?? '') && callee?.text !== 'bytes';
  if (!isCall || !isGroup(size, '(') || hasBulk(size.items)) return false;
  return value.kind === 'list' && value.alias === undefined;
}

/** A second name counts beside the first or in a set; elsewhere it is a variable that picks a table. */
function isOwnTable(declaration: Declaration, program: Program): boolean {
  const { name, nodes, scope, home, isMacro } = declaration;
  const path = referenceIn(nodes);
  if (!path) return hasBulk(nodes) && !namesPicture(name);
  if (!home && !isMacro) return false;
  if (roleOf(name) && namesWaveform(name)) return true;
  return !isMacro && !inFunction(scope) && program.lookUp(path, scope)?.[0]?.home === home;
}

function isFunction(nodes: readonly Node[]): boolean {
  return nodes.some(({ text }) => /^(function|func|lambda|=>|require|import)$/.test(text));
}

function tablesOf(declaration: Declaration, program: Program): Candidate[] {
  const { name, at, scope, home, nodes, isMacro } = declaration;
  const place: Place = {
    name,
    at,
    owner: (scope.name || home?.name) ?? '',
    isNamed: namesWaveform(name),
    isLocal: inFunction(scope),
  };
  const value = program.initialValue(declaration);
  if (value.kind !== 'unknown' && !isEmptyBuffer(nodes, value)) return tablesIn(value, place);

  const isRole = roleOf(name) !== undefined && (value.kind !== 'unknown' || !place.isLocal);
  const isMeantAsTable =
    (place.isNamed || isRole) &&
    !isFunction(nodes) &&
    !(isMacro && nodes[0]?.text !== '{' && !nodes.some(holdsBraces));
  if (!isMeantAsTable && !nodes.some(holdsManyNumbers)) return [];
  return [{ name, at, owner: place.owner, content: value.kind === 'unknown' ? value : computed(at) }];
}

function holdsBraces(node: Node): boolean {
  return isGroup(node) && node.items.some((item) => isGroup(item, '{'));
}

function sameTables(a: readonly Candidate[], b: readonly Candidate[]): boolean {
  const [first, second] = [a[0]?.content, b[0]?.content];
  return (
    a.length === 1 &&
    b.length === 1 &&
    first instanceof Uint8Array &&
    second instanceof Uint8Array &&
    sameBytes(first, second)
  );
}

function spoil({ declaration, tables }: Declared, content: Unknown): Declared {
  return { declaration, tables: tables.map(({ name, owner, at }) => ({ name, owner, at, content })) };
}

/** What is left of the declarations of one name in one scope once their effect on each other is counted. */
function reconcile(namesakes: readonly Declared[], program: Program): Declared[] {
  const [first] = namesakes.filter(({ tables }) => tables.length > 0);
  if (!first) return [];
  const changedAt = program.changeTo(first.declaration);
  const rivals = namesakes.filter(
    ({ declaration }) => declaration.guards !== first.declaration.guards && !declaration.isAssignment,
  );
  const rival = rivals.find(({ tables }) => !sameTables(tables, first.tables));
  if (rival) return [spoil(first, unknown(CONDITIONAL, rival.declaration.at))];

  const rework = namesakes.find(
    ({ declaration }) =>
      declaration.at > first.declaration.at &&
      program.initialValue(declaration).kind === 'unknown' &&
      hasBulk(declaration.nodes),
  );
  const at = changedAt ?? rework?.declaration.at;
  const kept = rivals.length > 0 ? [first] : namesakes.filter((declared) => declared !== rework);
  if (at === undefined) return kept;
  return kept.map((declared) => spoil(declared, unknown('it is changed here, after its declaration', at)));
}

/** The tables that are given a name by a declaration, an assignment, a macro or a `return`. */
export function declaredTables(declarations: readonly Declaration[], program: Program): Declared[] {
  const byName = new Map<unknown, Declared[]>();
  for (const declaration of declarations) {
    const tables = isOwnTable(declaration, program) ? tablesOf(declaration, program) : [];
    const { name, home, isMacro } = declaration;
    addTo(byName, isMacro ? name : (home?.names.get(name) ?? declaration), { declaration, tables });
  }
  return [...byName.values()].flatMap((namesakes) => reconcile(namesakes, program));
}
