import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { librarySources } from '@tenure/logos';
import { format, resolveConfig } from 'prettier';
import { libraryPage } from '../library-page.js';
import { workspace } from './context.js';

const filepath = join(workspace.root, 'docs/library.md');
const options = { ...(await resolveConfig(filepath)), filepath };
writeFileSync(filepath, await format(libraryPage(librarySources), options));
