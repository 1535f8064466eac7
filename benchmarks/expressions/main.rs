#[path = "../twin.rs"]
mod twin;

use twin::{copy, next_seed, MODULUS};
use Formula::{Constant, Product, Sum, Unknown};

#[derive(Clone)]
enum Formula {
    Constant(i64),
    Unknown,
    Sum(Box<(Formula, Formula)>),
    Product(Box<(Formula, Formula)>),
}

fn sum_of(left: Formula, right: Formula) -> Formula {
    Sum(Box::new((left, right)))
}

fn product_of(left: Formula, right: Formula) -> Formula {
    Product(Box::new((left, right)))
}

fn generate(depth: i64, seed: i64) -> Formula {
    if depth == 0 {
        return if seed % 2 == 0 {
            Unknown
        } else {
            Constant(seed % 5)
        };
    }
    let left = generate(depth - 1, next_seed(seed));
    let right = generate(depth - 1, next_seed(seed + depth));
    if seed % 3 == 0 {
        product_of(left, right)
    } else {
        sum_of(left, right)
    }
}

fn derivative(formula: &Formula) -> Formula {
    match formula {
        Constant(_) => Constant(0),
        Unknown => Constant(1),
        Sum(terms) => sum_of(derivative(&terms.0), derivative(&terms.1)),
        Product(factors) => sum_of(
            product_of(derivative(&factors.0), copy(&factors.1)),
            product_of(copy(&factors.0), derivative(&factors.1)),
        ),
    }
}

fn simplify(formula: &mut Formula) {
    let survivor = match formula {
        Constant(_) | Unknown => return,
        Sum(terms) => {
            simplify(&mut terms.0);
            simplify(&mut terms.1);
            match &mut **terms {
                (Constant(0), other) | (other, Constant(0)) => other,
                _ => return,
            }
        }
        Product(factors) => {
            simplify(&mut factors.0);
            simplify(&mut factors.1);
            match &mut **factors {
                (zero @ Constant(0), _) | (_, zero @ Constant(0)) => zero,
                (Constant(1), other) | (other, Constant(1)) => other,
                _ => return,
            }
        }
    };
    *formula = std::mem::replace(survivor, Unknown);
}

fn evaluate(formula: &Formula, x: i64) -> i64 {
    match formula {
        Constant(value) => *value,
        Unknown => x,
        Sum(terms) => (evaluate(&terms.0, x) + evaluate(&terms.1, x)) % MODULUS,
        Product(factors) => evaluate(&factors.0, x) * evaluate(&factors.1, x) % MODULUS,
    }
}

fn main() {
    twin::run(|n| {
        let mut seed = 1;
        let mut checksum = 0;
        for i in 1..n + 1 {
            seed = next_seed(seed + i);
            let formula = generate(8, seed);
            let mut slope = derivative(&formula);
            simplify(&mut slope);
            for x in 1..5 {
                checksum = (checksum + evaluate(&formula, x) + evaluate(&slope, x)) % MODULUS;
            }
        }
        println!("{checksum}");
    });
}
