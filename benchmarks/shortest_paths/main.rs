#[path = "../twin.rs"]
mod twin;

use twin::next_seed;

struct Edge {
    target: usize,
    cost: i64,
}

struct Graph {
    adjacency: Vec<Vec<Edge>>,
    edge_count: i64,
}

impl Graph {
    fn new(nodes: usize) -> Graph {
        Graph {
            adjacency: (0..nodes).map(|_| Vec::new()).collect(),
            edge_count: 0,
        }
    }

    fn add_edge(&mut self, source: usize, target: usize, cost: i64) {
        self.adjacency[source].push(Edge { target, cost });
        self.edge_count += 1;
    }

    fn reversed(&self) -> Graph {
        let mut result = Graph::new(self.adjacency.len());
        for (node, edges) in self.adjacency.iter().enumerate() {
            for edge in edges {
                result.add_edge(edge.target, node, edge.cost);
            }
        }
        result
    }

    fn distances_from(&self, source: usize) -> Vec<i64> {
        let mut distances = vec![-1; self.adjacency.len()];
        let mut queued = vec![false; self.adjacency.len()];
        distances[source] = 0;
        let mut frontier = vec![source];
        let mut improved = Vec::new();
        while !frontier.is_empty() {
            for node in frontier.drain(..) {
                queued[node] = false;
                let here = distances[node];
                for edge in &self.adjacency[node] {
                    let known = &mut distances[edge.target];
                    if *known < 0 || here + edge.cost < *known {
                        *known = here + edge.cost;
                        if !queued[edge.target] {
                            queued[edge.target] = true;
                            improved.push(edge.target);
                        }
                    }
                }
            }
            std::mem::swap(&mut frontier, &mut improved);
        }
        distances
    }
}

fn main() {
    twin::run(|n| {
        let mut graph = Graph::new(n as usize);
        let mut seed = 1;
        for i in 1..n * 6 + 1 {
            seed = next_seed(seed);
            let source = (seed % n) as usize;
            seed = next_seed(seed);
            graph.add_edge(source, (seed % n) as usize, i % 20 + 1);
        }
        let backward = graph.reversed();
        println!("{}", backward.edge_count);
        for source in 0..8 {
            let outward = graph.distances_from(source);
            let homeward = backward.distances_from(source);
            let round_trips: i64 = outward
                .iter()
                .zip(&homeward)
                .filter(|&(&out, &home)| out >= 0 && home >= 0)
                .map(|(out, home)| out + home)
                .sum();
            println!("{round_trips}");
        }
    });
}
