import { testRecordedRuns } from './runs.fixture.js';

testRecordedRuns('channel');
