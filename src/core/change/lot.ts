// The moment and the chance that a new note's name and `ID` are made of. A preview's digest carries them, so that
// what is applied is what was shown.
import { createHash, randomBytes } from "node:crypto";

const IN_DIGEST = /-(\d{1,15})-([\da-f]{32})$/;

export class Lot {
  private draws = 0;

  constructor(
    readonly time = Date.now(),
    private readonly seed = randomBytes(16).toString("hex"),
  ) {}

  static of(digest = ""): Lot {
    const [, time, seed] = IN_DIGEST.exec(digest) ?? [];
    return new Lot(time ? Number(time) : undefined, seed);
  }

  get inDigest(): string {
    return `-${this.time}-${this.seed}`;
  }

  private draw(): string {
    return createHash("sha256")
      .update(`${this.seed} ${this.draws++}`)
      .digest("hex");
  }

  below = (limit: number): number => Number.parseInt(this.draw().slice(0, 12), 16) % limit;

  uuid = (): string => asUuid(this.draw());
}

export const asUuid = (hex: string): string =>
  hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
