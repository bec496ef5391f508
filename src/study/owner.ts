// Keeps two commands from working in one study's folder, also from two hosts that share it.
import { existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { unlessItFails } from '../base/files/identity.js';
import { writingTo } from '../base/files/write-file.js';
import { refuse, type Warn } from '../base/problems/problems.js';
import { readJson } from './journal.js';

interface Owner {
  readonly host: string;
  readonly pid: number;
  /** It touches the file while it lives: another host has no other way to tell. */
  readonly touches?: true;
}

const TOUCH_INTERVAL_MS = 15_000;
/** Long enough for the caches of a network drive, and for clocks that differ. */
const LONGEST_SILENCE_MINUTES = 5;

function ownerFileIn(folder: string): string {
  return join(folder, 'owner.json');
}

const owned = new Set<string>();

/** Until this process ends. */
export function takeOwnership(folder: string): void {
  const owner: Owner = { host: hostname(), pid: process.pid, touches: true };
  writingTo(folder, () => writeFileSync(ownerFileIn(folder), JSON.stringify(owner)));
  if (owned.size === 0) {
    setInterval(
      () => forEachOwned((file) => utimesSync(file, new Date(), new Date())),
      TOUCH_INTERVAL_MS,
    ).unref();
    process.once('exit', () => forEachOwned(rmSync));
  }
  owned.add(resolve(ownerFileIn(folder)));
}

function forEachOwned(act: (file: string) => void): void {
  for (const file of owned)
    if (isThisProcess(readJson(file) as Owner | undefined)) unlessItFails(() => act(file));
}

function isThisProcess(owner: Owner | undefined): boolean {
  return owner?.host === hostname() && owner.pid === process.pid;
}

export function refuseIfOwned(folder: string, warn: Warn): void {
  const file = ownerFileIn(folder);
  const owner = readJson(file) as Owner | undefined;
  if (!owner || isThisProcess(owner)) return;
  const { host, pid, touches } = owner;
  if (host === hostname()) {
    if (!isRunning(pid)) return;
    refuse(
      `process ${pid} is still running this study`,
      `Wait for it, or give another -o. If it is not Pirene, delete ${file}.`,
    );
  }

  const touchedAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (touches && Date.now() - touchedAt < LONGEST_SILENCE_MINUTES * 60_000) {
    refuse(
      `process ${pid} on ${host} is running this study, or was killed in the last ${LONGEST_SILENCE_MINUTES} minutes`,
      `Wait for it, or give another -o. If it has ended, delete ${file}.`,
    );
  }
  warn({
    cause: `${folder} belonged to process ${pid} on ${host}, which gives no sign of life and is taken to have ended`,
  });
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    // Otherwise it is another user's.
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return !isZombie(pid);
}

/** A killed process still takes signals until its parent reaps it, which in a container may be never. */
function isZombie(pid: number): boolean {
  const status = `/proc/${pid}/status`;
  return existsSync(status) && /^State:\s+Z/m.test(readFileSync(status, 'utf8'));
}
