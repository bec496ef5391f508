import { testRecordedRuns } from './runs.fixture.js';

testRecordedRuns('ieee802154');
