import { draftOf, type Design, type Draft } from '../model/design.js';
import { marksOf } from '../model/ground.js';
import { diagnose, type Finding } from './diagnose.js';

export interface CheckRequest {
  /** Left out while it is the one that was sent last. */
  design?: Design;
  list: string;
  index: number;
}
export type CheckReply = { finding?: Finding; isEarly?: boolean } | { error: string };

let opened: Promise<Draft>;

async function check({ design, list, index }: CheckRequest): Promise<CheckReply> {
  if (design) opened = draftOf(design);
  const draft = await opened;
  const mark = marksOf(draft).find((one) => one.tool.list === list && one.index === index)!;
  return { finding: await diagnose(draft, mark, (finding) => self.postMessage({ finding, isEarly: true })) };
}

self.onmessage = async ({ data }: MessageEvent<CheckRequest>) =>
  self.postMessage(await check(data).catch((error): CheckReply => ({ error: String(error?.message ?? error) })));
