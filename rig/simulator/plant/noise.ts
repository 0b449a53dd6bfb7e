import { createHash } from "node:crypto";
import { randomLcg, randomNormal } from "d3-random";

/** Standard normal numbers. Each name has its own sequence, so one part never disturbs another's. */
export function gaussianNoise(seed: number, name: string): () => number {
  const state = createHash("sha256").update(`${seed}/${name}`).digest().readUInt32BE();
  return randomNormal.source(randomLcg(state / 2 ** 32))();
}

/** Noise of unit variance that forgets itself over `memorySeconds` (Ornstein–Uhlenbeck), exact at any step. */
export class Wander {
  private stepSeconds = 0;
  private kept = 1;

  constructor(
    private readonly noise: () => number,
    private readonly memorySeconds: number,
    public value = noise(),
  ) {}

  step(seconds: number): number {
    if (seconds !== this.stepSeconds) {
      this.stepSeconds = seconds;
      this.kept = Math.exp(-seconds / this.memorySeconds);
    }
    this.value = this.kept * this.value + Math.sqrt(1 - this.kept * this.kept) * this.noise();
    return this.value;
  }
}
