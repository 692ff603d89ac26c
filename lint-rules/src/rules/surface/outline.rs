//! The open edges of a mesh by their ends, to find what a mistyped face was meant to fill.

use jlandxml_model::geometry::mesh::{Edge, MISSING, Mesh};
use rustc_hash::FxHashSet;

/// Edges looked at for one point. It keeps the hub of a million loose faces cheap.
const MOST_EDGES: usize = 16;

pub(super) struct Outline<'a> {
    mesh: &'a Mesh,
    edges: &'a [Edge],
    /// A list for each point. Its entries are twice an edge's index, and one more for its far end.
    first: Vec<u32>,
    next: Vec<u32>,
    /// Open edges with a hidden face beyond them, where there is no gap.
    screened: FxHashSet<[u32; 2]>,
}

impl<'a> Outline<'a> {
    pub fn new(mesh: &'a Mesh, edges: &'a [Edge]) -> Self {
        let mut first = vec![MISSING; mesh.points.len()];
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let next = (0..)
            .zip(ends)
            .map(|(entry, point)| std::mem::replace(&mut first[point as usize], entry))
            .collect();
        let is_on_outline =
            |point: &u32| first.get(*point as usize).is_some_and(|&it| it != MISSING);
        let hidden = mesh.hidden.iter().map(|&face| mesh.faces[face as usize]);
        let screened = hidden
            .flat_map(|[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]])
            .filter(|corners| corners[..2].iter().all(is_on_outline))
            .map(|[a, b, c]| {
                if mesh.turns_left([a, b, c]) {
                    [b, a]
                } else {
                    [a, b]
                }
            })
            .collect();
        Self {
            screened,
            mesh,
            edges,
            first,
            next,
        }
    }

    pub fn edges_at(&self, point: u32) -> impl Iterator<Item = Edge> {
        let known = |entry: &u32| *entry != MISSING;
        let first = self.first.get(point as usize).copied().filter(known);
        std::iter::successors(first, move |&entry| {
            Some(self.next[entry as usize]).filter(known)
        })
        .take(MOST_EDGES)
        .map(|entry| self.edges[entry as usize / 2])
    }

    /// The open edge between two points, in either direction.
    pub fn between(&self, a: u32, b: u32) -> Option<Edge> {
        self.edges_at(a).find(|edge| edge.from ^ edge.to ^ a == b)
    }

    /// The point after this one, with the mesh on the left, unless the outline forks here.
    pub fn after(&self, point: u32) -> Option<u32> {
        let mut onward = self.edges_at(point).filter(|edge| edge.from == point);
        onward
            .next()
            .filter(|_| onward.next().is_none())
            .map(|edge| edge.to)
    }

    /// The corners of a face at which neither of its edges has a face beyond it.
    pub fn tips(&self, face: u32) -> impl Iterator<Item = u32> {
        let is_free =
            move |edge: &Edge| edge.face == face && !self.screened.contains(&[edge.from, edge.to]);
        let corners = self.mesh.faces[face as usize].into_iter();
        corners.filter(move |&point| self.edges_at(point).filter(is_free).count() == 2)
    }

    /// Each point that makes, with `a` and `b`, a triangle with open edges outside two or three of
    /// its sides, and that number. The edges of `face` do not count.
    pub fn gaps_beside(&self, a: u32, b: u32, face: u32) -> Vec<(u32, usize)> {
        let near = self.edges_at(a).chain(self.edges_at(b));
        let is_gap =
            |edge: &Edge| edge.face != face && !self.screened.contains(&[edge.from, edge.to]);
        let edges: Vec<_> = near.filter(is_gap).collect();
        let mut apexes: Vec<_> = edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
        apexes.sort_unstable();
        apexes.dedup();
        let gap = |apex: u32| {
            let [a, b, c] = [[a, b, apex], [b, a, apex]]
                .into_iter()
                .find(|&corners| self.mesh.turns_left(corners))?;
            let has = |&(from, to): &(u32, u32)| {
                edges.iter().any(|edge| (edge.from, edge.to) == (from, to))
            };
            let sides = [(b, a), (c, b), (a, c)].into_iter().filter(has).count();
            (sides >= 2 && ![(a, b), (b, c), (c, a)].iter().any(has)).then_some((apex, sides))
        };
        apexes.into_iter().filter_map(gap).collect()
    }
}
