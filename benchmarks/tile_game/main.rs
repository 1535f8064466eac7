#[path = "../twin.rs"]
mod twin;

use twin::next_seed;

type Rows = Vec<Vec<i64>>;

struct Game {
    rows: Rows,
    spare: Rows,
    seed: i64,
    restarts: i64,
}

fn empty_rows(side: usize) -> Rows {
    (0..side).map(|_| vec![0; side]).collect()
}

fn slide_row(row: &mut [i64]) {
    let mut filled = 0;
    let mut mergeable = 0;
    for c in 0..row.len() {
        let tile = std::mem::take(&mut row[c]);
        if tile == 0 {
            continue;
        }
        if tile == mergeable {
            row[filled - 1] = tile * 2;
            mergeable = 0;
        } else {
            row[filled] = tile;
            filled += 1;
            mergeable = tile;
        }
    }
}

impl Game {
    fn turn(&mut self) {
        for (c, column) in self.spare.iter_mut().rev().enumerate() {
            for (cell, row) in column.iter_mut().zip(&self.rows) {
                *cell = row[c];
            }
        }
        std::mem::swap(&mut self.rows, &mut self.spare);
    }

    fn drop_tile(&mut self) {
        let side = self.rows.len();
        self.seed = next_seed(self.seed);
        for probe in 1..side + 1 {
            let cell = &mut self.rows[(self.seed as usize + probe) % side][side - 1];
            if *cell == 0 {
                *cell = 2;
                return;
            }
        }
        self.rows.iter_mut().for_each(|row| row.fill(0));
        self.restarts += 1;
    }

    fn top_tile(&self) -> i64 {
        self.rows
            .iter()
            .flatten()
            .fold(0, |top, &tile| top.max(tile))
    }
}

fn main() {
    twin::run(|n| {
        let mut game = Game {
            rows: empty_rows(5),
            spare: empty_rows(5),
            seed: 1,
            restarts: 0,
        };
        let mut score = 0;
        for _ in 0..n {
            game.rows.iter_mut().for_each(|row| slide_row(row));
            game.drop_tile();
            if game.seed % 3 == 0 {
                game.turn();
            }
            score += game.top_tile();
        }
        println!("{} {score}", game.restarts);
    });
}
