/** Hands out identifiers that differ from each other: `x`, then `x_2`, `x_3` and so on. */
export class UniqueNames {
  /** For each name that is taken, the last suffix tried on it. */
  readonly #taken = new Map<string, number>();

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  take(wanted: string): string {
    let name = wanted;
    let suffix = this.#taken.get(wanted) ?? 1;
    while (this.#taken.has(name)) name = `${wanted}_${++suffix}`;
    this.#taken.set(name, 1).set(wanted, suffix);
    return name;
  }
}

interface Named {
  readonly name: string;
  readonly origin?: string;
  uniqueName: string;
}

/** The first with each name keeps it, and a name that the user wrote beats a made-up one. */
export function giveUniqueNames(symbols: readonly Named[]): void {
  const names = new UniqueNames();
  const later = symbols.filter((symbol) => {
    const isMadeUp = symbol.origin === "temporary" || symbol.origin === "compound-literal";
    if (isMadeUp || names.has(symbol.name)) return true;
    symbol.uniqueName = names.take(symbol.name);
    return false;
  });
  for (const symbol of later) symbol.uniqueName = names.take(symbol.name);
}
