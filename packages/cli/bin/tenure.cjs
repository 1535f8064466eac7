#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const main = join(__dirname, '../dist/main.cjs');
if (existsSync(main)) {
  require(main);
} else {
  console.error('error: The tenure command is not built yet. Run `npm run bundle`.');
  process.exitCode = 70;
}
