import { exchangeFor } from '../../check/explore/exchange.js';
import type { Scenario } from '../../check/scenario.js';
import { saveCounterexample } from '../../check/report/counterexample.js';
import type { Exploration } from '../../check/explore/explore.js';
import type { Subject } from '../../check/subject.js';
import { subjectIn } from '../../catalog/subjects.js';
import { runOrRefuse } from '../../simulator/network/simulation.js';
import { catalogWithUserModules } from '../../catalog/loader/user-modules.js';
import type { Kind } from '../../simulator/module/definition.js';
import { analyse } from '../../simulator/statechart/analysis.js';
import { needsOwnProcess } from '../../study/isolation.js';
import { stoppably } from '../interruption.js';
import { EXIT_FAILURE, print, printWarning } from '../messages.js';
import { exploreUntilStopped, type Explored } from './exploring.js';
import type { VerifyOptions } from './options.js';

/** What a module of each kind must reckon with, whatever its protocol. */
const INPUTS: Partial<Record<Kind, readonly string[]>> = {
  mac: ['routing.packet', 'frame.data', 'frame.foreign'],
  routing: ['application.packet', 'packet.data', 'packet.foreign'],
  application: ['packet.received'],
  process: ['process.sample'],
};

export async function verify(module: string, options: VerifyOptions): Promise<void> {
  const catalog = catalogWithUserModules();
  const subject = subjectIn(catalog, { module, fixes: options.fixes });
  catalog.warnings.forEach(printWarning);
  const { definition } = subject;
  const findings = analyse(definition.machine, {
    expected: INPUTS[definition.kind],
    atStart: ['node.start'],
  });
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  print(`The chart of ${definition.name}: ${errors} errors, ${findings.length - errors} notes.`);
  for (const { severity, text } of findings) print(`  ${severity}: ${text}`);
  if (errors > 0) process.exitCode = EXIT_FAILURE;
  if (definition.kind !== 'mac') {
    print('Only MACs are explored, so nothing was run.');
    return;
  }

  const exchange = exchangeFor(subject, options.nodes);
  const scenario = { ...exchange, seconds: options.until ?? exchange.seconds };
  const bounds = { losses: options.losses, choices: options.choices, seconds: options.time };
  await stoppably(async (stop) => {
    const how = { stop, inOwnProcess: needsOwnProcess(catalog) };
    const found = await runOrRefuse(exploreUntilStopped(subject, scenario, bounds, how));
    print(`\n${extentOf(found, scenario, options)}`);
    await conclude(subject, found, options.output);
  });
}

function extentOf(
  { states, paths, sampledDraws }: Exploration,
  { nodes, seconds }: Scenario,
  { losses, choices }: VerifyOptions,
): string {
  const prefix = 'Communication.MAC.';
  const settings = Object.entries({ ...nodes[1], ...nodes[0] }).flatMap(([key, value]) =>
    key.startsWith(prefix) ? `${key.slice(prefix.length)} = ${String(value)}` : [],
  );
  return `Explored ${states} distinct states, on ${paths} paths.
  Scenario: ${nodes.length} nodes in range, without drift; each but node 0 sends that one a packet at 0.15 s.
  Parameters: ${settings.join(', ') || 'the defaults'}.
  Choices, in the first ${seconds} s: any ${losses} frames or fewer are lost to all receivers, and ${
    sampledDraws
      ? `each draw of a MAC takes every outcome, or ${choices} evenly spread ones if it has more`
      : 'each draw of a MAC takes every outcome'
  }.
  After that time nothing is lost, and draws give their least outcome.`;
}

async function conclude(
  subject: Subject,
  { counterexample, shortfall, tested }: Explored,
  output: string,
): Promise<void> {
  if (shortfall) print(`INCOMPLETE: ${shortfall}`);
  if (counterexample) {
    const { folder, story } = await runOrRefuse(saveCounterexample(subject, counterexample, output));
    print(`\nThe shortest counterexample${shortfall ? ' so far' : ''} is in ${folder}:\n${story}`);
  } else {
    const untested = subject.properties.map(({ name }) => name).filter((name) => !tested.has(name));
    print(
      `No violation${shortfall ? ' so far' : ''} of the ${tested.size} properties that were put to the test.`,
    );
    if (untested.length > 0)
      print(`Not tested ${shortfall ? 'so far' : 'by this scenario'}: ${untested.join(', ')}.`);
  }
  if (counterexample || shortfall) process.exitCode = EXIT_FAILURE;
}
