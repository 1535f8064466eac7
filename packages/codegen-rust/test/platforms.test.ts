import { runtimeFor, runtimeSource } from '../src/runtime.js';

// An edit that no longer fits its part throws, so this tells at once if the runtime has moved on.
test.each(['32-bit', 'wasm'])('every part of the runtime can be edited for %s', (platform) => {
  expect(runtimeSource({ platform })).toContain('position_at(index)');
  expect(runtimeFor(['foreign'], [], platform)).toContain('self[offset(');
});

test('the runtime for 64 bits has none of that', () => {
  expect(runtimeSource({ threads: true })).not.toMatch(/position_at|saturated|run_in_place/);
});
