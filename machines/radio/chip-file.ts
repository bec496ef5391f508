import {
  forEachLine,
  refuse,
  singlePrecisionNumber as numberIn,
  suggestOneOf,
  type RadioState,
  type TextFile,
  type Warn,
} from 'pirene/module';
import { MODULATIONS, named, type Chip, type Cost, type Matrix, type Mode, type SleepLevel } from './chip.js';

interface Draft {
  readonly modes: Mode[];
  readonly txRows: { dBm?: number[]; mW?: number[] };
  readonly sleepLevels: SleepLevel[];
  readonly changeSeconds: Matrix;
  readonly changeMilliwatts: Matrix;
}

const SECTIONS = new Map<string, (line: string, draft: Draft) => void>([
  ['RX MODES', readMode],
  ['TX LEVELS', readTxRow],
  ['SLEEP LEVELS', readSleepLevel],
  ['DELAY TRANSITION MATRIX', (line, draft) => readMatrixRow(line, draft.changeSeconds, 1000)],
  ['POWER TRANSITION MATRIX', (line, draft) => readMatrixRow(line, draft.changeMilliwatts, 1)],
  ['CUSTOM MODULATION', readCurvePoint],
]);

export function parseChipFile(file: TextFile, warn: Warn): Chip {
  const draft: Draft = {
    modes: [],
    txRows: {},
    sleepLevels: [],
    changeSeconds: emptyMatrix(),
    changeMilliwatts: emptyMatrix(),
  };
  const closed = new Set<string>();
  let section = '';

  forEachLine(file, /#.*/s, warn, (line, location) => {
    const heading = line.replace(/[_\s]+/g, ' ');
    if (SECTIONS.has(heading)) {
      if (line.includes('_'))
        warn({ location, cause: `${line} is read as ${heading}`, fix: `Write ${heading}.` });
      closed.add(section);
      section = heading;
      return;
    }
    const read = SECTIONS.get(section);
    if (!read) refuse('this line comes before the first heading', suggestOneOf(line, [...SECTIONS.keys()]));
    if (closed.has(section)) refuse(`the section ${section} has ended earlier`, 'Join its two parts.');
    read(line, draft);
  });
  return completed(draft);
}

function completed({ txRows: { dBm = [], mW = [] }, ...rest }: Draft): Chip {
  if (rest.modes.length === 0) refuse('the radio has no mode', 'Add a line under RX MODES.');
  if (rest.sleepLevels.length === 0) refuse('the radio has no sleep level', 'Add a line under SLEEP LEVELS.');
  if (dBm.length === 0 || mW.length === 0) refuse('TX LEVELS needs both a Tx_dBm line and a Tx_mW line');
  return {
    ...rest,
    txLevels: dBm.map((output, level) => ({ dBm: output, milliwatts: mW[level] as number })),
  };
}

function fieldsOf<const Names extends readonly string[]>(
  line: string,
  names: Names,
  separators = /[\s,]+/,
): { [Position in keyof Names]: string } {
  const fields = line.split(separators).filter(Boolean);
  if (fields.length !== names.length) {
    const fix = `Give ${names.join(', ')}. Write decimals with a point.`;
    refuse(`this line has ${fields.length} fields instead of ${names.length}`, fix);
  }
  return fields as { [Position in keyof Names]: string };
}

function readMode(line: string, { modes }: Draft): void {
  const [name, rate, modulation, bits, bandwidth, noiseBandwidth, noise, sensitivity, power] = fieldsOf(
    line,
    [
      'name',
      'data rate',
      'modulation',
      'bits per symbol',
      'bandwidth',
      'noise bandwidth',
      'noise floor',
      'sensitivity',
      'power',
    ],
  );
  if (modes.some((mode) => mode.name === name)) refuse(`there are two modes called ${name}`, 'Rename one.');
  if (!/^\d/.test(bits)) refuse(`${bits} is not a number of bits per symbol`);
  if (!(numberIn(rate) > 0)) refuse('the data rate must be above 0');
  numberIn(bandwidth); // It must be a number, but has no effect.
  modes.push({
    name,
    bitsPerSecond: numberIn(rate) * 1000,
    modulation:
      MODULATIONS.find((known) => known === modulation) ??
      refuse(`there is no modulation ${modulation}`, suggestOneOf(modulation, MODULATIONS)),
    bitsPerSymbol: Number.parseInt(bits, 10),
    noiseBandwidth: numberIn(noiseBandwidth) * 1000,
    noise: numberIn(noise),
    sensitivity: numberIn(sensitivity),
    milliwatts: numberIn(power),
    curve: [],
  });
}

function readTxRow(line: string, { txRows }: Draft): void {
  const [heading = '', ...numbers] = line.split(/[\s,]+/).filter(Boolean);
  const row = (['dBm', 'mW'] as const).find((unit) => heading.startsWith(`Tx_${unit}`));
  if (!row) refuse(`a line of TX LEVELS cannot start with ${heading}`, 'Start it with Tx_dBm or Tx_mW.');
  // Commas may separate the levels, but hardly in a line where blanks do.
  if (/\d,\d/.test(line) && /\d\s+-?\d/.test(line))
    refuse('this line has a decimal comma', 'Write decimals with a point.');
  const count = txRows.dBm?.length || txRows.mW?.length || numbers.length;
  if (numbers.length !== count) {
    refuse(`this line has ${numbers.length} levels, an earlier one ${count}`, 'Write decimals with a point.');
  }
  txRows[row] = numbers.map(numberIn);
}

function readSleepLevel(line: string, { sleepLevels }: Draft): void {
  const names = ['name', 'power', 'delay up', 'power up', 'delay down', 'power down'] as const;
  const [name, power, upDelay, upPower, downDelay, downPower] = fieldsOf(line, names);
  const [lighter, up] = [sleepLevels.at(-1), costIn(upDelay, upPower)];
  if (lighter && !lighter.down)
    refuse(`${lighter.name} has no way down to ${name}`, 'Give it a delay and a power.');
  if (lighter && !up) refuse(`${name} has no way up to ${lighter.name}`, 'Give it a delay and a power.');
  if (!lighter && up) refuse('the lightest level has no way up', 'Write - for its delay and power up.');
  sleepLevels.push({ name, milliwatts: numberIn(power), up, down: costIn(downDelay, downPower) });
}

function costIn(delay: string, power: string): Cost | undefined {
  return delay === '-' && power === '-'
    ? undefined
    : { seconds: numberIn(delay) / 1000, milliwatts: numberIn(power) };
}

const STATES: readonly RadioState[] = ['RX', 'TX', 'SLEEP'];

function emptyMatrix(): Matrix {
  const row = (): Record<RadioState, number> => ({ RX: 0, TX: 0, SLEEP: 0 });
  return { RX: row(), TX: row(), SLEEP: row() };
}

function readMatrixRow(line: string, matrix: Matrix, divisor: number): void {
  const [heading, ...values] = fieldsOf(
    line,
    ['the state changed to', 'from RX', 'from TX', 'from SLEEP'],
    /\s+/,
  );
  const target = STATES.find((state) => heading.startsWith(state));
  if (!target) refuse(`there is no state ${heading}`, suggestOneOf(heading, STATES));
  STATES.forEach((origin, column) => {
    const value = values[column] as string;
    if (origin !== target) matrix[target][origin] = numberIn(value) / divisor;
    else if (value !== '-') refuse(`${value} stands for a change from ${origin} to itself`, 'Write - there.');
  });
}

function readCurvePoint(line: string, { modes }: Draft): void {
  const [name, ratio, rate] = fieldsOf(line, ['the name of a mode', 'SNR in dB', 'bit error rate']);
  if (modes.length === 0) refuse('no mode is known yet', 'Put CUSTOM MODULATION after RX MODES.');
  const { modulation, curve } = named(modes, name, 'mode');
  const point = { snr: numberIn(ratio), bitErrorRate: numberIn(rate) };
  if (modulation !== 'CUSTOM')
    refuse(`the mode ${name} has the modulation ${modulation}`, 'Make that CUSTOM.');
  if (point.bitErrorRate < 0 || point.bitErrorRate > 1)
    refuse(`${rate} is not a bit error rate, from 0 to 1`);
  if (point.snr <= (curve.at(-1)?.snr ?? -Infinity))
    refuse('the SNR must rise from line to line', 'Sort the lines.');
  curve.push(point);
}
