// The flags that choose a scenario, for every command that takes one.
import { Option, type Command } from 'commander';
import type { Entry } from '../simulator/config/entry.js';
import type { EngineName } from '../simulator/statechart/engines.js';
import type { StudyRequest } from '../study/request.js';
import { positiveInteger, repeatable } from './arguments.js';

export interface ScenarioOptions {
  readonly direct?: true;
  readonly input?: string;
  readonly file?: readonly string[];
  readonly config?: string;
  readonly repeat?: number;
  readonly runs?: string;
  readonly only?: string;
  readonly engine: EngineName;
  readonly fixes?: string;
}

const DEFAULT_INI_FILE = 'omnetpp.ini';

export function withScenarioOptions(command: Command, isDirect: boolean): Command {
  if (isDirect) {
    command
      .argument('[files...]', 'ini files, and options of the form --sim-time-limit=10s')
      .allowUnknownOption()
      .option(
        '-f, --file <file>',
        `an ini file; several are read in turn (default: ${DEFAULT_INI_FILE})`,
        repeatable,
      )
      .option('-c, --config <name>', 'the one section to run, with those that it extends (default: General)')
      .option('-r, --runs <list>', 'which runs, as in 1,4..5 (default: all)');
  } else {
    command
      .option('-i, --input <file>', `the ini file (default: ${DEFAULT_INI_FILE})`)
      .option(
        '-c, --config <expression>',
        'the configurations to combine, as in A,B=5[C,D] (default: General)',
      )
      .option('-r, --repeat <count>', 'repetitions, each with other seeds (default: 1)', positiveInteger);
  }
  return command
    .option('--direct', "read the file as OMNeT++ does, with OMNeT++'s flags; see --direct --help")
    .option('--only <list>', 'only these runs of the study, counted from 0, as in 3,7..9')
    .option('--fixes <names>', "correct Castalia's defects: names, groups, all, or all,-NAME")
    .addOption(
      new Option('--engine <name>', 'what runs the charts')
        .choices(['compiled', 'xstate'])
        .default('compiled'),
    );
}

export function requestFrom(command: Command, isDirect: boolean): StudyRequest {
  const { input, file = [], config, repeat, runs, only, engine, fixes } = command.opts<ScenarioOptions>();
  if (!isDirect) {
    const script = {
      iniFile: input ?? DEFAULT_INI_FILE,
      selection: config ?? 'General',
      repetitions: repeat ?? 1,
    };
    return { source: { script }, only, engine, fixes };
  }
  const files = [...file, ...command.args.filter((word) => !word.startsWith('-'))];
  const options = command.args.filter((word) => word.startsWith('-')).map((word) => optionIn(word, command));
  const direct = {
    iniFiles: files.length > 0 ? files : [DEFAULT_INI_FILE],
    configName: config,
    runList: runs,
    options,
  };
  return { source: { direct }, only, engine, fixes };
}

function optionIn(word: string, command: Command): Entry {
  const [, key, value] = /^--([^=]+)=(.*)$/s.exec(word) ?? [];
  if (key === undefined || value === undefined) command.error(`error: unknown option '${word}'`);
  return { key, value, location: undefined };
}
