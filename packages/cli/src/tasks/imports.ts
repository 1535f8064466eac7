import { lowerLogos } from '@tenure/logos';
import { fileImports, readSource } from '../files/sources.js';
import { noting, type Stamps } from '../files/stamps.js';

/** Every file that the program imports, or fails to. */
export default function imports({ path }: { readonly path: string }): Stamps {
  const stamps: Stamps = new Map();
  const source = readSource(path);
  lowerLogos(source, fileImports(source, noting(stamps)));
  return stamps;
}
