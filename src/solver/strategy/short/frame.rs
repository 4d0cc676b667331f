//! Coordinates in which the Newton polyhedron is small.

use super::bent::{self, Bent};
use super::board::board;
use super::edge::{Factors, edges};
use super::game::{Board, subsets};
use super::polyhedron::{order_along, variables};
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::solver::search::{Move, Point, Site};
use crate::solver::series::{Jet, Substitution, VarSet};
use crate::solver::stop::Attempt;

/// The changes at one point. Completing a power need not end, and the children go on with it.
const MOST_CHANGES: usize = 8;
/// A coordinate that occurs to a higher power is not replaced.
const HIGHEST_POWER: u32 = 256;

/// The problem after some changes.
pub struct Frame {
    pub point: Point,
    pub board: Board,
    /// The coordinate that the last change replaced, and the new one.
    change: Option<(Var, Poly)>,
}

/// The frames that the changes at a point lead through, from the one in which it was reached.
pub struct Frames(Vec<Frame>);

/// Whether `coordinate` is a multiple of `pivot` plus a polynomial in the others. The inverse is then a polynomial too.
fn is_triangular(pivot: Var, coordinate: &Poly) -> bool {
    coordinate.support().all(|m| m[pivot] == 0 || m.degree() == 1)
}

impl Frame {
    fn terms(&self) -> usize {
        self.point.equations().iter().map(|(jet, _)| jet.len()).sum()
    }

    fn changed(&self, pivot: Var, coordinate: &Poly, site: &Site) -> Attempt<Option<Self>> {
        let (ring, coordinate) = (site.ring(), site.as_written(coordinate)?);
        if self.point.support().any(|m| m[pivot] > HIGHEST_POWER) {
            return Ok(None);
        }
        let Some(inverse) = ring.field.inverse(&coordinate.coefficient(&Monomial::power(pivot, 1)))? else {
            return Ok(None);
        };
        let point = if is_triangular(pivot, &coordinate) {
            let value = Poly::variable(pivot).sub(&coordinate.filter(|m| m[pivot] == 0), ring.field);
            let (value, all) = (value.scale(&inverse, ring.field)?, VarSet::first(ring.dimension));
            self.point.mapped(|jet| substituted(jet, pivot, &value, all, ring.field))?
        } else {
            self.point.clone().changed(&Substitution::new(vec![(pivot, coordinate.clone())], ring)?, ring)?
        };
        Ok(board(&point).map(|board| Self { point, board, change: Some((pivot, coordinate)) }))
    }

    /// The frame after the first change that is found to help.
    fn improved(&self, site: &Site, wanted: Factors) -> Attempt<Option<Self>> {
        let (field, board) = (site.ring().field, &self.board);
        let mut candidates: Vec<_> = edges(board).collect();
        candidates.sort_by_key(|edge| edge.monomial.degree());
        let mut curved = None;
        for edge in candidates {
            let Some(binomial) = edge.factor(self.point.equations(), wanted, field)? else { continue };
            let shrinks = edge.shrinks(board);
            let bent = bent::find(&edge, &self.point, board, wanted, field)?;
            if let Some(&Bent { ref equation, zero }) = bent.as_ref()
                && !(shrinks && *equation == binomial)
            {
                let is_triangular = is_triangular(edge.pivot, equation);
                let frame = (is_triangular || curved.is_none()).then(|| self.changed(edge.pivot, equation, site));
                match frame.transpose()?.flatten().filter(|frame| shrinks || frame.is_better(self, zero)) {
                    Some(frame) if is_triangular => return Ok(Some(frame)),
                    frame => curved = curved.or(frame),
                }
            } else if shrinks && curved.is_none() && (wanted == Factors::Repeated || bent.is_some()) {
                return self.changed(edge.pivot, &binomial, site);
            }
        }
        Ok(curved)
    }

    /// Whether the orders along the coordinate subspaces are higher in all.
    fn is_better(&self, other: &Self, zero: VarSet) -> bool {
        let all = variables(&self.board.corners).union(variables(&other.board.corners)).union(zero);
        let sum =
            |board: &Board| subsets(all).map(|centre| u64::from(order_along(&board.corners, centre))).sum::<u64>();
        sum(&self.board) > sum(&other.board)
    }
}

/// `jet` with `value`, which has order 1 in the variables `all`, in place of `pivot`.
fn substituted(jet: &Jet, pivot: Var, value: &Poly, all: VarSet, field: &Field) -> Attempt<Jet> {
    let error = jet.error().map(|error| error.loosened(VarSet::EMPTY.with(pivot), all));
    let is_known = |m: &Monomial| error.is_none_or(|error| !error.contains(m));
    let (mut coefficients, mut sum) = (jet.poly().coefficients_in(pivot), Poly::ZERO);
    for power in (0..=jet.poly().degree_bound_in(pivot)).rev() {
        sum = sum.mul_where(value, u32::MAX, is_known, field)?;
        if let Some(coefficient) = coefficients.remove(&power) {
            sum = sum.add(&coefficient, field);
        }
    }
    Ok(Jet::new(sum, error))
}

impl Frames {
    pub fn new(point: Point, board: Board) -> Self {
        Self(vec![Frame { point, board, change: None }])
    }

    pub fn last(&self) -> &Frame {
        &self.0[self.0.len() - 1]
    }

    /// Changes coordinates while that helps and the equations stay short: first to repeated factors, then to simple ones.
    pub fn improve(&mut self, site: &Site) -> Attempt<()> {
        let levels = || self.0[0].point.equations().iter().map(|(_, level)| *level);
        if levels().min() != levels().max() {
            return Ok(());
        }
        for wanted in [Factors::Repeated, Factors::Simple] {
            for _ in 0..MOST_CHANGES {
                let last = self.last();
                // Where the inverse is no polynomial, a power can be completed for ever.
                let is_curved = last.change.as_ref().is_some_and(|(pivot, poly)| !is_triangular(*pivot, poly));
                if (is_curved && wanted == Factors::Repeated) || last.terms() > site.ring().generous().size {
                    break;
                }
                let Some(frame) = last.improved(site, wanted)? else { break };
                self.0.push(frame);
            }
        }
        Ok(())
    }

    /// The move that blows up `centre`, which is given in the last frame. It leaves out the last changes if they neither move
    /// the centre nor keep the equations short and exact.
    pub fn make_move(&self, centre: VarSet, site: &Site) -> Attempt<Move<'_>> {
        let (field, mut frames) = (site.ring().field, &self.0[..]);
        while let [.., Frame { change: Some((pivot, poly)), .. }] = frames {
            let is_needed = centre.contains(*pivot) && poly.support().any(|m| centre.degree_of(m) == 0);
            let is_cheap = frames[frames.len() - 1].terms() <= self.0[0].terms() + self.0[0].terms() / 2 + 4;
            if is_needed || (is_cheap && is_triangular(*pivot, poly)) {
                break;
            }
            frames = &frames[..frames.len() - 1];
        }
        let mut changes: Vec<(Var, Poly)> = Vec::new();
        for (pivot, poly) in frames.iter().filter_map(|frame| frame.change.as_ref()) {
            let linear = Monomial::power(*pivot, 1);
            match changes.last_mut() {
                Some((last, sum))
                    if last == pivot && poly.filter(|m| m[*pivot] > 0) == Poly::term(linear, Scalar::ONE) =>
                {
                    *sum = sum.add(&poly.filter(|m| *m != linear), field);
                }
                _ => changes.push((*pivot, poly.clone())),
            }
        }
        let written = changes.iter().map(|(pivot, poly)| site.write_change(*pivot, poly)).collect::<Attempt<_>>()?;
        Ok(Move { written, point: &frames[frames.len() - 1].point, changes: Vec::new(), centre, is_cut: false })
    }
}
