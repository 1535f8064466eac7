import type { RuntimeEdits } from './runtime-edits.js';

/** What changes in the runtime's parts for a program with threads. Others pay nothing for it. */
export const threadEdits: RuntimeEdits = {
  process: [['let payload = panic.payload();', 'tasks::claim_failure();\n        $&']],
  signals: [
    [
      'abs_diff(STACK_END.load(Relaxed))',
      'abs_diff(super::tasks::stack_end().unwrap_or(STACK_END.load(Relaxed)))',
    ],
  ],
  output: [
    [
      'let mut stdout = std::io::stdout().lock();\n        flush();',
      `let mut stdout = std::io::stdout().lock();
        if super::tasks::is_stopped() {
            drop(stdout);
            super::tasks::halt()
        }
        flush();`,
    ],
    ['drain(write, super::signals::obey)', 'super::tasks::heed();\n        $&'],
  ],
  map: [['use std::cell::Cell;', 'use super::tasks::Hint as Cell;']],
  characters: [
    [
      "impl<'a> Str<'a> {",
      `// SAFETY: a header is reached only under \`positions_lock\`.
unsafe impl Send for Str<'_> {}
unsafe impl Sync for Str<'_> {}

$&`,
    ],
    ['unsafe { self.header.as_ref().and_then(|header| header.as_ref()) };', 'None::<&Positions>;'],
    [
      'let before = text.as_ptr() as usize - header',
      'let _guard = tasks::positions_lock(header as usize);\n    $&',
    ],
  ],
};
