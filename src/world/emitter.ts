import { checkFunction } from './arguments.js';
import { check } from './basics/checks.js';
import { describeFault } from './basics/faults.js';
import type { ChunkEvents } from './basics/types.js';

type Listeners = { [Name in keyof ChunkEvents]: Set<(event: ChunkEvents[Name]) => void> };

/** The manager's events. A listener that throws stops neither the others nor the manager. */
export class Emitter {
  private readonly listeners: Listeners = { load: new Set(), unload: new Set(), error: new Set() };
  /** For each event that is under way, outermost first: what calls the listeners that have yet to hear it. */
  private readonly underWay: (() => void)[] = [];

  on<Name extends keyof ChunkEvents>(name: Name, listener: (event: ChunkEvents[Name]) => void): () => void {
    check(Object.hasOwn(this.listeners, name), 'The event', '"load", "unload" or "error"', name);
    checkFunction('The listener', listener);
    this.listeners[name].add(listener);
    return () => void this.listeners[name].delete(listener);
  }

  emit<Name extends keyof ChunkEvents>(name: Name, event: ChunkEvents[Name]): void {
    const listeners = this.listeners[name];
    if (name === 'error' && listeners.size === 0) console.error(event);
    const waiting = [...listeners];
    const deliver = () => {
      for (let listener; (listener = waiting.shift());) {
        try {
          if (listeners.has(listener)) listener(event);
        } catch (cause) {
          if (name === 'error') console.error(cause);
          else this.emit('error', new Error(`A "${name}" listener threw: ${describeFault(cause)}`, { cause }));
        }
      }
    };
    this.underWay.push(deliver);
    deliver();
    this.underWay.pop();
  }

  /** For a listener that is about to make its event untrue: the other listeners hear of it first. */
  finishEvents(): void {
    for (const deliver of [...this.underWay]) deliver();
  }

  clear(): void {
    for (const listeners of Object.values(this.listeners)) listeners.clear();
  }
}
