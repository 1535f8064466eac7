import type { Comparison, Results } from '../src/results.js';

export function timing(seconds: number, peakBytes = 1e6) {
  return { seconds, samples: [seconds], peakBytes };
}

export function row(name: string, speed: number, extras: Partial<Comparison> = {}): Comparison {
  return { name, n: 1, baseline: timing(1), tenure: timing(1 / speed), buildSeconds: 1, ...extras };
}

export function results(parts: Partial<Results>): Results {
  return {
    date: '2030-01-02T03:04:05Z',
    machine: {
      cpu: 'Test CPU',
      cores: 4,
      memoryBytes: 2 ** 33,
      system: 'Linux x64',
      tools: ['gcc 1.0.0'],
    },
    runs: 3,
    size: 'bench',
    everyday: [],
    c: [],
    twins: [],
    library: [],
    compile: [],
    respell: [],
    problems: [],
    ...parts,
  };
}
