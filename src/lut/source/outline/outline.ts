import { CONDITIONAL } from '../constants/preprocess.js';
import { addTo } from '../grouping.js';
import type { Language } from '../syntax/language.js';
import { MEMBER_OF } from '../syntax/tokens.js';
import { INDENT, isGroup, split, type Group, type Node } from '../syntax/tree.js';
import { enclosing, newScope, scopeAfter, variablesOf, type Declaration, type Scope } from './scope.js';
import { targetOf, writtenNames, type Target } from './target.js';

/** A place where a variable, or part of one, is changed. */
export interface Change {
  readonly name: string;
  readonly at: number;
  readonly scope: Scope;
}

export interface Call {
  readonly callee: string;
  readonly parentheses: Group;
  readonly scope: Scope;
  /** Calls with the same number are in one block and one `case`, so they run together. */
  readonly run: number;
}

/** What a file declares, changes and calls, each in the file's order. */
export interface Outline {
  readonly file: Scope;
  readonly declarations: readonly Declaration[];
  readonly changes: readonly Change[];
  readonly calls: readonly Call[];
}

export const SELF = /^(self|this|cls|Self)$/;

const ASSIGNS = /^:?=$/;
const UPDATES = /^((<<|>>|\/\/|\*\*|[-+*/%&|^])=|\+\+|--)$/;
const CHANGING_METHOD =
  /^(append|extend\w*|insert|pop|push|remove|reverse|sort|clear|update|fill|set|splice|(un)?shift|swap|copy_from_slice|copyWithin|\w+_mut)$/;
const CHANGING_FUNCTION =
  /(^|_)(memcpy|memset|memmove|copy|fill|swap|patch|scale|adjust|modify|build|generate|compute|pack_into|readinto)/i;

/** Nothing that names a function or a variable is longer. */
const LONGEST_HEAD = 64;

class Outliner implements Outline {
  readonly file = newScope('file', '');
  readonly declarations: Declaration[] = [];
  readonly changes: Change[] = [];
  readonly calls: Call[] = [];
  private readonly owners = new Map<string, Scope>();
  private guards = 0;
  private runs = 0;

  constructor(private readonly language: Language) {}

  /** `bracket` is the one that the nodes stand in. */
  walk(nodes: readonly Node[], scope: Scope, bracket: string, firstRun = ++this.runs): void {
    let run = firstRun;
    let start = 0;
    let inList = bracket === 'const';
    const headBefore = (end: number): Node[] => nodes.slice(Math.max(start, end - LONGEST_HEAD), end);
    nodes.forEach((node, index) => {
      const { text } = node;
      if (text === 'case' || text === '=>') run = ++this.runs;
      if (text === CONDITIONAL || /^cfg(_attr)?$/.test(text)) this.guards++;
      if (node.kind === 'number') return;

      if (ASSIGNS.test(text) || this.isBraceInitialiser(nodes, index, headBefore)) {
        const head = headBefore(index);
        const value = this.valueFrom(nodes, isGroup(node) ? index : index + 1, bracket);
        const target = targetOf(
          head.slice(head.findLastIndex((part) => ASSIGNS.test(part.text)) + 1),
          this.language,
          inList || text === ':=',
        );
        if (target) this.assign(target, value, scope, bracket);
        else if (head[0]?.text !== '.') this.change(writtenNames(head), scope);
        inList ||= target?.declares === true && this.language !== 'go';
      } else if (UPDATES.test(text)) {
        const operand = /^(\+\+|--)$/.test(text) ? nodes.slice(index + 1, index + 2) : [];
        this.change(writtenNames([...headBefore(index), ...operand]), scope);
      } else if (node.kind === 'name') this.keyword(nodes, index, scope);

      if (isGroup(node)) this.enter(node, headBefore(index), scope, run);
      if (text === ';' || text === '{' || text === INDENT || node.kind === 'obstacle') start = index + 1;
      if (text === ',' && this.commaSeparates(bracket)) start = index + 1;
      if (text === ';') inList = bracket === 'const';
    });
  }

  /** In Python and Go a comma joins the names or values of one assignment. */
  private commaSeparates(bracket: string): boolean {
    return this.language === 'python' ? bracket !== INDENT : this.language !== 'go';
  }

  /** C++'s `uint8_t wave[] {1, 2}`, `std::array<uint8_t, 2> wave{1, 2}` and `const int hold{3}`. */
  private isBraceInitialiser(
    nodes: readonly Node[],
    index: number,
    headBefore: (end: number) => Node[],
  ): boolean {
    if (this.language !== 'c' || !isGroup(nodes[index], '{') || !/^[;,]$/.test(nodes[index + 1]?.text ?? ''))
      return false;
    return !headBefore(index).some(({ text }) =>
      /^(=|\(|class|struct|union|enum|namespace|return)$/.test(text),
    );
  }

  private valueFrom(nodes: readonly Node[], start: number, bracket: string): Node[] {
    const ends = (text: string): boolean =>
      text === ';' ||
      text === 'return' ||
      ASSIGNS.test(text) ||
      (text === ',' && this.commaSeparates(bracket));
    let end = start;
    while (!ends(nodes[end]?.text ?? ';')) end++;
    const value = nodes.slice(start, end);
    const isTuple = this.language === 'python' && value.some((node) => node.text === ',');
    return isTuple ? [{ kind: 'group', text: '(', at: value[0]?.at ?? 0, items: value }] : value;
  }

  private keyword(nodes: readonly Node[], index: number, scope: Scope): void {
    const { text, at } = nodes[index] ?? { text: '', at: 0 };
    if (text === 'return' || (text === 'default' && nodes[index - 1]?.text === 'export')) {
      const value = this.valueFrom(nodes, index + 1, INDENT);
      this.declarations.push({ name: scope.name || text, at, scope, nodes: value });
    } else if (/^(global|nonlocal|del)$/.test(text) && this.language === 'python') {
      const rest = split(nodes.slice(index + 1, index + LONGEST_HEAD), ';')[0] ?? [];
      this.change(writtenNames(rest), text === 'del' ? scope : (scope.parent ?? scope));
    } else if (text === 'mut' && nodes[index - 1]?.text === '&')
      this.change(nodes.slice(index + 1, index + 2), scope);
  }

  private change(names: readonly Node[], scope: Scope): void {
    for (const { text, at } of names) this.changes.push({ name: text, at, scope });
  }

  private declare(declaration: Declaration): void {
    if (declaration.home) addTo(declaration.home.names, declaration.name, declaration);
    this.declarations.push(declaration);
  }

  private assign(target: Target, nodes: readonly Node[], scope: Scope, bracket: string): void {
    const { name, owner, sizes, declares } = target;
    if (owner === '') return;
    const home = bracket === '(' ? undefined : this.homeOf(target, scope);
    const isAssignment = !declares && this.language !== 'javascript';
    this.declare({
      name: name.text,
      at: name.at,
      scope,
      home,
      nodes,
      sizes,
      isAssignment,
      guards: this.guards,
    });
    if (!home && !declares) this.change([name], scope);
  }

  /** The scope in which the target's name is then found. */
  private homeOf({ name, owner, declares }: Target, scope: Scope): Scope {
    const outwards = (test: (outer: Scope) => boolean): Scope => enclosing(scope, test) ?? this.file;
    if (owner === undefined) {
      if (this.language === 'python') return outwards(({ kind }) => kind !== 'block');
      return declares ? scope : outwards(({ kind, names }) => kind === 'container' || names.has(name.text));
    }
    if (SELF.test(owner)) return outwards(({ kind }) => kind === 'container');
    const home = this.owners.get(owner) ?? newScope('container', owner, this.file);
    this.owners.set(owner, home);
    return home;
  }

  private enter(group: Group, header: readonly Node[], scope: Scope, run: number): void {
    const last = header.at(-1);
    if (group.text !== '{' && group.text !== INDENT) {
      if (group.text === '(' && last?.kind === 'name') this.call(last.text, group, header, scope, run);
      const isDeclarationList = this.language === 'go' && /^(const|var)$/.test(last?.text ?? '');
      this.walk(group.items, scope, isDeclarationList ? 'const' : '(', run);
      return;
    }
    const inner = scopeAfter(header, scope);
    if (header.some(({ text }) => text === 'enum')) {
      this.enumerate(group, inner);
      return;
    }
    for (const { text, at } of variablesOf(header, inner)) {
      this.declare({ name: text, at, scope: inner, home: inner, nodes: [] });
    }
    this.walk(group.items, inner, this.language === 'python' && group.text === '{' ? '(' : INDENT);
  }

  private call(callee: string, parentheses: Group, header: readonly Node[], scope: Scope, run: number): void {
    this.calls.push({ callee, parentheses, scope, run });
    if (CHANGING_METHOD.test(callee) && header.at(-2)?.text === '.') {
      const receiver = header.slice(0, -2);
      const start = receiver.findLastIndex((node) => node.kind === 'symbol' && !MEMBER_OF.test(node.text));
      this.change(writtenNames(receiver.slice(start + 1)), scope);
    } else if (CHANGING_FUNCTION.test(callee)) {
      this.change(writtenNames(split(parentheses.items, ',')[0] ?? []), scope);
    }
  }

  /** A member without a value is one more than the member before it. */
  private enumerate({ items }: Group, scope: Scope): void {
    let implicit = (at: number): Node[] => [{ kind: 'number', text: '0', at }];
    for (const member of split(items, ',')) {
      const name = member.find((node) => node.kind === 'name');
      if (!name) continue;
      const { text, at } = name;
      const equals = member.findIndex((node) => node.text === '=');
      const guard = member.filter((node) => node.kind === 'obstacle');
      this.declare({
        name: text,
        at,
        scope,
        home: scope,
        nodes: equals < 0 ? [...guard, ...implicit(at)] : member.slice(equals + 1),
      });
      implicit = () => [...guard, name, { kind: 'symbol', text: '+', at }, { kind: 'number', text: '1', at }];
    }
  }
}

export function outline(nodes: readonly Node[], language: Language): Outline {
  const outliner = new Outliner(language);
  outliner.walk(nodes, outliner.file, INDENT);
  return outliner;
}
