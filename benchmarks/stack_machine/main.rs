#[path = "../twin.rs"]
mod twin;

use twin::MODULUS;
use Instruction::{Addition, Branch, Fetch, Literal, Multiplication, Remainder, Save};

enum Instruction {
    Literal(i64),
    Fetch(usize),
    Save(usize),
    Addition,
    Multiplication,
    Remainder,
    Branch(usize),
}

struct Machine {
    stack: Vec<i64>,
    memory: Vec<i64>,
    counter: usize,
}

impl Machine {
    fn pop(&mut self) -> i64 {
        self.stack.pop().unwrap()
    }

    fn combine(&mut self, operation: impl Fn(i64, i64) -> i64) {
        let y = self.pop();
        let x = self.stack.last_mut().unwrap();
        *x = operation(*x, y);
    }

    fn execute(&mut self, instruction: &Instruction) {
        self.counter += 1;
        match *instruction {
            Literal(value) => self.stack.push(value),
            Fetch(slot) => self.stack.push(self.memory[slot]),
            Save(slot) => self.memory[slot] = self.pop(),
            Addition => self.combine(|x, y| x + y),
            Multiplication => self.combine(|x, y| x * y),
            Remainder => self.combine(|x, y| x % y),
            Branch(target) => {
                if self.pop() != 0 {
                    self.counter = target;
                }
            }
        }
    }
}

fn hash_loop() -> Vec<Instruction> {
    vec![
        Fetch(1),
        Literal(31),
        Multiplication,
        Fetch(0),
        Addition,
        Literal(MODULUS),
        Remainder,
        Save(1),
        Fetch(0),
        Literal(-1),
        Addition,
        Save(0),
        Fetch(0),
        Branch(0),
    ]
}

fn main() {
    twin::run(|n| {
        let code = hash_loop();
        let mut machine = Machine {
            stack: Vec::new(),
            memory: vec![n, 0],
            counter: 0,
        };
        let mut steps = 0_i64;
        while let Some(instruction) = code.get(machine.counter) {
            machine.execute(instruction);
            steps += 1;
        }
        println!("{steps} {}", machine.memory[1]);
    });
}
