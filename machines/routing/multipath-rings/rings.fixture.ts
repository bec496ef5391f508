// Multipath rings on node 1, in each of its states. Times are in ms.
import { dialogue } from '../../../src/dev/fixtures/dialogue.fixture.js';
import { arrival } from '../routing.fixture.js';
import { multipathRingsRouting } from './index.js';

const PROTOCOL = 'MultipathRingsRouting';

export const offer = (sink, level) =>
  arrival(PROTOCOL, { type: 'packet.setup', destination: '-1', header: { sink, level }, payload: undefined });
export const data = (destination, sink, level, fields = {}) =>
  arrival(PROTOCOL, { destination, header: { sink, level }, ...fields });

export const started = (isSink, parameters = {}, fixes = '') =>
  dialogue(multipathRingsRouting, { parameters, fixes, application: { isSink } });

export const sink = (...settings) => started(true, ...settings).resetStopwatch();
export const unconnected = (...settings) => started(false, ...settings);
export const joining = (...settings) => unconnected(...settings).send(offer(4, 1));
/** In the second ring round node 4. */
export const connected = (...settings) =>
  joining(...settings)
    .at(50)
    .resetStopwatch();
