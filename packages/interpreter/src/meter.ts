import { Failure, messages } from './failure.js';

/** JavaScript engines abort, rather than throw, on arrays not much longer than this. */
const maxElements = 100_000_000;

/** A budget for time and memory: a unit for each step, and for each element made or visited. */
export class Meter {
  constructor(public fuel: number) {}

  spend(units: number): void {
    this.fuel -= units;
    if (this.fuel < 0) throw new Failure(messages.outOfFuel);
  }

  /** Call it before making that many elements. */
  allocate(elements: number): void {
    this.spend(elements);
    if (elements > maxElements) throw new Failure(messages.outOfMemory);
  }
}
