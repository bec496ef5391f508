import { expect, test } from 'vitest';

/**
 * Tests each of the declared fixes by one experiment: `observe` gets the list of fixes, and must give `byDefault`
 * with none, and `fixed` with just that one.
 */
export function testFixes(declared, experiments) {
  test('every fix has an experiment', () => {
    expect(Object.keys(experiments).sort()).toEqual(Object.keys(declared).sort());
  });

  test.each(Object.entries(experiments))(
    '%s does what it says',
    async (name, { observe, byDefault, fixed }) => {
      expect({ byDefault: await observe('none'), fixed: await observe(name) }).toEqual({ byDefault, fixed });
    },
  );
}

/** The types of the frames that a MAC on a bench has sent since this was last asked. */
export const framesOf = (one) => one.takeFrames().map(({ type }) => type.slice('frame.'.length));

export const countSent = (one, wanted) => one.takeSent().filter(({ type }) => type === wanted).length;

/** Settings for `simulate`: nodes that start at once, with true clocks and no shadowing. */
export const EXACT_WORLD = `SN.wirelessChannel.sigma = 0
SN.wirelessChannel.bidirectionalSigma = 0
SN.node[*].startupRandomization = 0
SN.node[*].ResourceManager.sigmaCPUClockDrift = 0
`;
