#[path = "../twin.rs"]
mod twin;

use twin::next_seed;

struct Posting {
    counterparty: i64,
    amount: i64,
}

struct Account {
    owner: String,
    balance: i64,
    postings: Vec<Posting>,
}

struct Bank {
    accounts: Vec<Account>,
    refused: i64,
}

impl Account {
    fn post(&mut self, counterparty: i64, amount: i64) {
        self.postings.push(Posting {
            counterparty,
            amount,
        });
        self.balance += amount;
    }

    fn turnover(&self) -> i64 {
        self.postings
            .iter()
            .map(|posting| posting.amount.abs() + posting.counterparty % 3)
            .sum()
    }
}

impl Bank {
    fn transfer(&mut self, payer: i64, payee: i64, amount: i64) {
        let source = &mut self.accounts[payer as usize - 1];
        if source.balance < amount {
            self.refused += 1;
            return;
        }
        source.post(payee, -amount);
        self.accounts[payee as usize - 1].post(payer, amount);
    }

    fn close_books(&mut self) {
        for account in &mut self.accounts {
            account.balance += account.turnover() / 1000;
            account.postings.clear();
        }
    }
}

fn main() {
    twin::run(|n| {
        let accounts = (1..=100)
            .map(|i| Account {
                owner: format!("customer {i}"),
                balance: 1000,
                postings: Vec::new(),
            })
            .collect();
        let mut bank = Bank {
            accounts,
            refused: 0,
        };
        let mut seed = 1;
        for i in 1..n + 1 {
            seed = next_seed(seed);
            bank.transfer(seed % 100 + 1, seed / 100 % 100 + 1, i % 300 + 1);
            if i % 2000 == 0 {
                bank.close_books();
            }
        }
        println!("{}", bank.refused);
        for account in &bank.accounts[..3] {
            println!(
                "{}: {} {}",
                account.owner,
                account.balance,
                account.turnover()
            );
        }
    });
}
