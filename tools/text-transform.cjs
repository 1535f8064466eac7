// Jest's twin of esbuild's `text` loader: importing the file gives its text.
module.exports = {
  process: (text) => ({
    code: `module.exports = { __esModule: true, default: ${JSON.stringify(text)} };`,
  }),
};
