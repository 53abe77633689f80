// What a reader has chosen, and how the charts of a group share it.
import type { Filter } from '../../tables/intent.ts';
import type { LiveType } from '../attributes/settings.ts';
import type { Range } from '../attributes/spans.ts';

/** A place on a chart, and the rows behind it. */
export interface Choice {
  label: string;
  filters: Filter[];
}

export interface View {
  type?: LiveType;
  tab?: string;
  /** Each step down the `drill` columns. */
  trail: Choice[];
  /** A table's rows, or for a config, the ends of its axis. */
  zoom?: { filters: Filter[] } | { axis: string; min: number; max: number };
  /** It filters the others of the group, and not this chart. */
  picked?: Choice;
  /** Switched off in the legend. */
  hidden: string[];
}

export interface Search {
  text: string;
  columns: string[];
}

export interface Member {
  /** What it asks of the others. */
  filters: Filter[];
  range?: Range;
  redraw(): void;
  pointAt(label: string | undefined): void;
}

const groups = new Map<string | undefined, Group>();

export class Group {
  readonly members = new Set<Member>();
  /** Once a reader has chosen one. */
  chosenRange?: Range;
  /** With the columns that its box names. */
  search: Search = { text: '', columns: [] };

  /** A chart without a group's name is a group of its own. */
  static join(name: string | undefined, member: Member, signal: AbortSignal): Group {
    const group = groups.get(name) ?? new Group();
    if (name) groups.set(name, group);
    group.members.add(member);
    signal.addEventListener('abort', () => {
      group.members.delete(member);
      if (group.members.size === 0) groups.delete(name);
      group.redraw();
    });
    return group;
  }

  othersOf(member: Member): Member[] {
    return [...this.members].filter((other) => other !== member);
  }

  rangeFor(member: Member): Range | undefined {
    return this.chosenRange ?? [member, ...this.members].find(({ range }) => range)?.range;
  }

  redraw(): void {
    for (const member of this.members) member.redraw();
  }
}
