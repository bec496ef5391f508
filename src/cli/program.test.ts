import { expect, test } from 'vitest';
import { carryOut, programFor } from './program.js';
import { requestFrom } from './scenario-options.js';

/** The command that a line chooses, with its flags read and its action left undone. */
async function parsed(line) {
  const args = line.split(' ');
  const program = programFor(args);
  const command = program.commands.find((each) => each.name() === args[0]);
  command.action(() => undefined).configureOutput({ writeErr: () => undefined });
  await carryOut(args, program);
  return command;
}

test.each(['run', 'step', 'inspect', 'diagram'])(
  '%s reads -r as repetitions, but with --direct as runs',
  async (name) => {
    expect((await parsed(`${name} -r 3`)).opts()).toEqual({ engine: 'compiled', repeat: 3 });
    expect((await parsed(`${name} -r 3 --direct`)).opts()).toEqual({
      engine: 'compiled',
      runs: '3',
      direct: true,
    });
  },
);

test('a line without flags asks for one repetition of General in omnetpp.ini', async () => {
  expect(requestFrom(await parsed('step'), false).source).toEqual({
    script: { iniFile: 'omnetpp.ini', selection: 'General', repetitions: 1 },
  });
});

test("--direct takes files as arguments, and OMNeT++'s options as flags", async () => {
  const command = await parsed('run --direct -f a.ini -c A b.ini --sim-time-limit=10s');
  expect(requestFrom(command, true).source).toEqual({
    direct: {
      iniFiles: ['a.ini', 'b.ini'],
      configName: 'A',
      options: [{ key: 'sim-time-limit', value: '10s' }],
    },
  });
});

test.each(['run -x A', 'run --direct -d'])('%s has a flag of the other way to run', async (line) => {
  const request = parsed(line).then((command) => requestFrom(command, line.includes('--direct')));
  await expect(request).rejects.toThrow(/unknown option '-[xd]'/);
});

test("only the stand-ins for Castalia's scripts complete a long flag", async () => {
  expect((await parsed('results --perc')).opts().percentage).toBe(true);
  expect((await parsed('plot --grey')).opts().greyscale).toBe(true);
  await expect(parsed('run --res')).rejects.toThrow("unknown option '--res'");
});
