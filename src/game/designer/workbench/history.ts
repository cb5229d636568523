/** Steps that can be taken back. */
const MOST_STEPS = 500;

export class History<State> {
  private readonly past: State[] = [];
  private future: State[] = [];

  constructor(public present: State) {}

  /** What `undo` and `redo` would lead to. */
  get before(): State | undefined {
    return this.past.at(-1);
  }

  get after(): State | undefined {
    return this.future.at(-1);
  }

  push(state: State): void {
    if (this.past.push(this.present) > MOST_STEPS) this.past.shift();
    this.present = state;
    this.future = [];
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  private step(from: State[], to: State[]): void {
    if (!from.length) return;
    to.push(this.present);
    this.present = from.pop()!;
  }
}
