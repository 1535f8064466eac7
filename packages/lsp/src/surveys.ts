import { type Survey, surveyLogos } from '@tenure/logos';
import { importsOf, type Sources } from './sources.js';

const known = new WeakMap<Sources, Survey>();

export function surveyOf(sources: Sources): Survey {
  let survey = known.get(sources);
  if (!survey) known.set(sources, (survey = surveyLogos(sources.entry, importsOf(sources))));
  return survey;
}
