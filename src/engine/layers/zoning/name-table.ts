import type { ZonedStreet } from './zoning.js';

/** Numbers the names of one chunk in the order of their first use. */
export class NameTable {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();

  readonly street = ({ name }: ZonedStreet): number => this.numberOf(name);
  readonly district = ({ district }: ZonedStreet): number => this.numberOf(district);

  private numberOf(name: string): number {
    let number = this.numbers.get(name);
    if (number === undefined) this.numbers.set(name, (number = this.names.push(name) - 1));
    return number;
  }
}
