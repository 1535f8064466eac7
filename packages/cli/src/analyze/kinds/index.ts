import type { AnalysisName } from '../names.js';
import type { Report } from '../report.js';
import type { Subject } from '../subject.js';
import { alias } from './alias.js';
import { callgraph } from './callgraph.js';
import { cfg } from './cfg.js';
import { classes } from './classes.js';
import { effects } from './effects.js';
import { escape } from './escape.js';
import { liveness } from './liveness.js';
import { loans } from './loans.js';
import { modules } from './modules.js';
import { ranges } from './ranges.js';
import { readonly } from './readonly.js';
import { ssa } from './ssa.js';

export const analyses: Readonly<Record<AnalysisName, (subject: Subject) => Report>> = {
  callgraph,
  readonly,
  cfg,
  liveness,
  loans,
  alias,
  effects,
  escape,
  ssa,
  ranges,
  modules,
  classes,
};
