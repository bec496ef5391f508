import * as Effect from 'effect/Effect';
import { KeyUsage } from '../simulator/config/parameters/key-usage.js';
import { Catalog } from '../catalog/catalog.js';
import { DataFiles } from '../simulator/network/data-files.js';
import { filesIn, firstRun } from '../simulator/network/in-memory.js';
import { Network } from '../simulator/network/network.js';
import { runToEnd } from '../simulator/network/simulation.js';
import { moduleBlock } from '../results/writing/module-blocks.js';
import { describeProblem, InputError, onceEach } from '../base/problems/problems.js';

/** Lines 1 to 8 of every test's ini file. A later line with the same key replaces one of these. */
export const PREAMBLE = `[General]
include ../Parameters/Castalia.ini
sim-time-limit = 2s
SN.numNodes = 2
SN.node[*].xCoor = 10 * index
SN.node[*].ApplicationName = "ThroughputTest"
SN.node[*].Application.packet_rate = 5
SN.node[*].Communication.Radio.RadioParametersFile = "../Parameters/Radio/CC2420.txt"
`;

export function build(settings = '', { files = {}, preamble = PREAMBLE, modules = [], ...environment } = {}) {
  const read = filesIn({ 'omnetpp.ini': preamble + settings, ...files });
  const [warnings, traces, usage] = [[], [], new KeyUsage()];
  const warn = onceEach((problem) => warnings.push(describeProblem(problem)));
  const network = new Network(firstRun(read, warn), {
    catalog: new Catalog(new Map(modules.map((module) => [module.name, module]))),
    files: new DataFiles(read),
    engine: 'compiled',
    trace: (time, path, text) => traces.push({ time, path, text }),
    warn,
    usage,
    ...environment,
  });
  usage.problems().forEach(warn);
  network.begin();
  return { network, warnings, traces };
}

/** Runs the preamble and the settings to their end. */
export async function simulate(settings = '', options = {}) {
  const built = build(settings, options);
  await Effect.runPromise(Effect.mapError(runToEnd(built.network), ({ problem }) => new InputError(problem)));
  const finished = new Map([...built.network.finish()].map(({ path, outputs }) => [path, outputs]));
  return {
    ...built,
    text: [...finished].map(([path, outputs]) => moduleBlock(path, outputs)).join(''),
    /** As in `output('node[0].Application', 'Packets received per node', { index: 1 })`. */
    output: (module, name, { label = '', index = -1 } = {}) =>
      finished.get(`SN.${module}`)?.sums.get(name)?.get(index)?.get(label)?.value,
  };
}
