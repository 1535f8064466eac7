const { readdirSync, readFileSync } = require('node:fs');
const { basename, join, resolve } = require('node:path');

/**
 * The licences of the libraries among a bundle's inputs, which ask to go wherever their code goes.
 * @param {readonly string[]} inputs
 * @param {string} base The folder that their paths start from.
 */
function licences(inputs, base) {
  const library = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
  const folders = new Set(inputs.flatMap((input) => library.exec(input) ?? []));
  return [...folders]
    .sort()
    .map((relative) => {
      const folder = resolve(base, relative);
      const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      if (!file) throw new Error(`${relative} is bundled, but has no licence file`);
      return `# ${basename(folder)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
    })
    .join('\n');
}

module.exports = { licences };
