const { execFileSync } = require('node:child_process');
const { join } = require('node:path');

// The tests drive the command as users get it.
module.exports = () => {
  execFileSync(process.execPath, [join(__dirname, '../../../tools/bundle.js')], {
    stdio: 'inherit',
  });
};
