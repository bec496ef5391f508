// One panel of a chart, in Graphviz's language.
import {
  flattened,
  isWithin,
  type OutlinedState,
  type OutlinedTransition,
} from '../simulator/statechart/outline.js';
import { attributes, COLOURS, DEFAULTS, labelLines, lines, quoted, table } from './dot-text.js';
import { entryAndExit, labelOf, lastKey, type Label } from './labels.js';
import { titleOf, type Panel } from './panels.js';

const BOX_WIDTH = 32;
const LABEL_WIDTH = 24;
const TITLE_WIDTH = 90;
const REGIONS_PER_ROW = 4;
const MOST_EXITS_NAMED = 4;

/** The ids of states and transitions that are to stand out, as never reached. */
export type Marks = ReadonlySet<string>;

/** In the SVG, a box has the id `s:PATH`, and an arrow `t:` and the ids of its transitions, separated by blanks. */
export function dotOf(panel: Panel, marks: Marks = new Set()): string {
  return new PanelWriter(panel, marks).graph();
}

interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly ids: string[];
  readonly labels: Label[];
}

class PanelWriter {
  private readonly top: OutlinedState;
  /** The states that are drawn, by path. */
  private readonly shown = new Map<string, OutlinedState>();
  private readonly arrows = new Map<string, Arrow>();

  constructor(
    private readonly panel: Panel,
    private readonly marks: Marks,
  ) {
    this.top = panel.top;
    if (panel.only === 'anywhere') this.shown.set(panel.top.path, panel.top);
    else this.show(panel.top);
    const sources = panel.only === 'anywhere' ? [panel.top] : flattened(panel.top);
    for (const state of sources.slice(panel.only === 'inner' ? 1 : 0))
      for (const transition of state.transitions) this.addArrows(transition, state);
  }

  graph(): string {
    const { top } = this;
    const outside = new Set(
      [...this.arrows.values()].map(({ to }) => to).filter((path) => !this.shown.has(path)),
    );
    const title =
      top.states.length === 0 ? '' : table([this.heading(top, titleOf(this.panel), TITLE_WIDTH, 14)]);
    return [
      `digraph ${quoted(top.name)} {${DEFAULTS}`,
      `graph ${attributes({ label: title })};`,
      ...this.boxes(),
      ...[...outside].map((path) => this.outsider(path)),
      ...[...this.arrows.values()].map((arrow) => this.arrow(arrow)),
      '}\n',
    ].join('\n');
  }

  private boxes(): string[] {
    if (this.panel.only === 'anywhere') return [this.ownBox(this.top)];
    return this.top.states.length === 0 ? [this.box(this.top)] : this.contents(this.top);
  }

  private show(state: OutlinedState): void {
    this.shown.set(state.path, state);
    if (this.isOpen(state)) for (const child of state.states) this.show(child);
  }

  private isOpen(state: OutlinedState | undefined): boolean {
    return state !== undefined && state.states.length > 0 && !this.panel.closed.has(state.path);
  }

  /** The path of the box that stands for a state: its own, or that of the closed state around it. */
  private boxOf(path: string): string {
    return [...this.panel.closed].find((closed) => isWithin(path, closed)) ?? path;
  }

  private addArrows(transition: OutlinedTransition, source: OutlinedState): void {
    const from = this.boxOf(source.path);
    for (const target of transition.targets) {
      const to = this.boxOf(target);
      const fromClosed = this.panel.closed.has(from);
      if (fromClosed && from === to) continue;

      const arrow = this.arrows.get(`${from} ${to}`) ?? { from, to, ids: [], labels: [] };
      this.arrows.set(`${from} ${to}`, arrow);
      arrow.ids.push(transition.id);
      const label = labelOf(transition, source);
      // The details of a closed state's ways out are in its own panel.
      const brief = { event: label.event, guard: label.event ? '' : `from ${source.name}`, actions: '' };
      if (!fromClosed) arrow.labels.push(to === target ? label : { ...label, into: lastKey(target) });
      else if (!arrow.labels.some(({ event, guard }) => event === brief.event && guard === brief.guard))
        arrow.labels.push(brief);
    }
  }

  private contents(state: OutlinedState): string[] {
    const start = quoted(`start:${state.path}`);
    const [first, clipping = ''] = state.initial === undefined ? [] : this.end(state.initial);
    const initial =
      first === undefined
        ? []
        : [
            `${start} [shape=point, width=0.1, fillcolor="${COLOURS.text}"];`,
            `${start} -> ${first} [${clipping}];`,
          ];
    const children = state.states.flatMap((child) =>
      this.isOpen(child) ? this.cluster(child) : [this.box(child)],
    );
    const rows = state.type !== 'parallel' ? [] : this.rows(state);
    return [...initial, ...(this.hasOwnBox(state) ? [this.ownBox(state)] : []), ...children, ...rows];
  }

  /** Regions have no arrows between them, and would otherwise stand in one long row. */
  private rows({ states }: OutlinedState): string[] {
    return states
      .slice(REGIONS_PER_ROW)
      .map(
        (region, at) =>
          `${this.end(states[at]?.path ?? '')[0]} -> ${this.end(region.path)[0]} [style=invis];`,
      );
  }

  private cluster(state: OutlinedState): string[] {
    const label = table([this.heading(state, state.name, BOX_WIDTH)]);
    const style = state.type === 'parallel' ? 'rounded,dashed' : 'rounded';
    const look = attributes({ id: `s:${state.path}`, label, style, color: this.outline(state.path) });
    return [`subgraph ${quoted(`cluster:${state.path}`)} {`, `graph ${look};`, ...this.contents(state), '}'];
  }

  private hasOwnBox(state: OutlinedState): boolean {
    if (state === this.top && this.panel.only === 'inner') return false;
    return state.transitions.length + state.entry.length + state.exit.length > 0;
  }

  /** What an open state does in any of its inner states. Its arrows start here too. */
  private ownBox(state: OutlinedState): string {
    const label = table([
      lines(`anywhere in ${state.name}`, BOX_WIDTH, { colour: COLOURS.note }),
      ...this.reactions(state),
    ]);
    return `${quoted(state.path)} ${attributes({ id: `a:${state.path}`, label, style: 'rounded,dashed' })};`;
  }

  private box(state: OutlinedState): string {
    const isPart = state.type === 'compound' || state.type === 'parallel';
    const isChoice = state.transitions.some(({ event, guard }) => event === '' && !guard);
    const inner = state.states.map(({ name }) => name).join(state.type === 'parallel' ? ' || ' : ', ');
    const details = this.panel.closed.has(state.path)
      ? [lines(inner, BOX_WIDTH, { size: 10 })]
      : [...this.reactions(state), this.inheritedExits(state)];
    return `${quoted(state.path)} ${attributes({
      id: `s:${state.path}`,
      label: table([this.heading(state, isPart ? `${state.name} ...` : state.name, BOX_WIDTH), ...details]),
      fillcolor: isPart ? COLOURS.part : isChoice ? COLOURS.choice : COLOURS.state,
      color: this.outline(state.path),
      penwidth: this.marks.has(state.path) ? 2.5 : undefined,
    })};`;
  }

  /** A state that only the transitions of outer states lead out of would look like a dead end. */
  private inheritedExits({ path, transitions }: OutlinedState): string[] {
    if (transitions.some(({ targets }) => targets.length > 0)) return [];
    const exits = flattened(this.top)
      .filter((outer) => isWithin(path, outer.path))
      .flatMap((outer) => outer.transitions)
      .flatMap(({ event, targets }) =>
        targets
          .filter((target) => target !== path)
          .map((target) => `${event || 'always'}: to ${lastKey(target)}`),
      );
    const distinct = [...new Set(exits)];
    const named =
      distinct.length > MOST_EXITS_NAMED
        ? [...distinct.slice(0, MOST_EXITS_NAMED - 1), 'and more, as from anywhere']
        : distinct;
    return named.flatMap((exit) =>
      lines(exit, BOX_WIDTH + 4, { colour: COLOURS.note, size: 10, indent: '  ' }),
    );
  }

  private outsider(path: string): string {
    const label = table([lines(path.split('.').slice(-2).join('.'), BOX_WIDTH, { colour: COLOURS.note })]);
    return `${quoted(path)} ${attributes({ label, fillcolor: COLOURS.outside, color: COLOURS.outside })};`;
  }

  private heading({ description, type }: OutlinedState, name: string, width: number, size = 12): string[] {
    const note = `${description}${type === 'parallel' ? ' Its regions run side by side.' : ''}`.trim();
    return [
      ...lines(name, width, { bold: true, size }),
      ...lines(note.replaceAll('`', ''), width + 4, { colour: COLOURS.note, size: 10 }),
    ];
  }

  private reactions(state: OutlinedState): string[][] {
    const internal = state.transitions
      .filter(({ targets }) => targets.length === 0)
      .map((transition) => {
        const label = labelOf(transition, state);
        return {
          ...label,
          actions: `${label.actions || 'nothing'}${this.marks.has(transition.id) ? ' (never)' : ''}`,
        };
      });
    return [labelLines(entryAndExit(state), BOX_WIDTH), labelLines(internal, BOX_WIDTH)];
  }

  private arrow({ from, to, ids, labels }: Arrow): string {
    const [head, clipped] =
      isWithin(from, to) && this.isOpen(this.shown.get(to)) ? [this.end(to)[0]] : this.end(to);
    const unreached = ids.filter((id) => this.marks.has(id)).length;
    const look = attributes({
      id: `t:${ids.join(' ')}`,
      label: table([labelLines(labels, LABEL_WIDTH)], 3),
      color: unreached > 0 ? COLOURS.unreached : undefined,
      style: unreached === ids.length ? 'dashed' : undefined,
    });
    return `${quoted(from)} -> ${head} ${look}${clipped ? `[${clipped}]` : ''};`;
  }

  /** An arrow can only end at a node, so one to an open state aims at a node inside, and is cut off at the border. */
  private end(path: string): [node: string, clipping?: string] {
    const state = this.shown.get(path);
    if (!state || !this.isOpen(state)) return [quoted(path)];
    const inner =
      state.initial === undefined ? this.end(state.states[0]?.path ?? '')[0] : quoted(`start:${path}`);
    return state === this.top ? [inner] : [inner, `lhead=${quoted(`cluster:${path}`)}`];
  }

  private outline(path: string): string {
    return this.marks.has(path) ? COLOURS.unreached : COLOURS.line;
  }
}
