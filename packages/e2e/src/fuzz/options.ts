import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { type Theme, themes } from '../generator/programs.js';
import type { CampaignOptions } from './campaign.js';
import { instructionCounter } from './costs.js';

export const usage = `Usage: npm run fuzz -- [options]

  --count N      how many programs to generate (1000)
  --seed N       the seed of the first; each next one has the next seed (random)
  --themes A,B   which kinds of program to generate (all)
  --mutants N    how many damaged copies of each to give the front end (2)
  --jobs N       how many processes to use (one for each core)
  --opt-level N  rustc's optimisation level (0)
  --release      build each batch with the flags that users get
  --alone        likewise, and build each optimised program as a file of its own
  --costs        compare peak memory and instructions with --no-opt; needs valgrind
  --no-shrink    do not reduce one program for each kind of fault
  --print        print the programs, and run nothing

Themes: ${themes.join(' ')}

To replay a fault, give --seed N --count 1 with the same --themes.`;

export interface Options extends CampaignOptions {
  readonly jobs: number;
  readonly shrink: boolean;
  readonly print: boolean;
}

function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`--${name} takes a whole number from ${least} to ${most}, not "${text}".`);
}

function theme(name: string): Theme {
  const found = themes.find((known) => known === name);
  if (!found) throw new Error(`There is no theme "${name}".`);
  return found;
}

export function readOptions(): Options | 'help' {
  const flag = { type: 'boolean', default: false } as const;
  const { values } = parseArgs({
    options: {
      count: { type: 'string', default: '1000' },
      seed: { type: 'string', default: `${Math.floor(Math.random() * 1e9)}` },
      themes: { type: 'string', default: themes.join() },
      mutants: { type: 'string', default: '2' },
      jobs: { type: 'string', default: `${availableParallelism()}` },
      'opt-level': { type: 'string', default: '0' },
      release: flag,
      alone: flag,
      costs: flag,
      shrink: flag,
      'no-shrink': flag,
      print: flag,
      help: flag,
    },
  });
  if (values.help) return 'help';
  if (values.costs && spawnSync(instructionCounter[0], ['--version']).status !== 0) {
    throw new Error('--costs counts instructions with valgrind, which is not on the path.');
  }
  const optLevel = wholeNumber('opt-level', values['opt-level'], 0, 3);
  return {
    count: wholeNumber('count', values.count, 0, 1e8),
    seed: wholeNumber('seed', values.seed, 0, 2e9),
    themes: values.themes.split(',').map(theme),
    mutants: wholeNumber('mutants', values.mutants, 0, 1e6),
    jobs: wholeNumber('jobs', values.jobs, 1, 256),
    build: values.alone ? 'alone' : values.release ? 'release' : optLevel,
    costs: values.costs,
    shrink: values.shrink || !values['no-shrink'],
    print: values.print,
  };
}
