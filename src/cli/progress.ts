const BAR_CELLS = 30;
export const CLEAR_LINE = '\r\x1b[K';

interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export const showsProgress = ({ isTTY }: Terminal): boolean => isTTY === true && process.env.TERM !== 'dumb';

/** Runs a task under a progress bar, which shows only on a terminal and is gone afterwards. */
export async function withProgress<T>(
  label: string,
  task: (report: (fraction: number) => void) => Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!showsProgress(terminal)) return task(() => {});
  let shown = -1;
  function report(fraction: number): void {
    const percent = Math.floor(100 * fraction);
    if (percent === shown) return;
    shown = percent;
    const bar = '#'.repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
    // A line that wrapped could not be drawn over.
    terminal.write(
      CLEAR_LINE + `${label} ${String(percent).padStart(3)}% [${bar}]`.slice(0, (terminal.columns || 80) - 1),
    );
  }
  try {
    report(0);
    return await task(report);
  } finally {
    terminal.write(CLEAR_LINE);
  }
}
