import { defineResources, inSeconds, type ChartOf } from 'pirene/module';
import { costSinceSettlement, spentEnergy, type Context } from './battery.js';
import { declaration } from './declaration.js';
import { machine } from './machine.js';

type Manager = ChartOf<typeof machine>;

const SECONDS_A_DAY = 86400;

function lifetimeInDays(context: Context): number {
  const { ports, diedAt } = context;
  const elapsed = (ports.fixes.lifetimeEndsAtDeath ? diedAt : undefined) ?? ports.now;
  return (ports.parameters.initialEnergy * inSeconds(elapsed)) / (spentEnergy(context) * SECONDS_A_DAY);
}

/** Node 0 finishes first, so the others have not made their last settlement yet. */
function networkLifetime(first: Manager, all: readonly Manager[]): number {
  if (first.context.ports.fixes.freshLifetime) for (const manager of all) manager.send({ type: 'run.end' });
  return all
    .map(({ context }) => lifetimeInDays(context))
    .reduce((least, days) => (days < least ? days : least));
}

function finish(manager: Manager, all: readonly Manager[]): void {
  manager.send({ type: 'run.end' });
  const { ports, remaining, diedAt } = manager.context;
  ports.count('Consumed Energy', '', spentEnergy(manager.context));
  ports.count('Remaining Energy', '', remaining);
  if (diedAt !== undefined) {
    ports.count('Dead Node', 'yes?');
    ports.count('Dead Node', 'time', inSeconds(diedAt));
  }
  if (ports.self === 0) ports.count('Estimated network lifetime (days)', '', networkLifetime(manager, all));
}

export const resourceManager = defineResources({
  ...declaration,
  machine,
  finish,
  spentEnergy,
  remainingEnergy: (context) => Math.max(0, context.remaining - costSinceSettlement(context)),
  freeRam: ({ ports, reservedBytes }) => ports.parameters.ramSize - reservedBytes,
  driftFactor: (context) => context.driftFactor,
});
