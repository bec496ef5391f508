import { expect, test } from 'vitest';
import { declared, near, rig, expectTrace } from '../../../src/dev/fixtures/rig.fixture.js';
import { sample } from '../process.fixture.js';
import { carsPhysicalProcess } from './index.js';

/** 50 m, which take 10 s. */
const ROAD = { point1_x_coord: 10, point1_y_coord: 20, point2_x_coord: 40, point2_y_coord: 60, car_speed: 5 };
const [FORWARDS, BACKWARDS] = [0.51, 0.5];

/** The draws are a gap, and then a direction and a gap for each car. */
const road = (parameters, draws, fixes) =>
  rig(carsPhysicalProcess, { parameters: { ...ROAD, ...parameters }, draws: { 0: draws }, fixes });
const atDistance = (metres, value = 30) => value / (metres / 10 + 1);

test("the parameters are Castalia's", () => {
  expect(declared(carsPhysicalProcess)).toEqual([
    ['collectTraceInfo', 'bool', false],
    ['max_num_cars', 'int', 5],
    ['car_speed', 'double', 16],
    ['car_value', 'double', 30],
    ['car_interarrival', 'double', 20],
    ['point1_x_coord', 'double', undefined],
    ['point2_x_coord', 'double', undefined],
    ['point1_y_coord', 'double', undefined],
    ['point2_y_coord', 'double', undefined],
    ['description', 'string', 'Moving cars'],
  ]);
});

test.each([
  ['', 0, 10],
  ['', 0.75, 25],
  ['exponentialCars', 0.75, 20 * Math.log(4)],
])('with the fixes "%s", a draw of %d makes a gap of %d s', (fixes, draw, gap) => {
  expect(road({}, [draw], fixes).network.queue.peek().time).toEqual(near(gap * 1e12));
});

test.each([
  [FORWARDS, [0, 10, 50]],
  [BACKWARDS, [50, 40, 0]],
])(
  'after a draw of %d, a car is %j m from the first end at 0, 2 and 10 s, and then gone',
  (way, distances) => {
    const one = road({ car_value: 12 }, [0, way, 0.9]);
    expect([9.999, 0.001, 2, 8, 0.001].map((wait) => sample(one.advance(wait), [10, 20]))).toEqual([
      0,
      ...distances.map((metres) => near(atDistance(metres, 12))),
      0,
    ]);
  },
);

test('cars add up, and one that finds the road full is lost without a draw', () => {
  // They arrive at 2, 6, 8, 12 and 14 s. The first is still on the road at 12 s.
  const one = road({ car_interarrival: 4, max_num_cars: 2 }, [
    0,
    FORWARDS,
    0.5,
    FORWARDS,
    0,
    0.5,
    0,
    BACKWARDS,
    0,
  ]);
  expect(sample(one.advance(9), [10, 20])).toEqual(near(atDistance(35) + atDistance(15)));
  expect(sample(one.advance(6), [10, 20])).toEqual(near(atDistance(45) + atDistance(45)));
  expect([one.undrawn, one.finish()]).toEqual([0, [{ 'Cars generated on the road': 3 }]]);
});

test.each([
  [{ car_speed: 0 }, 'car_speed'],
  [{ car_interarrival: 0 }, 'car_interarrival'],
  [{ point2_x_coord: 10, point2_y_coord: 20 }, 'gives a road of no length'],
])('%j is refused', (parameters, message) => {
  expect(() => road(parameters, [0])).toThrow(message);
});

test('the trace tells where each car enters', () => {
  const one = road({ car_speed: 0.5, car_interarrival: 0.5, collectTraceInfo: true }, [0, BACKWARDS, 0]);
  expectTrace(one.advance(0.25), /40, 60/);
});
