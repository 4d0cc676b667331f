//! Blowing down (`spec/surfaces.md`, "The minimal good resolution").

use super::Graph;

impl Graph {
    /// The graph of the minimal good resolution: each rational (−1)-curve is blown down that meets at most two others, once each.
    /// A branch of a plane curve counts as one of these. The curves that stay keep their order.
    pub fn contracted(&self) -> Self {
        let (mut curves, mut neighbours) = (self.curves.clone(), self.neighbours());
        let mut stays = vec![true; curves.len()];
        let mut pending: Vec<usize> = (0..curves.len()).collect();
        while let Some(position) = pending.pop() {
            let (curve, met) = (&curves[position], &neighbours[position]);
            let keeps_crossings = met.len() + curve.branches() <= 2 && !matches!(met[..], [a, b] if a == b);
            if !(stays[position] && curve.genus == 0 && curve.self_intersection == -1 && keeps_crossings) {
                continue;
            }
            let (branches, met) = (curve.branches(), std::mem::take(&mut neighbours[position]));
            stays[position] = false;
            for &other in &met {
                curves[other].self_intersection += 1;
                if let Some(embedded) = &mut curves[other].embedded {
                    embedded.branches += branches;
                }
                neighbours[other].retain(|&curve| curve != position);
                neighbours[other].extend(met.iter().filter(|&&curve| curve != other));
            }
            pending.extend(met);
        }
        let edges = neighbours.iter().enumerate().flat_map(|(a, met)| met.iter().map(move |&b| [a, b]));
        let order: Vec<usize> = (0..curves.len()).filter(|&position| stays[position]).collect();
        Self::new(curves, edges.filter(|[a, b]| a < b)).arranged(&order)
    }
}
