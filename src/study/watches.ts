// The observers that `pirene run` can put on a run.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import * as Effect from 'effect/Effect';
import type * as Scope from 'effect/Scope';
import { Capture } from '../inspect/pcap.js';
import { TraceEvents } from '../inspect/trace-events.js';
import { attempt, type SimulationError } from '../simulator/kernel/scheduler.js';
import type { RunPlan } from '../simulator/config/entry.js';
import { loadNamedModules } from '../simulator/network/network.js';
import { together, type Observer } from '../simulator/network/observer.js';
import type { Problem } from '../base/problems/problems.js';
import { writingTo } from '../base/files/write-file.js';
import { knownProperties } from '../catalog/suites.js';
import { describeViolation, Monitor } from '../monitor/monitor.js';
import { UnhandledEvents } from '../monitor/unhandled.js';
import type { Watches } from './request.js';
import type { StudyEnvironment } from './study.js';

export interface Watching {
  readonly observer: Observer | undefined;
  /** Completes the files, and gives the violations of properties. */
  finish(): Problem[];
}

export function watching(
  watches: Watches,
  plan: RunPlan,
  { catalog, warn }: StudyEnvironment,
): Effect.Effect<Watching, SimulationError, Scope.Scope> {
  return Effect.gen(function* () {
    const [pcapFile, timelineFile] = [yield* scopedFile(watches.pcap), yield* scopedFile(watches.timeline)];
    const capture = pcapFile && new Capture(pcapFile.write, catalog.all);
    yield* Effect.addFinalizer(() => Effect.sync(() => capture?.close()));
    const timeline = timelineFile && new TraceEvents(timelineFile.write);
    yield* attempt(() => loadNamedModules(plan.entries, catalog));
    const monitor = watches.monitor && new Monitor(yield* attempt(() => knownProperties(catalog)));
    return {
      observer: together(capture, timeline, monitor, watches.unhandled && new UnhandledEvents(warn)),
      finish() {
        timeline?.close();
        for (const file of [pcapFile, timelineFile]) file?.flush();
        if (capture) gapsIn(capture, watches.pcap ?? '').forEach(warn);
        return [...(monitor?.violations.values() ?? [])].map((violation) => ({
          cause: describeViolation(violation),
          event: violation.event,
        }));
      },
    };
  });
}

function gapsIn({ frames, omitted }: Capture, file: string): Problem[] {
  if (omitted.size === 0) return frames === 0 ? [{ cause: `${file} is empty: no frame was sent` }] : [];
  return [
    {
      cause: `${file} ${frames === 0 ? 'is empty' : 'is incomplete'}: the frames of ${[...omitted].join(', ')} are left out`,
      fix: 'A MAC is captured if it declares `capture`, and one file holds only one link type.',
    },
  ];
}

const PIECES_PER_WRITE = 2000;

class BufferedFile {
  private readonly descriptor: number;
  private readonly pieces: Uint8Array[] = [];

  constructor(private readonly path: string) {
    this.descriptor = writingTo(path, () => openSync(path, 'w'));
  }

  readonly write = (piece: string | Uint8Array): void => {
    if (this.pieces.push(typeof piece === 'string' ? Buffer.from(piece) : piece) >= PIECES_PER_WRITE)
      this.flush();
  };

  flush(): void {
    writingTo(this.path, () => writeFileSync(this.descriptor, Buffer.concat(this.pieces.splice(0))));
  }

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }
}

/** A run that fails leaves what it has written so far. */
function scopedFile(
  path: string | undefined,
): Effect.Effect<BufferedFile | undefined, SimulationError, Scope.Scope> {
  if (path === undefined) return Effect.succeed(undefined);
  return Effect.acquireRelease(
    attempt(() => new BufferedFile(path)),
    (file) => Effect.ignore(attempt(() => file.close())),
  );
}
