import { Command } from 'commander';
import { numberWithin, wholeNumber } from '../arguments.js';
import { requestFrom, withScenarioOptions } from '../scenario-options.js';
import type { StepOptions } from './options.js';

function stepping(name: string, description: string, isDirect: boolean): Command {
  return withScenarioOptions(new Command(name).description(description), isDirect).option(
    '--at <event>',
    'begin just after this event',
    wholeNumber,
  );
}

export function stepCommand(isDirect: boolean): Command {
  return stepping('step', 'Steps through a run at a prompt, forwards and back. Type help there.', isDirect)
    .option('--json', 'answer each command with one line of JSON')
    .addHelpText('after', '\nExamples:\n  pirene step -c TMAC\n  pirene step -c TMAC --at 500 --json')
    .action(async function (this: Command) {
      await (await import('./step.js')).step(requestFrom(this, isDirect), this.opts<StepOptions>());
    });
}

export function inspectCommand(isDirect: boolean): Command {
  return stepping(
    'inspect',
    'Steps through a run in a web page, with its field, statecharts and timeline.',
    isDirect,
  )
    .option('--port <number>', 'on 127.0.0.1 (default: any free one)', (text) =>
      numberWithin(0, 65535)(String(wholeNumber(text))),
    )
    .addHelpText('after', '\nExample:\n  pirene inspect -c TMAC --port 8080')
    .action(async function (this: Command) {
      await (await import('./inspect.js')).inspect(requestFrom(this, isDirect), this.opts<StepOptions>());
    });
}
