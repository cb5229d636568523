/** A sleeping laptop or a long task on this thread uses up only one of this many parts of the wait. */
const STEPS = 4;

/** Calls `onTimeout` after `ms`, unless the returned function is called first. Until then Node stays alive. */
export function startWatchdog(ms: number, onTimeout: () => void): () => void {
  let stepsLeft = STEPS;
  const step = () => {
    if (--stepsLeft === 0) onTimeout();
    else timer = setTimeout(step, ms / STEPS);
  };
  let timer = setTimeout(step, ms / STEPS);
  return () => clearTimeout(timer);
}
