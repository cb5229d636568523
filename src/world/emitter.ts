import { check, checkFunction } from './arguments.js';
import { describeFault } from './faults.js';
import type { ChunkEvents } from './types.js';

type Listeners = { [Name in keyof ChunkEvents]: Set<(event: ChunkEvents[Name]) => void> };

/** The manager's events. A listener that throws stops neither the others nor the manager. */
export class Emitter {
  private readonly listeners: Listeners = { load: new Set(), unload: new Set(), error: new Set() };

  on<Name extends keyof ChunkEvents>(name: Name, listener: (event: ChunkEvents[Name]) => void): () => void {
    check(Object.hasOwn(this.listeners, name), 'The event', '"load", "unload" or "error"', name);
    checkFunction('The listener', listener);
    this.listeners[name].add(listener);
    return () => void this.listeners[name].delete(listener);
  }

  emit<Name extends keyof ChunkEvents>(name: Name, event: ChunkEvents[Name]): void {
    const listeners = this.listeners[name];
    if (name === 'error' && listeners.size === 0) console.error(event);
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener(event);
      } catch (cause) {
        if (name === 'error') console.error(cause);
        else this.emit('error', new Error(`A "${name}" listener threw: ${describeFault(cause)}`, { cause }));
      }
    }
  }

  clear(): void {
    for (const listeners of Object.values(this.listeners)) listeners.clear();
  }
}
