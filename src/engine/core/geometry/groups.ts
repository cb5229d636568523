/** Union-find over the numbers 0 to `count` - 1. A group is named by its lowest member. */
export class Groups {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parent[i] = i;
  }

  clone(): Groups {
    const groups = new Groups(this.parent.length);
    groups.parent.set(this.parent);
    return groups;
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  /** Returns the name of the joined group. */
  join(a: number, b: number): number {
    const rootA = this.find(a);
    const rootB = this.find(b);
    return (this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB));
  }
}
