// Writes a reaction out as a JavaScript function: its guards as `if`s and its actions as calls, on through the
// eventless transitions and raised events that follow. Each call then has one target, which V8 can inline. The text
// holds only numbers and names made here, never anything of the chart's author.
import type { EventObject } from 'xstate';
import { getOrCreate } from '../../../base/get-or-create.js';
import type { Call } from '../implementations.js';
import {
  lookUpAndReact,
  type Configuration,
  type Decision,
  type Dispatch,
  type Generated,
  type Reaction,
  type Step,
} from './reaction.js';

/** Bounds the size of a function, and ends the unrolling of a loop in the chart. */
const MOST_DECISIONS = 60;

/** Where a branch of the code has got to. */
interface Position {
  readonly configuration: Configuration;
  /** The variable with the arguments of guards and actions. */
  readonly args: string;
  readonly raised: readonly EventObject[];
}

/** For one machine. */
export class Generator {
  private readonly constants = new Map<unknown, string>();
  private readonly functions = new Map<string, Generated['code']>();

  generate(configuration: Configuration, reaction: Reaction): Generated {
    const writer = new Writer(configuration, reaction, (value) => nameOf(value, this.constants));
    const body = `const context = chart.context, args = { context, event };
      ${writer.decide(reaction.decision, { configuration, args: 'args', raised: [] })}`;
    const code = getOrCreate(
      this.functions,
      body,
      () => compile('chart, event, operands', body, this.constants) as Generated['code'],
    );
    return { code, operands: writer.operands };
  }

  /** Compares the event's type with each of these in turn, which is quicker than any look-up. */
  dispatchTo(byEventType: ReadonlyMap<string, Generated>): Dispatch {
    const constants = new Map<unknown, string>();
    const cases = [...byEventType].map(([eventType, { code, operands }]) => {
      const [type, react, given] = [eventType, code, operands].map((value) => nameOf(value, constants));
      return `if (type === ${type}) return ${react}(chart, event, ${given});`;
    });
    const body = `const type = event.type; ${cases.join(' ')} ${nameOf(lookUpAndReact, constants)}(chart, event);`;
    return compile('chart, event', body, constants) as Dispatch;
  }
}

function nameOf(value: unknown, constants: Map<unknown, string>): string {
  return getOrCreate(constants, value, () => `constant${constants.size}`);
}

let serial = 0;

function compile(parameters: string, body: string, constants: ReadonlyMap<unknown, string>): unknown {
  // Without the serial number, V8 would take equal texts for one function, and specialise neither.
  const source = `return function generated${serial++}(${parameters}) { ${body} };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- generating code is this file's purpose
  const factory = new Function(...constants.values(), source) as (...constants: unknown[]) => unknown;
  return factory(...constants.keys());
}

/** Its methods mirror those of CompiledChart, which does the same step by step. */
class Writer {
  readonly operands: unknown[] = [];
  private decisions = 0;

  constructor(
    private readonly origin: Configuration,
    private readonly reaction: Reaction,
    private readonly constant: (value: unknown) => string,
  ) {}

  decide(decision: Decision, at: Position): string {
    const { guard, step } = decision;
    if (
      ++this.decisions > MOST_DECISIONS ||
      step?.actions.some(({ builtIn, raises }) => builtIn && !raises)
    ) {
      return this.handOver(this.operand(decision), at);
    }
    if (guard === undefined)
      return step ? this.take(step, decision.eventless, at) : this.settle(at, !decision.eventless);

    const branch = (answer: boolean): string => {
      const next = decision.knownAfter(answer);
      if (next) return this.decide(next, at);
      return `${this.operand(this.reaction)}.missed(); ${this.handOver(`${this.operand(decision)}.after(${answer})`, at)}`;
    };
    return `if (${this.call(guard, at)}) { ${branch(true)} } else { ${branch(false)} }`;
  }

  private take({ actions, next, changesSnapshot }: Step, eventless: boolean, at: Position): string {
    const calls = actions.filter(({ builtIn }) => !builtIn).map((action) => `${this.call(action, at)}; `);
    const raised = [...at.raised, ...actions.flatMap(({ raises }) => raises ?? [])];
    return (
      calls.join('') + this.settle({ ...at, configuration: next, raised }, !eventless || changesSnapshot)
    );
  }

  private settle(at: Position, mayBeEventless: boolean): string {
    const {
      configuration,
      raised: [event, ...raised],
    } = at;
    if (mayBeEventless && configuration.hasEventless)
      return this.decide(configuration.eventlessDecision(), at);
    if (event === undefined) return this.enter(configuration);

    const args = `args${this.decisions}`;
    const rest = this.decide(configuration.reactionTo(event.type).decision, { configuration, args, raised });
    return `const ${args} = { context, event: ${this.constant(event)} }; ${rest}`;
  }

  private handOver(decision: string, { configuration, args, raised }: Position): string {
    const raises = raised.map((event) => `chart.raise(${this.constant(event)}); `).join('');
    return `${this.enter(configuration)} ${raises}chart.interpret(${decision}, ${args}.event);`;
  }

  private enter(configuration: Configuration): string {
    return configuration === this.origin ? '' : `chart.configuration = ${this.operand(configuration)};`;
  }

  private call({ implementation, params, paramsFrom }: Call, { args }: Position): string {
    const given = paramsFrom
      ? `, ${this.constant(paramsFrom)}(${args})`
      : params === undefined
        ? ''
        : `, ${this.constant(params)}`;
    return `${this.constant(implementation)}(${args}${given})`;
  }

  private operand(value: unknown): string {
    return `operands[${this.operands.push(value) - 1}]`;
  }
}
