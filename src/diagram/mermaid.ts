import { flattened, type OutlinedState } from '../simulator/statechart/outline.js';
import { entryAndExit, labelOf, labelText } from './labels.js';

export function mermaidOf(top: OutlinedState): string {
  const states = flattened(top);
  const arrows = states.flatMap((state) =>
    state.transitions.flatMap((transition) =>
      transition.targets.map((target) => {
        const label = labelText(labelOf(transition, state));
        return `${idOf(state.path)} --> ${idOf(target)}${label && `: ${mermaidText(label)}`}`;
      }),
    ),
  );
  const outside = new Set(states.flatMap(({ transitions }) => transitions.flatMap(({ targets }) => targets)));
  for (const { path } of states) outside.delete(path);
  const outsiders = [...outside].map((path) => `state "${mermaidText(path)}" as ${idOf(path)}`);
  return `${['stateDiagram-v2', ...indented([...declaration(top), ...outsiders, ...arrows])].join('\n')}\n`;
}

function declaration(state: OutlinedState): string[] {
  const id = idOf(state.path);
  const internal = state.transitions
    .filter(({ targets }) => targets.length === 0)
    .map((each) => labelOf(each, state));
  const reactions = [...entryAndExit(state), ...internal].map((label) => mermaidText(labelText(label)));
  const heading = `state "${mermaidText(state.name)}" as ${id}`;
  if (state.states.length === 0) return [heading, ...reactions.map((reaction) => `${id}: ${reaction}`)];

  // Mermaid allows no text in a state that has others inside, so that goes in a box of its own.
  const own =
    reactions.length === 0
      ? []
      : [
          `state "anywhere in ${mermaidText(state.name)}" as ${id}_any`,
          ...reactions.map((reaction) => `${id}_any: ${reaction}`),
        ];
  const initial = state.initial === undefined ? [] : [`[*] --> ${idOf(state.initial)}`];
  const parts = [own, ...state.states.map(declaration)].filter((part) => part.length > 0);
  const inner = parts.flatMap((part, at) => (state.type === 'parallel' && at > 0 ? ['--', ...part] : part));
  return [`${heading} {`, ...indented([...inner, ...initial]), '}'];
}

function idOf(path: string): string {
  return `s_${path.replaceAll('.', '_').replace(/\W/g, (character) => `_${character.charCodeAt(0)}`)}`;
}

/** Whatever means something to Mermaid becomes one of its entities. */
export function mermaidText(text: string): string {
  return text.replace(/[^\w .,/[\]()^*-]/gu, (character) => `#${character.codePointAt(0) ?? 0};`);
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
