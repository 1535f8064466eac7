// Apart from the analyses themselves, so that reading the command line loads none of them.
export const analysisNames = [
  'callgraph',
  'readonly',
  'cfg',
  'liveness',
  'loans',
  'alias',
  'effects',
  'escape',
  'ssa',
  'ranges',
  'modules',
  'classes',
] as const;

export const reportFormats = ['text', 'json', 'dot', 'svg'] as const;

export type AnalysisName = (typeof analysisNames)[number];
export type ReportFormat = (typeof reportFormats)[number];
