import { testRecordedRuns } from './runs.fixture.js';

testRecordedRuns('application');
