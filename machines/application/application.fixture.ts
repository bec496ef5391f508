/** A packet of that application comes from the routing module, by default from node 9. */
export function received({ parameters }, fields = {}) {
  const packet = {
    applicationID: parameters.applicationID.default,
    source: '9',
    destination: '1',
    sequenceNumber: 0,
    data: 0,
    bytes: 40,
    createdAt: 0,
    sentAt: 0,
    ...fields,
  };
  return { type: 'packet.received', packet, rssi: -70, lqi: 30 };
}

export const reading = (value) => ({ type: 'sensor.reading', sensor: 0, sensorType: 'Temperature', value });
