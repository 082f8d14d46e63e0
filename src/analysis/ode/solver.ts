// The Dormand–Prince method: fifth order, with a fourth-order twin whose difference sets the size of each step.

/** Fills `slopes` with how fast each level changes. */
export type Derivative = (levels: Float64Array, slopes: Float64Array) => void;

export interface Solution {
  time: number[];
  /** The levels at each time. */
  samples: Float64Array[];
  /** Why it ended early, if it did. */
  fault?: "stiff" | "explodes";
}

/** The weights of the earlier slopes in each stage. The last stage is the step itself. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

const TOLERANCE = { relative: 1e-8, absolute: 1e-10 };
const MOST_STEPS = 100_000;
/** Levels times steps, so that a large net gives up no later than a small one. */
const MOST_WORK = 2e7;
const LARGEST_LEVEL = 1e100;

export function solve(
  derivative: Derivative,
  initial: Float64Array,
  [start, end]: [number, number],
  firstStep: number,
  intervals: number,
): Solution {
  const stepper = new Stepper(derivative, initial);
  const solution: Solution = { time: [start], samples: [initial] };
  let stepsLeft = intervals + Math.min(MOST_STEPS, MOST_WORK / (initial.length + 1));
  let [elapsed, step] = [0, firstStep];
  for (let sample = 1; sample <= intervals; sample++) {
    const target = ((end - start) * sample) / intervals;
    while (elapsed < target) {
      const isLast = step >= target - elapsed;
      const taken = isLast ? target - elapsed : step;
      const error = stepper.attempt(taken);
      if (error <= 1) {
        stepper.accept();
        elapsed = isLast ? target : elapsed + taken;
      }
      const next = taken * Math.min(5, Math.max(0.1, 0.9 * error ** -0.2));
      step = isLast && error <= 1 ? Math.max(step, next) : next;
      // A level that reaches infinity in finite time shrinks the step to nothing on its way.
      const hasStalled = elapsed + step === elapsed;
      if (stepper.levels.some((level) => Math.abs(level) > LARGEST_LEVEL) || (hasStalled && elapsed > 0))
        return { ...solution, fault: "explodes" };
      if (hasStalled || stepsLeft-- < 0) return { ...solution, fault: "stiff" };
    }
    solution.time.push(sample === intervals ? end : start + target);
    solution.samples.push(stepper.levels.slice());
  }
  return solution;
}

class Stepper {
  levels: Float64Array;
  private trial: Float64Array;
  private readonly slopes: Float64Array[];
  private readonly sum: Float64Array;

  constructor(
    private readonly derivative: Derivative,
    initial: Float64Array,
  ) {
    [this.levels, this.trial, this.sum] = [initial.slice(), initial.slice(), initial.slice()];
    this.slopes = ERROR.map(() => new Float64Array(initial.length));
    derivative(initial, this.slope(0));
  }

  /** Returns the error of a step, as a multiple of what is tolerated. */
  attempt(step: number): number {
    const { levels, trial, sum } = this;
    STAGES.forEach((weights, stage) => {
      this.addUp(weights, step);
      for (let index = 0; index < trial.length; index++) trial[index] = (levels[index] ?? 0) + (sum[index] ?? 0);
      this.derivative(trial, this.slope(stage + 1));
    });
    this.addUp(ERROR, step);
    const worst = sum.reduce((most, error, index) => {
      const size = Math.max(Math.abs(levels[index] ?? 0), Math.abs(trial[index] ?? 0));
      return Math.max(most, Math.abs(error) / (TOLERANCE.absolute + TOLERANCE.relative * size));
    }, 0);
    return Number.isNaN(worst) ? Infinity : worst;
  }

  /** The last slope of one step is the first of the next. */
  accept(): void {
    [this.levels, this.trial] = [this.trial, this.levels];
    this.slope(0).set(this.slope(STAGES.length));
  }

  private addUp(weights: number[], step: number): void {
    const { sum } = this;
    sum.fill(0);
    weights.forEach((weight, stage) => {
      const slope = this.slope(stage);
      for (let index = 0; index < sum.length; index++)
        sum[index] = (sum[index] ?? 0) + step * weight * (slope[index] ?? 0);
    });
  }

  private slope(stage: number): Float64Array {
    return this.slopes[stage] ?? this.sum;
  }
}
