/** A data packet of node 9 comes from the MAC. */
export function arrival(protocol, { type = 'packet.data', ...fields }) {
  const payload = { applicationID: '', source: '9', sequenceNumber: 77, bytes: 20 };
  const packet = { protocol, type, source: '9', sequenceNumber: 0, bytes: 34, payload, ...fields };
  return { type, packet, lastHop: 8, rssi: -70, lqi: 30 };
}
