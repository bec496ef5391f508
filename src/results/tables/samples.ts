// The numbers behind each cell of a table.
import { greatest } from '../statistics.js';
import { inPlaceOrder, type Collection, type Output, type Place, type Series } from './collection.js';

export interface Sampling {
  readonly perPlace: boolean;
  readonly sum: boolean;
  /** A place that never reports under a run label counts as 0, instead of being left out of the average. */
  readonly missingAsZero: boolean;
  /** The spread is that of all places, not of each repetition's average over them. */
  readonly poolPlaces: boolean;
}

export interface Sample {
  readonly number: number;
  readonly value: number;
}

export interface Samples {
  readonly valueLabel: string;
  readonly runLabel: string;
  /** Absent if places are averaged or added. */
  readonly place: Place | undefined;
  /** One for each repetition. */
  readonly values: readonly number[];
  /** What their sum is divided by. Only in Castalia's arithmetic does it differ from their number. */
  readonly count: number;
  /** What variability intervals and `--all` show. */
  spread(): Sample[];
  /** Whether the average leaves out places that the output has elsewhere. */
  readonly omitsPlaces: boolean;
}

const NO_SERIES: ReadonlyMap<Place, Series> = new Map();

export function samplesOf(
  output: Output,
  valueLabels: readonly string[],
  collection: Collection,
  sampling: Sampling,
): Samples[] {
  const { places: allPlaces } = output;
  const { asCastalia } = collection;

  return [...collection.repetitions].flatMap(([runLabel, repetitions]) => {
    const underAnyLabel = [...output.series.values()].flatMap((byRun) => [
      ...(byRun.get(runLabel)?.values() ?? []),
    ]);
    const greatestTally = greatest(underAnyLabel.map((series) => Object.keys(series).length));
    const inOrder = [...repetitions.keys()].sort(
      (a, b) => (repetitions[a] as number) - (repetitions[b] as number),
    );
    // Castalia forgets the repetitions after the last one that has a value.
    const positionsIn = (series: readonly Series[]): number[] =>
      asCastalia
        ? Array.from({ length: greatest(series.map(({ length }) => length)) }, (_, at) => at)
        : inOrder;

    return valueLabels.flatMap((valueLabel): Samples[] => {
      const byPlace = output.series.get(valueLabel)?.get(runLabel) ?? NO_SERIES;
      const places = sampling.missingAsZero ? allPlaces : inPlaceOrder(byPlace.keys());

      function cell(place: Place | undefined, members: readonly Place[], divisor: number): Samples[] {
        const series = members.map((member) => byPlace.get(member) ?? []);
        const positions = positionsIn(series);
        if (positions.length === 0 || members.length === 0) return [];
        const values = positions.map(
          (at) => series.reduce((total, one) => total + (one[at] ?? 0), 0) / divisor,
        );
        const numberAt = (k: number): number =>
          asCastalia ? k : (repetitions[positions[k] as number] as number);
        const spread = (): Sample[] =>
          sampling.poolPlaces && !place
            ? series
                .flatMap((one) => positions.map((at) => one[at] ?? 0))
                .map((value, number) => ({ number, value }))
            : values.map((value, k) => ({ number: numberAt(k), value }));
        const count = asCastalia && place ? greatestTally : values.length;
        const omitsPlaces = !place && !sampling.sum && members.length < allPlaces.length;
        return [{ valueLabel, runLabel, place, values, count, spread, omitsPlaces }];
      }

      if (sampling.perPlace) return places.flatMap((place) => cell(place, [place], 1));
      if (sampling.sum) return cell(undefined, places, 1);
      // For a lone or empty value label, Castalia divides by the series of all value labels.
      const dividesByAll =
        asCastalia && !sampling.missingAsZero && (valueLabels.length === 1 || valueLabel === '');
      return cell(undefined, places, dividesByAll ? underAnyLabel.length : places.length);
    });
  });
}
