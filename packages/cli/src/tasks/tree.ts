import { programToJson } from '@tenure/ast';
import { checkFile, type Document, type Job } from './front-end.js';

export default function tree(job: Job): Document {
  const { program, findings } = checkFile(job);
  return { ...findings, text: `${programToJson(program)}\n` };
}
