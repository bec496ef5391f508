import { testRecordedRuns } from './runs.fixture.js';

testRecordedRuns('baseline-ban');
