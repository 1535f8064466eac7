#[path = "../twin.rs"]
mod twin;

use twin::{next_seed, MODULUS};

struct Employee {
    name: String,
    salary: i64,
    badge: i64,
}

fn spell(number: i64, word: &mut String) {
    let mut rest = number as usize + 144;
    while rest > 0 {
        word.push(char::from(b"etaoinshrdlu"[rest % 12]));
        rest /= 12;
    }
}

fn hire(count: i64) -> Vec<Employee> {
    let mut seed = 1;
    (1..count + 1)
        .map(|badge| {
            seed = next_seed(seed);
            let mut name = String::with_capacity(9);
            spell(seed, &mut name);
            Employee {
                name,
                salary: seed % 5000,
                badge,
            }
        })
        .collect()
}

fn precedes(x: &Employee, y: &Employee) -> bool {
    if x.salary != y.salary {
        x.salary < y.salary
    } else {
        x.name < y.name
    }
}

fn sort_staff(mut staff: Vec<Employee>) -> Vec<Employee> {
    if staff.len() < 2 {
        return staff;
    }
    let pivot = staff.pop().unwrap();
    // The low side keeps the buffer, which has room for the whole result.
    let mut high = Vec::with_capacity(staff.len());
    high.extend(staff.extract_if(.., |employee| !precedes(employee, &pivot)));
    let mut ordered = sort_staff(staff);
    ordered.push(pivot);
    ordered.append(&mut sort_staff(high));
    ordered
}

fn main() {
    twin::run(|n| {
        let staff = sort_staff(hire(n));
        let checksum = staff.iter().fold(0, |checksum, employee| {
            (checksum * 31 + employee.badge) % MODULUS
        });
        println!("{}", staff[staff.len() / 2].name);
        println!("{checksum}");
    });
}
