// Derives pathLoss.txt and fading.txt from two textbook models. Nothing here is measured.
import seedrandom from 'seedrandom';

/** In metres, on a standing adult: across, forwards and up. */
const SITES = [
  ['right hip', 0.17, 0.05, 0.95],
  ['left wrist', -0.28, 0, 0.82],
  ['right wrist', 0.28, 0, 0.82],
  ['left ankle', -0.1, 0, 0.1],
  ['right ankle', 0.1, 0, 0.1],
  ['chest', 0, 0.12, 1.35],
] as const;

export function pathLossFile() {
  const rows = SITES.map(([, ...from], sender) => {
    const losses = SITES.flatMap(([, ...to], receiver) => {
      const millimetres = 1000 * Math.hypot(...from.map((coordinate, axis) => coordinate - to[axis]));
      return receiver === sender ? [] : [`${receiver}:${(6.6 * Math.log10(millimetres) + 36.1).toFixed(1)}`];
    });
    return `${sender}>${losses.join()}\n`;
  });
  return `# Synthetic, not measured: mean losses in dB between six places on a body, from the distances between them and
# the on-body model CM3 of IEEE 802.15 Task Group 6 (2.4 GHz, hospital room): 6.6 log10(d / mm) + 36.1.
# Nodes: ${SITES.map(([name], node) => `${node} ${name}`).join(', ')}.
${rows.join('')}`;
}

export const MEMORY_MS = 400;
const [LOWEST, STEP, HIGHEST] = [-30, 2, 8];
const STEPS_MS = [250, 50, 10];
const COHERENCE_MS = 2000;
const BINS = 20;
const DRAWS = 40_000;

/** Of the fade in dB, `elapsed` ms after the gain had that amplitude. The lowest bin is split again, for deep fades. */
function distribution(amplitude: number, elapsed: number, random: () => number) {
  const kept = Math.exp(-elapsed / MEMORY_MS);
  const fades = Float64Array.from({ length: DRAWS }, () => {
    const [radius, angle] = [Math.sqrt(-(1 - kept ** 2) * Math.log(1 - random())), 2 * Math.PI * random()];
    return 20 * Math.log10(Math.hypot(kept * amplitude + radius * Math.cos(angle), radius * Math.sin(angle)));
  }).sort();
  const middles = (share: number) =>
    Array.from({ length: BINS }, (_, bin) =>
      fades[Math.floor(((bin + 0.5) / BINS) * share * DRAWS)].toFixed(1),
    );
  return `${middles(1).slice(1).join(' ')} D; D= ${middles(1 / BINS).join(' ')}`;
}

export function fadingFile() {
  const random = seedrandom('body');
  const levels = Array.from({ length: (HIGHEST - LOWEST) / STEP + 1 }, (_, level) => LOWEST + STEP * level);
  const lines = STEPS_MS.flatMap((step) =>
    levels.map((fade) => `${step},${fade}: ${distribution(10 ** (fade / 20), step, random)}\n`),
  );
  return `% Synthetic, not measured. Rayleigh fading of mean power 0 dB, whose complex gain forgets with a time constant
% of ${MEMORY_MS} ms, about the pace of walking. Each line gives equally likely next fades, from ${DRAWS} seeded draws.
Signal variability (dB): ${LOWEST}:${STEP}:${HIGHEST}
Correlation times (msec): ${STEPS_MS.join(', ')}
Coherence time (msec): ${COHERENCE_MS}
${COHERENCE_MS}: ${distribution(0, Infinity, random)}
${lines.join('')}`;
}
