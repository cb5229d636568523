import type { ChunkManager, World } from 'everstreet';
import { messageOf } from '../../demo/basics/notices.js';
import { withValue, type Design, type Draft } from '../model/design.js';
import type { Mark } from '../model/marks.js';
import { boxRound, overlap } from '../model/plane.js';
import { LISTS } from '../model/tools.js';
import type { CheckReply, CheckRequest } from './check.worker.js';
import type { Finding } from './diagnose.js';
import { boxOf } from './survey.js';

/** Metres round a mark within which a change to another has it checked again. */
const NEIGHBOURHOOD = 1000;

/** Keeps track of the marks that have no effect. They are checked in workers, one at a time, the newest first. */
export class Checker {
  /** By mark. A finding stands until its mark changes, or is checked again. */
  findings: ReadonlyMap<number, Finding> = new Map();
  private draft?: Draft;
  private marks: readonly Mark[] = [];
  /** Of each mark: its fields as text, and whether its finding is up to date. */
  private known = new Map<number, { text: string; mark: Mark; isChecked: boolean }>();
  /** All of the design but its marks, as text. */
  private settings?: string;
  private editsCheckedIn?: World;
  private isRunning = false;
  private worker?: { thread: Worker; design?: Design };

  constructor(private readonly onFault: (message: string) => void) {}

  get isBusy(): boolean {
    return this.isRunning || this.editsCheckedIn !== this.draft?.world || this.nextMark() !== undefined;
  }

  /** Follows a change of the design. */
  follow(draft: Draft, marks: readonly Mark[]): void {
    if (draft === this.draft) return;
    const settings = settingsOf(draft);
    const known = new Map(
      marks.map((mark) => [mark.id, { text: JSON.stringify(mark.fields), mark, isChecked: false }]),
    );
    const isSame = (id: number) => known.get(id)?.text === this.known.get(id)?.text;
    const changed = [...this.known.values(), ...known.values()].filter(({ mark }) => !isSame(mark.id));
    // A highway can move far from what moved it.
    const isEverywhere = settings !== this.settings || changed.some(({ mark }) => mark.tool.family === 'Highways');
    const boxes = changed.filter(({ mark }) => !isEdit(mark)).map(({ mark }) => surroundingsOf(mark, draft.world));
    for (const [id, state] of known) {
      const box = boxOf(state.mark, draft.world);
      const isNear = isEverywhere || boxes.some((other) => overlap(box, other));
      state.isChecked = isEdit(state.mark) || (!isNear && this.known.get(id)?.isChecked === true);
    }
    this.findings = new Map([...this.findings].filter(([id]) => known.has(id) && isSame(id)));
    [this.draft, this.marks, this.known, this.settings] = [draft, marks, known, settings];
  }

  /** Starts the next check, unless one is under way. `chunks` streams the design's world. */
  advance(chunks: ChunkManager): void {
    if (this.isRunning || chunks.world !== this.draft?.world) return;
    const mark = this.nextMark();
    const job = this.editsCheckedIn !== chunks.world ? this.checkEdits(chunks) : mark && this.checkMark(mark);
    if (!job) return;
    this.isRunning = true;
    job
      .catch((error) => this.onFault(`The marks could not be checked: ${messageOf(error)}`))
      .finally(() => (this.isRunning = false));
  }

  /** Gives back the worker's memory. The next check starts another. */
  rest(): void {
    if (this.isRunning) return;
    this.worker?.thread.terminate();
    this.worker = undefined;
  }

  private nextMark(): Mark | undefined {
    let next: Mark | undefined;
    for (const { mark, isChecked } of this.known.values()) if (!isChecked && !(next && next.id > mark.id)) next = mark;
    return next;
  }

  private async checkEdits(chunks: ChunkManager): Promise<void> {
    const { draft, marks } = this;
    this.editsCheckedIn = chunks.world;
    const unapplied = await chunks.unappliedEdits();
    if (draft !== this.draft) return;
    if (!unapplied) this.editsCheckedIn = undefined;
    else
      for (const mark of marks.filter(isEdit))
        this.record(
          mark,
          unapplied.find(({ index }) => index === mark.index),
        );
  }

  private async checkMark(mark: Mark): Promise<void> {
    const { design } = this.draft!;
    const state = this.known.get(mark.id)!;
    state.isChecked = true;
    const take = (finding?: Finding) => this.known.get(mark.id)?.isChecked && this.record(mark, finding);
    const reply = await this.ask(design, mark, take);
    if ('error' in reply) throw new Error(reply.error);
    take(reply.finding);
  }

  private ask(
    design: Design,
    { tool: { list }, index }: Mark,
    onEarly: (finding: Finding) => void,
  ): Promise<CheckReply> {
    const worker = (this.worker ??= {
      thread: new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' }),
    });
    return new Promise((resolve) => {
      worker.thread.onmessage = ({ data }) => (data.isEarly ? onEarly(data.finding) : resolve(data));
      worker.thread.onerror = (event) => {
        event.preventDefault();
        worker.thread.terminate();
        this.worker = undefined;
        resolve({ error: event.message ?? 'their worker could not be loaded.' });
      };
      const request: CheckRequest = { list, index, design: design === worker.design ? undefined : design };
      worker.design = design;
      worker.thread.postMessage(request);
    });
  }

  private record({ id }: Mark, finding: Finding | undefined): void {
    if (!finding && !this.findings.has(id)) return;
    const findings = new Map(this.findings);
    if (finding) findings.set(id, finding);
    else findings.delete(id);
    this.findings = findings;
  }
}

const isEdit = ({ tool }: Mark) => tool.list === 'edits';

function surroundingsOf(mark: Mark, world: World) {
  const { minX, minY, maxX, maxY } = boxOf(mark, world);
  return boxRound(
    [
      [minX, minY],
      [maxX, maxY],
    ],
    NEIGHBOURHOOD,
  );
}

/** Styles are only ever added, and a height map belongs to one design, so neither needs comparing. */
const settingsOf = ({ design }: Draft): string =>
  JSON.stringify([...LISTS, 'styles', 'heightMap'].reduce((rest, path) => withValue(rest, path, undefined), design));
