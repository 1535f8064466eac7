import { programToJson } from '@tenure/ast';
import { checkFile, type Document } from './front-end.js';

export default function tree(path: string): Document {
  const { program, findings } = checkFile({ path });
  return { ...findings, text: `${programToJson(program)}\n` };
}
