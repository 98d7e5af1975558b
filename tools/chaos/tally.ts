import { sum } from "es-toolkit";

class Counts<Name extends string = string> extends Map<Name, number> {
  add(name: Name, more = 1): void {
    this.set(name, (this.get(name) ?? 0) + more);
  }

  get total(): number {
    return sum([...this.values()]);
  }
}

export type Fault =
  | "worker killed"
  | "worker frozen"
  | "web process killed"
  | "database restarted"
  | "database crashed"
  | "standby promoted"
  | "timeout"
  | "reply lost"
  | "connection dropped"
  | "429"
  | "500"
  | "empty or HTML reply"
  | "partial rejection"
  | "token expired"
  | "reservation duplicated"
  | "reservations reordered"
  | "midnight"
  | "daylight-saving change";

/** What a campaign did, and what it found. */
export class Tally {
  /** Only those that met a request or a process. */
  readonly injected = new Counts<Fault>();
  readonly traffic = new Counts();
  readonly compared = new Counts();
  readonly differences: string[] = [];

  absorb(other: Tally): void {
    for (const [name, count] of other.injected) this.injected.add(name, count);
    for (const [name, count] of other.traffic) this.traffic.add(name, count);
    for (const [name, count] of other.compared) this.compared.add(name, count);
    this.differences.push(...other.differences);
  }

  /** Counts a comparison, and notes it if the two sides differ. */
  expect(kind: string, subject: string, found: unknown, expected: unknown): void {
    this.compared.add(kind);
    const [a, b] = [found, expected].map((value) => JSON.stringify(value));
    if (a !== b) this.differences.push(`${subject}: found ${a}, expected ${b}`);
  }

  toString(): string {
    const table = (title: string, counts: Counts) => [
      title,
      ...[...counts].sort().map(([name, count]) => `${count.toLocaleString("en").padStart(10)}  ${name}`),
    ];
    return [
      ...table(`Injected ${this.injected.total.toLocaleString("en")} faults`, this.injected),
      ...table("Traffic", this.traffic),
      ...table("Compared", this.compared),
    ].join("\n");
  }
}
