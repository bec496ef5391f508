import * as Effect from 'effect/Effect';
import { printNote } from './messages.js';

const BAR_INTERVAL_MS = 250;
const LINE_INTERVAL_MS = 5000;

/**
 * A bar on a terminal, and plain lines in a log. It goes on until it is interrupted. `share` goes up to 1.
 * While `instead` gives a text, that stands for the share and the time left, which are then not known.
 */
export function showProgress(
  what: () => string,
  share: () => number,
  instead?: () => string | undefined,
): Effect.Effect<never> {
  const [startedAt, shareAtStart] = [performance.now(), share()];
  const describe = (): string => {
    const secondsLeft = ((performance.now() - startedAt) / 1000 / (share() - shareAtStart)) * (1 - share());
    const left =
      Number.isFinite(secondsLeft) && secondsLeft > 0 ? `, about ${describeDuration(secondsLeft)} left` : '';
    return instead?.() ?? `${Math.floor(100 * share())}% of ${what()}${left}`;
  };
  const every = (interval: number, show: () => void): Effect.Effect<never> =>
    Effect.forever(Effect.delay(Effect.sync(show), interval));
  if (!process.stderr.isTTY) return every(LINE_INTERVAL_MS, () => printNote(`Done: ${describe()}`));

  const openBar = Effect.promise(async () => {
    const { SingleBar, Presets } = await import('cli-progress');
    const bar = new SingleBar({ format: '{bar} {text}', clearOnComplete: true }, Presets.shades_classic);
    bar.start(1, share(), { text: describe() });
    return bar;
  });
  const showBar = Effect.acquireUseRelease(
    openBar,
    (bar) => every(BAR_INTERVAL_MS, () => bar.update(share(), { text: describe() })),
    (bar) => Effect.sync(() => bar.stop()),
  );
  return Effect.delay(showBar, BAR_INTERVAL_MS);
}

function describeDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
