#[path = "../twin.rs"]
mod twin;

use twin::{copy, next_seed};

#[derive(Clone)]
struct Document {
    lines: Vec<String>,
    cursor: usize,
}

impl Document {
    fn type_word(&mut self, word: &str) {
        let line = &mut self.lines[self.cursor - 1];
        if line.len() > 60 {
            line.clear();
        }
        line.push_str(word);
    }

    fn move_cursor(&mut self, distance: usize) {
        self.cursor = (self.cursor + distance) % self.lines.len() + 1;
    }

    fn characters(&self) -> usize {
        self.lines.iter().map(String::len).sum()
    }
}

struct Editor {
    document: Document,
    history: Vec<Document>,
}

impl Editor {
    fn checkpoint(&mut self) {
        if self.history.len() == 50 {
            self.history.clear();
        }
        self.history.push(copy(&self.document));
    }

    fn undo(&mut self) {
        if let Some(restored) = self.history.pop() {
            self.document = restored;
        }
    }
}

fn main() {
    twin::run(|n| {
        let words = ["move ", "borrow ", "lend ", "own ", "release "];
        let lines = (1..=40).map(|i| format!("line {i}: ")).collect();
        let mut editor = Editor {
            document: Document { lines, cursor: 1 },
            history: Vec::new(),
        };
        let mut seed = 1;
        let mut checksum = 0;
        for _ in 0..n {
            seed = next_seed(seed);
            match seed as usize % 100 {
                0..3 => editor.checkpoint(),
                3..5 => {
                    editor.undo();
                    checksum += editor.document.characters();
                }
                action @ 5..30 => editor.document.move_cursor(action),
                action => editor.document.type_word(words[action % 5]),
            }
        }
        println!("{} {checksum}", editor.history.len());
    });
}
