import { readdirSync } from 'node:fs';
import { describe } from 'vitest';
import { CASES_FOLDER, casesOf } from './cases.fixture.js';
import { testRecordedRuns } from './runs.fixture.js';

const areas = readdirSync(CASES_FOLDER).filter((area) => casesOf(area).some(({ isLong }) => isLong));

describe.each(areas)('%s', (area) => testRecordedRuns(area, { long: true }));
