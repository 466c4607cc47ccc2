import { quoted } from '../../../support/text.js';
import { addTo, countBefore } from '../grouping.js';
import { obstacle } from '../syntax/tokens.js';
import { isGroup, LONGEST_LIST, split, type Node } from '../syntax/tree.js';
import type { Budget } from './budget.js';

/** One arm of an `#if` that the file does not decide. */
export interface Branch {
  /** Where the arm ends, and where its `#endif` is. Infinity until they are reached. */
  end: number;
  readonly conditional: { end: number };
}

/** A `#define`, or without a body an `#undef`. */
export interface Macro {
  readonly name: string;
  readonly at: number;
  readonly parameters?: readonly string[];
  readonly body?: readonly Node[];
  readonly branch?: Branch;
}

/** Stands for a place that is not known, as when a macro's own body is read. */
export const ANYWHERE = Infinity;

const MOST_RIVALS = 16;
const LONGEST_EXPANSION = 8 * LONGEST_LIST;

function sameNodes(a: readonly Node[] = [], b: readonly Node[] = []): boolean {
  const same = (node: Node, other: Node | undefined): boolean =>
    node.text === other?.text && (!isGroup(node) || (isGroup(other) && sameNodes(node.items, other.items)));
  return a.length === b.length && a.every((node, index) => same(node, b[index]));
}

function holdsAt({ branch }: Macro, at: number): boolean {
  return at !== ANYWHERE && (!branch || at < branch.end);
}

function substitute(body: readonly Node[], values: ReadonlyMap<string, Node[]>, afford: Afford): Node[] {
  return body.flatMap((node) => {
    const value = values.get(node.text);
    if (!afford(value?.length ?? 1)) return [];
    return isGroup(node) ? { ...node, items: substitute(node.items, values, afford) } : (value ?? node);
  });
}

type Afford = (count: number) => boolean;

/** The preprocessor's definitions, each in force from its place in the file. */
export class Macros {
  readonly all: Macro[] = [];
  private readonly byName = new Map<string, Macro[]>();

  constructor(private readonly budget: Budget) {}

  add(macro: Macro): void {
    this.all.push(macro);
    addTo(this.byName, macro.name, macro);
  }

  /** The `#define` or `#undef` that is in force at a place however the file is built, if there is one. */
  certain(name: string, at: number): Macro | undefined {
    const macros = this.byName.get(name) ?? [];
    const latest = macros[countBefore(macros.length, (index) => macros[index]?.at, at) - 1];
    return latest && holdsAt(latest, at) ? latest : undefined;
  }

  /** Replaces macros by their text, as C does, so that `#define T 1 + 2` makes `T * 2` five. */
  expand(nodes: readonly Node[], at: number): readonly Node[] {
    if (this.all.length === 0) return nodes;
    let spent = 0;
    const afford: Afford = (count) => {
      spent += count;
      if (spent <= LONGEST_EXPANSION && !this.budget.spend(count)) spent = Infinity;
      return spent <= LONGEST_EXPANSION;
    };
    const expanded = this.expandWithin(nodes, at, [], afford);
    return afford(0) ? expanded : [obstacle('its macros expand to far too much', nodes[0]?.at ?? at)];
  }

  /** The definitions that may be in force at a place, latest first. */
  private rivals(name: string, at: number): Macro[] {
    const macros = this.byName.get(name) ?? [];
    const count = countBefore(macros.length, (index) => macros[index]?.at, at);
    const recent = macros.slice(Math.max(0, count - MOST_RIVALS), count).reverse();
    const certain = recent.findIndex((macro) => holdsAt(macro, at));
    const inOtherArm = ({ branch }: Macro): boolean =>
      !!branch && at >= branch.end && at < branch.conditional.end;
    return recent.slice(0, certain < 0 ? undefined : certain + 1).filter((macro) => !inOtherArm(macro));
  }

  private expandWithin(
    nodes: readonly Node[],
    at: number,
    active: readonly string[],
    afford: Afford,
  ): Node[] {
    let consumed: Node | undefined;
    return nodes.flatMap((node, index): Node | Node[] => {
      if (node === consumed || !afford(active.length > 0 ? 1 : 0)) return [];
      if (isGroup(node)) {
        const items = this.budget.deeper(() => this.expandWithin(node.items, at, active, afford));
        return items ? { ...node, items } : obstacle('it is nested too deeply', node.at);
      }
      const rivals = node.kind === 'name' ? this.rivals(node.text, at) : [];
      const macro = rivals.find(({ body }) => body);
      if (!macro?.body || active.includes(node.text)) return node;
      if (rivals.length > 1 && !afford(macro.body.length)) return [];
      if (
        rivals.length === MOST_RIVALS ||
        rivals.some(({ body }) => body !== macro.body && !sameNodes(body, macro.body))
      ) {
        return obstacle(`${quoted(node.text)} has competing definitions, chosen by #if`, macro.at);
      }

      let { body } = macro;
      if (macro.parameters) {
        const call = nodes[index + 1];
        if (!isGroup(call, '(')) return node;
        const given = this.budget.deeper(() =>
          split(call.items, ',').map((part) => this.expandWithin(part, at, active, afford)),
        );
        if (given?.length !== macro.parameters.length) return node;
        consumed = call;
        body = substitute(
          body,
          new Map(macro.parameters.map((name, place) => [name, given[place] ?? []])),
          afford,
        );
      }
      const expanded = this.budget.deeper(() => this.expandWithin(body, at, [...active, node.text], afford));
      return expanded ?? obstacle('its macros are nested too deeply', node.at);
    });
  }
}
