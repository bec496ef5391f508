/** What a physical process answers to a node at this place. Heights play no part, so each sample has one. */
export function sample(one, [x, y], node = 0) {
  one.send({ type: 'process.sample', node, sensor: 0, position: { x, y, z: 50 } });
  return one.take('process.value')[0].value;
}
