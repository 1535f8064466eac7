// Jest's twin of esbuild's `text` loader: importing the file gives its text.
module.exports = {
  /** @param {string} text */
  process: (text) => ({
    code: `module.exports = { __esModule: true, default: ${JSON.stringify(text)} };`,
  }),
};
