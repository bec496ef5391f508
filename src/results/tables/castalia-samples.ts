// The numbers behind each cell as CastaliaResults has them, with its faults.
import { quantityUnder } from '../quantities.js';
import { greatest } from '../statistics.js';
import { inPlaceOrder, type Collection, type Output, type Place, type Series } from './collection.js';
import type { Sampling } from './readings.js';
import type { Sample, Samples } from './samples.js';

const NO_SERIES: ReadonlyMap<Place, Series> = new Map();

export function castaliaSamplesOf(
  output: Output,
  valueLabels: readonly string[],
  { groups }: Collection,
  sampling: Sampling,
): Samples[] {
  const { places: allPlaces } = output;

  return [...groups.keys()].flatMap((runLabel) => {
    const underAnyLabel = [...output.series.values()].flatMap((byRun) => [
      ...(byRun.get(runLabel)?.values() ?? []),
    ]);
    const greatestTally = greatest(underAnyLabel.map((series) => Object.keys(series).length));

    return valueLabels.flatMap((valueLabel): Samples[] => {
      const byPlace = output.series.get(valueLabel)?.get(runLabel) ?? NO_SERIES;
      const places = sampling.missingAsZero ? allPlaces : inPlaceOrder(byPlace.keys());
      const { unit } = quantityUnder(valueLabel, output.quantity);

      function cell(place: Place | undefined, members: readonly Place[], divisor: number): Samples[] {
        const series = members.map((member) => byPlace.get(member) ?? []);
        // It forgets the repetitions after the last one that has a value.
        const positions = Array.from({ length: greatest(series.map(({ length }) => length)) }, (_, at) => at);
        if (positions.length === 0) return [];
        const values = positions.map(
          (at) => series.reduce((total, one) => total + (one[at] ?? 0), 0) / divisor,
        );
        const spread = (): Sample[] =>
          (sampling.poolPlaces && !place
            ? series.flatMap((one) => positions.map((at) => one[at] ?? 0))
            : values
          ).map((value, number) => ({ number, value }));
        return [
          { valueLabel, runLabel, place, unit, values, count: place ? greatestTally : values.length, spread },
        ];
      }

      if (sampling.perPlace) return places.flatMap((place) => cell(place, [place], 1));
      if (sampling.sum) return cell(undefined, places, 1);
      // For a lone or empty value label, it divides by the series of all value labels.
      const dividesByAll = !sampling.missingAsZero && (valueLabels.length === 1 || valueLabel === '');
      return cell(undefined, places, dividesByAll ? underAnyLabel.length : places.length);
    });
  });
}
