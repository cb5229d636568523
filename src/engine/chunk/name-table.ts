import type { ZonedStreet, Zoning } from '../fabric/zoning.js';
import { streetName } from '../names/names.js';

/** Numbers the names of one chunk in the order of their first use. */
export class NameTable {
  readonly names: string[] = [];
  readonly street = this.numbering((street) => streetName(street.course));
  readonly district = this.numbering((street) => this.zoning.districtOf(street));

  constructor(private readonly zoning: Zoning) {}

  private numbering(nameOf: (street: ZonedStreet) => string): (street: ZonedStreet) => number {
    const known = new Map<ZonedStreet, number>();
    return (street) => {
      if (!known.has(street)) {
        const name = nameOf(street);
        known.set(street, this.names.includes(name) ? this.names.indexOf(name) : this.names.push(name) - 1);
      }
      return known.get(street)!;
    };
  }
}
