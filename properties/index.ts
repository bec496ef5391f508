// Every shipped property.
import type { Property } from '../src/monitor/property.js';
import { applicationProperties } from './applications.js';
import { channelProperties } from './channel.js';
import { kernelProperties } from './kernel.js';
import { layerProperties } from './layers.js';
import { anyMacProperties } from './mac/any.js';
import { baselineBanProperties } from './mac/baseline-ban/index.js';
import { ieee802154Properties } from './mac/ieee802154/index.js';
import { tMacProperties } from './mac/t-mac/index.js';
import { tunableMacProperties } from './mac/tunable/index.js';
import { radioProperties } from './radio/index.js';
import { resourceProperties } from './resources/index.js';
import { routingProperties } from './routing/multipath-rings/index.js';
import { mobilityProperties, sensingProperties } from './sensing.js';

export const PROPERTIES: readonly Property[] = [
  ...kernelProperties,
  ...layerProperties,
  ...radioProperties,
  ...resourceProperties,
  ...channelProperties,
  ...sensingProperties,
  ...mobilityProperties,
  ...applicationProperties,
  ...routingProperties,
  ...anyMacProperties,
  ...tunableMacProperties,
  ...tMacProperties,
  ...ieee802154Properties,
  ...baselineBanProperties,
];
