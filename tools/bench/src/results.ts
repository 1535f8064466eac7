import { z } from 'zod';

/** `seconds` is the median of the samples, and `peakBytes` the most that any run used. */
const timing = z.object({
  seconds: z.number(),
  samples: z.array(z.number()),
  peakBytes: z.number(),
});

/** One program beside its C or Rust counterpart. */
const comparison = z.object({
  name: z.string(),
  n: z.number(),
  baseline: timing,
  tenure: timing,
  /** Of `tenure build`, with an empty cache. */
  buildSeconds: z.number(),
  largo: timing.optional(),
  /** Our builds without and with optimisation, at the test size. */
  noOpt: z.object({ n: z.number(), unoptimized: timing, optimized: timing }).optional(),
  copies: z.object({ tenure: z.number(), twin: z.number() }).optional(),
});

/** `tenure emit rust` on one program. */
const compilation = z.object({
  name: z.string(),
  lines: z.number(),
  emit: timing,
  /** The name of the same program at a tenth of the size. */
  scaledFrom: z.string().optional(),
});

/** The instructions that a program runs in another spelling, and in its `original` one. */
const respelling = z.object({
  name: z.string(),
  way: z.string(),
  n: z.number(),
  original: z.number(),
  instructions: z.number(),
  /** Whether it gave the original's binary, and so was not counted again. */
  identical: z.boolean(),
});

/** A step that gave no figure. Only a fatal one fails the command. */
const problem = z.object({ step: z.string(), message: z.string(), fatal: z.boolean() });

const machine = z.object({
  cpu: z.string(),
  cores: z.number(),
  memoryBytes: z.number(),
  system: z.string(),
  tools: z.array(z.string()),
});

export const resultsSchema = z.object({
  /** In ISO 8601 form. */
  date: z.string(),
  machine,
  runs: z.number(),
  size: z.enum(['test', 'bench']),
  /** The folder of the LOGOS programs, if they were not ours. */
  programs: z.string().optional(),
  everyday: z.array(comparison).default([]),
  c: z.array(comparison),
  twins: z.array(comparison),
  library: z.array(comparison).default([]),
  compile: z.array(compilation),
  respell: z.array(respelling).default([]),
  problems: z.array(problem),
});

export type Timing = z.infer<typeof timing>;
export type Comparison = z.infer<typeof comparison>;
export type Compilation = z.infer<typeof compilation>;
export type Respelling = z.infer<typeof respelling>;
export type Problem = z.infer<typeof problem>;
export type Machine = z.infer<typeof machine>;
export type Results = z.infer<typeof resultsSchema>;

/** The baseline's time over ours: higher is better. */
export function speed({ baseline, tenure }: Comparison): number {
  return baseline.seconds / tenure.seconds;
}

/** The most memory that an everyday program should take: 2.5 times C's, and 8 MB. */
export function memoryLimit({ baseline }: Comparison): number {
  return 2.5 * baseline.peakBytes + 8e6;
}
