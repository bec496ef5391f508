import { testRecordedRuns } from './runs.fixture.js';

testRecordedRuns('t-mac');
