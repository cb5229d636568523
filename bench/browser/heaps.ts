import type { CDPSession, Page } from 'playwright-core';

interface Usage {
  usedSize: number;
  backingStorageSize: number;
}

type Ask = (method: 'HeapProfiler.collectGarbage' | 'Runtime.getHeapUsage') => Promise<unknown>;

/** Megabytes of objects and array buffers that survive a collection: in the page, and in each worker by its name. */
export async function measureHeaps(page: Page): Promise<[name: string, megabytes: number][]> {
  const session = await page.context().newCDPSession(page);
  const heaps: [string, number][] = [['page', await measure((method) => session.send(method))]];
  const { targetInfos } = await session.send('Target.getTargets');
  for (const { targetId, title } of targetInfos.filter(({ type }) => type === 'worker')) {
    // Playwright gives no session for a worker, so its messages go inside those of the page.
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    heaps.push([title, await measure((method) => askWorker(session, sessionId, method))]);
  }
  await session.detach();
  return heaps;
}

async function measure(ask: Ask): Promise<number> {
  // Array buffers are freed after the collection that finds them dead.
  for (let i = 0; i < 2; i++) await ask('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = (await ask('Runtime.getHeapUsage')) as Usage;
  return (usedSize + backingStorageSize) / 1e6;
}

async function askWorker(session: CDPSession, sessionId: string, method: string): Promise<unknown> {
  const reply = new Promise((resolve) =>
    session.on('Target.receivedMessageFromTarget', function listen({ message }) {
      const { id, result } = JSON.parse(message);
      // The worker's events come the same way, with no id.
      if (id === undefined) return;
      session.off('Target.receivedMessageFromTarget', listen);
      resolve(result);
    }),
  );
  await session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) });
  return reply;
}
