import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PREAMBLE } from '../../dev/fixtures/simulate.fixture.js';
import { folderWith, PIRENE } from '../../dev/fixtures/pirene.fixture.js';

const study = (settings = '') => folderWith({ 'omnetpp.ini': PREAMBLE + settings });
const labels = (text) => text.match(/repeat:.*/g);
const LONG = `sim-time-limit = 400s\nSN.node[*].Application.packet_rate = 100\n`;

describe('choosing runs', () => {
  const SECTIONS = `[Config A]\nSN.node[*].Application.packet_rate = \${rate=1,2}\n[Config B]\nSN.numNodes = 3\n`;

  test('without arguments it lists the configurations', () => {
    expect(study(SECTIONS).pirene('run').stdout).toContain('* omnetpp.ini\n\tGeneral\n\tA\n\tB\n');
  });

  test('brackets run their configurations one after the other, each with its repetitions', () => {
    const { pirene, read } = study(SECTIONS);
    expect(pirene('run -c [A,B] -r 2 -o out.txt').status).toBe(0);
    expect(labels(read('out.txt'))).toEqual(
      ['rate=1', 'rate=2', 'B'].flatMap((label) => [0, 1].map((k) => `repeat:${k} label:${label}`)),
    );
  });

  test('--direct counts runs as OMNeT++ does', () => {
    expect(study(SECTIONS).pirene('run --direct -x A').stdout).toContain('Number of runs: 2');
  });

  test('init writes a study that runs without a warning, and never overwrites it', () => {
    const { pirene } = folderWith();
    expect(pirene('init').status).toBe(0);
    expect(pirene('run -c General --strict -o out.txt').status).toBe(0);
    expect(pirene('init').stderr).toContain('exists already');
  });
});

describe('bad input', () => {
  test.each([
    ['SN.node[*].Application.packet_rat = 1', /omnetpp.ini:9: .*\n.*packet_rate/],
    ['SN.node[1].Application.packet_rate = 1', /omnetpp.ini:9: .*never.*\n?.*packet_rate/],
    ['SN.wirelessChannel.sigma = 90', /omnetpp.ini:9: .*usual/],
    ['SN.node[*].ResourceManager.flashSize = 1', /omnetpp.ini:9: .*no effect/],
  ])('%s draws one warning, which --strict makes an error', (line, warning) => {
    const { pirene, path } = study(`${line}\n`);
    expect(pirene('run -c General --strict -o out.txt').status).toBe(1);
    expect(existsSync(path('out.txt'))).toBe(false);
    const { status, stderr } = pirene('run -c General -r 2 -o out.txt');
    expect(status).toBe(0);
    expect(stderr).toMatch(warning);
    expect(stderr.match(/warning: omnetpp.ini/g)).toHaveLength(1);
  });

  test.each([
    ['SN.node[*].Communication.MACProtocolName = "TMac2"', /omnetpp.ini:9: .*\n.*Did you mean TMAC/],
    ['include nothing.ini', /omnetpp.ini:9: cannot read/],
    ['SN.numNodes = 2 +', /omnetpp.ini:9: /],
    ['SN.numNodes = 1e9', /PIRENE_MAX_NODES/],
  ])('%s is an error that leaves the result file alone', (line, error) => {
    const { pirene, write, read } = study(`${line}\n`);
    write('out.txt', 'precious');
    const { status, stderr } = pirene('run -c General -o out.txt');
    expect([status, read('out.txt')]).toEqual([1, 'precious']);
    expect(stderr).toMatch(error);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('many runs', () => {
  test('any number of jobs gives the same results and the same trace', () => {
    const [one, three] = [1, 3].map((jobs) => {
      const folder = study('SN.node[*].Application.collectTraceInfo = true\n');
      folder.pirene(`run -c General -r 7 -j ${jobs} -o out.txt`);
      return [folder.numbers('out.txt'), folder.read('Castalia-Trace.txt')];
    });
    expect(labels(one[0])).toHaveLength(7);
    expect(three).toEqual(one);
  });

  test.runIf(process.platform === 'linux')(
    'a killed process that nobody reaps does not block --resume',
    async () => {
      const { pirene, cwd, path } = study(LONG);
      const command = 'run -c General -r 8 -j 1 -o out.txt';
      const script = `"$0" "$1" ${command} & echo $!; exec sleep 180`;
      const neglectfulParent = spawn('sh', ['-c', script, process.execPath, PIRENE], { cwd });
      onTestFinished(() => void neglectfulParent.kill());
      const pid = Number((await once(neglectfulParent.stdout, 'data'))[0]);
      await vi.waitUntil(() => existsSync(path('out.txt.partial/1.json')), { timeout: 60_000, interval: 5 });
      process.kill(pid, 'SIGKILL');
      await vi.waitUntil(() => readFileSync(`/proc/${pid}/status`, 'utf8').includes('zombie'), 60_000);
      expect(pirene(`${command} --resume`).stderr).toContain('Wrote out.txt');
    },
  );

  test.each(['SIGKILL', 'SIGINT'])(
    'after %s, --resume does what is missing and gives the same file',
    async (signal) => {
      const { pirene, start, path, numbers, read, write } = study(LONG);
      const command = 'run -c General -r 8 -j 1 -o out.txt';
      const running = start(command);
      await vi.waitUntil(() => existsSync(path('out.txt.partial/1.json')), { timeout: 60_000, interval: 5 });
      running.kill(signal);
      await once(running, 'exit');
      expect(existsSync(path('out.txt'))).toBe(false);

      const ini = read('omnetpp.ini');
      write('omnetpp.ini', `${ini}SN.numNodes = 3\n`);
      expect(pirene(`${command} --resume`).stderr).toContain('omnetpp.ini has changed');
      write('omnetpp.ini', ini);
      expect(pirene(`${command} --resume`).stderr).toMatch(/Resuming: [1-7] of 8/);
      pirene('run -c General -r 8 -o whole.txt');
      expect(numbers('out.txt')).toBe(numbers('whole.txt'));
      expect(readdirSync(path('.')).sort()).toEqual(['omnetpp.ini', 'out.txt', 'whole.txt']);
    },
  );

  test.runIf(existsSync('/dev/full'))('a full disk loses no run', () => {
    const { pirene, path } = study();
    expect(pirene('run -c General -r 2 -o /dev/full').stderr).toContain('the disk is full');
    expect(readdirSync(path('.')).filter((name) => name.endsWith('.partial'))).toHaveLength(1);
    expect(pirene('run -c General -r 2 -o /dev/null --resume').stderr).toContain('Resuming: 2 of 2');
  });

  test('a run that fails is named with its command, and the others are written', () => {
    const { pirene, read } = study(`SN.wirelessChannel.onlyStaticNodes = false
SN.node[*].MobilityManagerName = "LineMobilityManager"
SN.node[*].MobilityManager.speed = 20
SN.node[*].MobilityManager.xCoorDestination = \${end=25,-25}\n`);
    const { status, stderr } = pirene('run -c General -o out.txt');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /run 1 .* failed: .*left the field[^]*To repeat it: pirene run -c General --only 1/,
    );
    expect(read('out.txt').match(/name:Consumed Energy/g)).toHaveLength(2);
  });
});
