import { quoted } from '../../../support/text.js';
import type { Budget } from '../constants/budget.js';
import { evaluate, fieldOf, sizeIn } from '../constants/evaluate.js';
import { ANYWHERE, type Macros } from '../constants/macros.js';
import { fill, type Context } from '../constants/operators.js';
import { integer, tooLong, unknown, weightOf, type Value } from '../constants/value.js';
import { groupBy } from '../grouping.js';
import type { Language } from '../syntax/language.js';
import { MEMBER_OF } from '../syntax/tokens.js';
import type { Node } from '../syntax/tree.js';
import { SELF, type Outline } from './outline.js';
import { enclosing, type Declaration, type Scope } from './scope.js';

/** Arduino's names for bytes in binary. */
const BINARY_NAME = /^B[01]{1,8}$/;

/** The parts of `wave`, `&wave`, `self.wave` or `waves[1]`; undefined for any other expression. */
export function referenceIn(nodes: readonly Node[]): string[] | undefined {
  const path = nodes.filter((node, index) => (index === 0 ? node.text !== '&' : node.text !== '['));
  const fits = (node: Node, index: number): boolean =>
    index % 2 === 0 ? node.kind === 'name' : MEMBER_OF.test(node.text);
  if (path.length % 2 === 0 || !path.every(fits)) return undefined;
  return path.filter((node) => node.kind === 'name').map((node) => node.text);
}

/** Gives the names in a file their values, where no run of the program could give them others. */
export class Program {
  private readonly members: Map<string, Declaration[]>;
  private readonly membersByOwner: Map<string, Declaration[]>;
  private readonly values = new Map<Declaration, Value>();
  /** Where each group of declarations of one name is first changed. */
  private readonly changed = new Map<readonly Declaration[], number>();

  constructor(
    readonly outline: Outline,
    private readonly language: Language,
    private readonly macros: Macros,
    private readonly budget: Budget,
  ) {
    const members = outline.declarations.filter(({ home }) => home?.kind === 'container');
    this.members = groupBy(members, ({ name }) => name);
    this.membersByOwner = groupBy(members, ({ home, name }) => `${home?.name ?? ''}.${name}`);
    for (const { name, at, scope } of outline.changes) {
      // What stands before the name is not tracked, so it may be a member as well as a variable.
      this.markChanged(this.visible(name, scope), at);
      this.markChanged(this.members.get(name), at);
    }
    this.markOriginals();
  }

  /** The declarations that a name may mean in a scope. */
  lookUp(path: readonly string[], scope: Scope): readonly Declaration[] | undefined {
    const [name = '', owner] = path.toReversed();
    if (owner === undefined) return this.visible(name, scope) ?? this.members.get(name);
    if (!SELF.test(owner)) return this.membersByOwner.get(`${owner}.${name}`);
    const home = enclosing(scope, ({ kind }) => kind === 'container') ?? this.outline.file;
    return home.names.get(name) ?? this.members.get(name);
  }

  /** The value as written, whatever happens to it later. */
  initialValue(declaration: Declaration): Value {
    const { name, at, scope, nodes, sizes = [], isMacro } = declaration;
    let value = this.values.get(declaration);
    if (value) return value;
    this.values.set(declaration, unknown(`${quoted(name)} is defined by itself`, at));
    const context = this.contextOf(scope);
    const expand = (some: readonly Node[]): readonly Node[] =>
      this.macros.expand(some, isMacro ? ANYWHERE : at);
    const lengths = sizes.map((size) => sizeIn({ ...size, items: [...expand(size.items)] }, context));
    value =
      nodes.length === 0
        ? unknown(`${quoted(name)} is a variable`, at)
        : fill(evaluate(expand(nodes), at, context), lengths, context);
    this.values.set(declaration, value);
    return value;
  }

  /** Where the program changes what a declaration holds, if it does. */
  changeTo({ name, home }: Declaration): number | undefined {
    const groups = [home?.names.get(name), home?.kind === 'container' ? this.members.get(name) : undefined];
    return groups.map((group) => group && this.changed.get(group)).find((at) => at !== undefined);
  }

  evaluate(nodes: readonly Node[], at: number, scope: Scope): Value {
    return evaluate(this.macros.expand(nodes, at), at, this.contextOf(scope));
  }

  private contextOf(scope: Scope): Context {
    return {
      language: this.language,
      budget: this.budget,
      resolve: (path, at) => this.resolve(path, at, scope),
    };
  }

  private visible(name: string, scope: Scope): Declaration[] | undefined {
    // A Python method does not see its class's names.
    const isHidden = (outer: Scope): boolean =>
      this.language === 'python' && outer.kind === 'container' && outer !== scope;
    return enclosing(scope, (outer) => outer.names.has(name) && !isHidden(outer))?.names.get(name);
  }

  private markChanged(group: readonly Declaration[] | undefined, at: number): void {
    if (group && !this.changed.has(group)) this.changed.set(group, at);
  }

  /** A change made through an alias or a pointer is a change to the original. */
  private markOriginals(): void {
    // The loop also visits the entries that it adds.
    for (const [group, at] of this.changed) {
      for (const { nodes, scope } of group) {
        const path = referenceIn(nodes);
        const original = path && this.lookUp(path, scope)?.[0];
        if (original) this.markChanged(original.home?.names.get(original.name), at);
      }
    }
  }

  private resolve(path: readonly string[], at: number, scope: Scope): Value {
    const name = path.at(-1) ?? '';
    const [declaration, rival] = this.lookUp(path, scope) ?? [];
    if (!declaration) return this.undeclared(path, at, scope);
    if (rival) return unknown(`${quoted(name)} is set in more than one place`, rival.at);
    if (declaration.isAssignment) return unknown(`${quoted(name)} is a variable`, declaration.at);
    const changedAt = this.changeTo(declaration);
    if (changedAt !== undefined)
      return unknown(`${quoted(name)} is changed when the program runs`, changedAt);

    const value = this.initialValue(declaration);
    if (!this.budget.spend(weightOf(value) - 1)) return tooLong(at);
    if (value.kind === 'unknown') return unknown(value.reason, value.at);
    return value.kind === 'list' ? { ...value, alias: name } : value;
  }

  private undeclared(path: readonly string[], at: number, scope: Scope): Value {
    const name = path.at(-1) ?? '';
    const owner = path.slice(0, -1);
    if (this.language === 'c' && BINARY_NAME.test(name)) return integer(parseInt(name.slice(1), 2), at);
    if (owner.length > 0 && this.lookUp(owner, scope)?.[0]?.nodes.length) {
      return fieldOf(this.resolve(owner, at, scope), name, at);
    }
    return {
      ...unknown(`${quoted(path.join('.'))} is not a constant defined in this file`, at),
      symbol: name,
    };
  }
}
