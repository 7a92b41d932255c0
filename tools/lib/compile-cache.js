const { enableCompileCache } = require('node:module');
const { IS_CHECKOUT, inRoot, inUserCache } = require('./paths');

/**
 * Has Node keep what it compiles, for this process and those that it starts. Node does without if
 * the folder cannot be written. Its default is not used: anyone can plant code under /tmp.
 */
function keepCompiledCode() {
  try {
    process.env.NODE_COMPILE_CACHE ||= IS_CHECKOUT
      ? inRoot('node_modules/.cache/node')
      : inUserCache('node');
  } catch {
    // A container's user may have no home.
    return;
  }
  // Node 20 has none, and only launches Node 24.
  enableCompileCache?.(process.env.NODE_COMPILE_CACHE);
}

module.exports = { keepCompiledCode };
