#[path = "../twin.rs"]
mod twin;

use twin::next_seed;

type Tree = Option<Box<Node>>;

struct Node {
    left: Tree,
    key: i64,
    right: Tree,
}

/// The subtree whose root has the key, or the empty one where it belongs.
fn locate(mut tree: &mut Tree, wanted: i64) -> &mut Tree {
    while tree.as_ref().is_some_and(|node| node.key != wanted) {
        let node = tree.as_mut().unwrap();
        tree = if wanted < node.key {
            &mut node.left
        } else {
            &mut node.right
        };
    }
    tree
}

fn insert_key(tree: &mut Tree, key: i64) {
    locate(tree, key).get_or_insert_with(|| {
        Box::new(Node {
            left: None,
            key,
            right: None,
        })
    });
}

fn take_lowest(mut tree: &mut Tree) -> Option<i64> {
    while tree.as_ref()?.left.is_some() {
        tree = &mut tree.as_mut()?.left;
    }
    let lowest = tree.take()?;
    *tree = lowest.right;
    Some(lowest.key)
}

fn delete_key(tree: &mut Tree, wanted: i64) {
    let found = locate(tree, wanted);
    let Some(node) = found else { return };
    match take_lowest(&mut node.right) {
        Some(successor) => node.key = successor,
        None => *found = node.left.take(),
    }
}

fn sum_keys(tree: &Tree) -> i64 {
    tree.as_ref().map_or(0, |node| {
        sum_keys(&node.left) + node.key + sum_keys(&node.right)
    })
}

fn main() {
    twin::run(|n| {
        let mut tree = None;
        let mut seed = 1;
        let mut hits = 0;
        for i in 1..n + 1 {
            seed = next_seed(seed);
            let key = seed % (n / 20 + 1);
            match i % 4 {
                0 | 1 => insert_key(&mut tree, key),
                2 => delete_key(&mut tree, key),
                _ => hits += i64::from(locate(&mut tree, key).is_some()),
            }
        }
        println!("{hits} {}", sum_keys(&tree));
    });
}
