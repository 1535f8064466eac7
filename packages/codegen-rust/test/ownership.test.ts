import { rust } from './printed.js';

const queens = `
  ## To isSafe (queens: Seq of Int, row: Int, col: Int) -> Bool:
      Return item row of queens is not col.
  ## Main
  Let mutable queens be a new Seq of Int.
  Push n to queens.
  Show isSafe(queens, 1, 2).
  Show queens.`;

const sift = `
  ## To siftDown (arr: Seq of Int, at: Int) -> Seq of Int:
      Set item at of arr to 0.
      Return arr.
  ## Main
  Let mutable arr be [n, 2].`;

test('codegen_readonly_param_emits_slice', () => {
  expect(rust(queens)).toContain('fn isSafe(queens: &[i64], row: i64, col: i64) -> bool');
});

test('codegen_readonly_call_emits_borrow', () => {
  expect(rust(queens)).toContain('isSafe(&queens, 1, 2)');
  expect(rust(queens)).not.toContain('clone');
});

test('codegen_last_use_emits_move', () => {
  expect(rust(`${sift}\n  Set arr to siftDown(arr, 1).\n  Show arr.`)).toContain(
    'arr = siftDown(arr, 1);',
  );
});

test('codegen_not_last_use_emits_clone', () => {
  expect(rust(`${sift}\n  Let other be siftDown(arr, 1).\n  Show arr.`)).toContain(
    'siftDown(arr.to_vec(), 1)',
  );
  expect(
    rust(`${sift}\n  Push 3 to arr.\n  Let other be siftDown(arr, 1).\n  Show arr.`),
  ).toContain('siftDown(arr.clone(), 1)');
});

test('codegen_seq_index_direct', () => {
  expect(rust('Let xs be [1, 2].\nShow item n of xs.')).toContain('xs[(n - 1) as usize]');
});

test('codegen_seq_setindex_direct', () => {
  expect(rust('Let mutable xs be [1, 2].\nSet item n of xs to 7.')).toContain(
    'xs[(n - 1) as usize] = 7;',
  );
});

test('codegen_unknown_type_uses_trait', () => {
  const code = rust('Let xs be Escape to Rust:\n    vec![1_i64, 2]\nShow item n of xs.');
  expect(code).toContain('LogosIndex::logos_get(&xs, n)');
});

test('codegen_sieve_inner_loop_direct', () => {
  const code = rust(`
    Let mutable flags be [false] * n.
    Let mutable j be 4.
    While j < n:
        Set item (j + 1) of flags to true.
        Set j to j + 2.`);
  expect(code).toContain('flags[j as usize] = true;');
  expect(code).not.toContain('LogosIndex');
});

test('read-only texts and records are borrowed', () => {
  const code = rust(`
    ## A Person has:
        A name: Text.
    ## To greets (word: Text, person: Person) -> Bool:
        Return word equals person's name.
    ## Main
    Show greets("hi", a new Person).`);
  expect(code).toContain('fn greets(word: &str, person: &Person) -> bool');
});

test('a borrowed text that is indexed remembers whether it is ASCII', () => {
  const code = rust(`
    ## To isBlank (text: Text, at: Int) -> Bool:
        Return item at of text equals " ".
    ## To startsBlank (text: Text) -> Bool:
        Return isBlank(text, 1).
    ## Main
    Show startsBlank("x" + n).`);
  expect(code).toContain("fn startsBlank(text: rt::Str<'_>)");
  expect(code).toContain('text.at((at - 1) as usize) == " "');
});

test('a mutable sequence is a slice unless it is resized', () => {
  const code = rust(`
    ## To clear (xs: mutable Seq of Int):
        Set item 1 of xs to 0.
    ## To grow (xs: mutable Seq of Int):
        Push 0 to xs.
    ## Main
    Let mutable xs be [n].
    clear(xs).
    grow(xs).`);
  expect(code).toContain('fn clear(xs: &mut [i64])');
  expect(code).toContain('fn grow(xs: &mut Vec<i64>)');
});

test('a text grows where it is', () => {
  expect(rust('Let mutable s be "".\nSet s to s + n + " ".\nShow s.')).toContain(
    's.append(n).append(" ");',
  );
});
