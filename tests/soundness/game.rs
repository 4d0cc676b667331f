//! The game of `spec/geometry.md`, played at every point over F_q in up to three variables.

use crate::finite::{Element, Finite, Poly, Values, variable};
use blowcert::certificate::{Certificate, Change, Child, Coordinate, Goal, Root};
use std::collections::BTreeSet;

/// A point of affine space, or of a fibre in homogeneous coordinates whose first non-zero one is 1.
pub type Point = [Element; 3];
/// The values claimed along each play, from the root to each point that is blown up.
pub type Plays = BTreeSet<Vec<String>>;
pub type Played<T> = Result<T, &'static str>;

/// The equations and the boundary at a point.
#[derive(Clone)]
pub struct Position {
    equations: Vec<(Poly, u32)>,
    boundary: [bool; 3],
}

pub struct Game<'a> {
    pub certificate: &'a Certificate,
    pub field: &'a Finite,
}

fn order(f: &Poly, along: &[usize]) -> u32 {
    f.keys().map(|e| along.iter().map(|&var| e[var]).sum()).min().unwrap()
}

impl Game<'_> {
    fn vars(&self) -> &[String] {
        &self.certificate.problem.vars
    }

    fn var(&self, name: &String) -> Played<usize> {
        self.vars().iter().position(|var| var == name).ok_or("no variable")
    }

    fn has_strict_transform(&self) -> bool {
        self.certificate.problem.goal != Goal::Order
    }

    pub fn start(&self, values: &Values) -> Position {
        let problem = &self.certificate.problem;
        let equations =
            problem.generators.iter().map(|g| (self.field.poly(&g.poly, self.vars(), values).unwrap(), g.level));
        let boundary = [0, 1, 2].map(|var| self.vars().get(var).is_some_and(|name| problem.boundary.contains(name)));
        Position { equations: equations.collect(), boundary }
    }

    fn goal_is_met(&self, Position { equations, boundary }: &Position) -> bool {
        let counts = |var: usize| !boundary[var] || self.certificate.problem.goal == Goal::Smooth;
        let is_transversal = |f: &Poly| (0..3).any(|var| counts(var) && f.contains_key(&variable(var)));
        equations
            .iter()
            .any(|(f, level)| order(f, &[0, 1, 2]) < *level || (self.has_strict_transform() && is_transversal(f)))
    }

    /// Whether the one equation is a unit times a monomial, or its boundary divisors times a coordinate of another frame.
    fn is_monomial(&self, Position { equations, boundary }: &Position) -> bool {
        let [(f, _)] = &equations[..] else { return false };
        let factor = [0, 1, 2].map(|var| order(f, &[var]));
        let times = |var: usize| [0, 1, 2].map(|i| if boundary[i] { factor[i] } else { u32::from(i == var) });
        !self.has_strict_transform() && (f.contains_key(&factor) || (0..3).any(|var| f.contains_key(&times(var))))
    }

    /// The position at the point with these offsets, in a chart of the blowup or in affine space.
    fn arrive(&self, from: &Position, centre: &[usize], chart: Option<usize>, offsets: Point) -> Position {
        let mut position = from.clone();
        for (f, level) in &mut position.equations {
            if let Some(chart) = chart {
                let divided = if self.has_strict_transform() { order(f, centre) } else { *level };
                let moved = |(mut e, c): ([u32; 3], Element)| {
                    e[chart] = centre.iter().map(|&var| e[var]).sum::<u32>() - divided;
                    (e, c)
                };
                *f = std::mem::take(f).into_iter().map(moved).collect();
                position.boundary[chart] = true;
            }
            for var in (0..3).filter(|&var| offsets[var] != 0) {
                *f = self.field.substitute(f, var, &[(variable(var), 1), ([0; 3], offsets[var])].into());
                position.boundary[var] = false;
            }
        }
        position
    }

    /// The points at which the goal is unmet: of the fibre over `centre`, or of affine space if that is empty.
    pub fn unmet(&self, position: &Position, centre: &[usize]) -> BTreeSet<Point> {
        let (q, dimension) = (self.field.q, self.vars().len());
        let charts: Vec<Option<usize>> =
            if centre.is_empty() { vec![None] } else { centre.iter().copied().map(Some).collect() };
        let mut unmet = BTreeSet::new();
        for chart in charts {
            let free = (0..dimension).filter(|var| chart.is_none() || (Some(*var) > chart && centre.contains(var)));
            let with =
                |var: usize, point: Point| (0..q).map(move |c| [0, 1, 2].map(|i| if i == var { c } else { point[i] }));
            let points =
                free.fold(vec![[0; 3]], |points, var| points.into_iter().flat_map(|point| with(var, point)).collect());
            let singular =
                points.into_iter().filter(|point| !self.goal_is_met(&self.arrive(position, centre, chart, *point)));
            unmet.extend(singular.map(|offsets| self.homogeneous(chart, offsets)));
        }
        unmet
    }

    fn homogeneous(&self, chart: Option<usize>, mut point: Point) -> Point {
        let Some(chart) = chart else { return point };
        point[chart] = 1;
        let scale = point.iter().find_map(|&c| self.field.inverse(c)).unwrap();
        point.map(|c| self.field.mul(c, scale))
    }

    /// The values of `name` at which `poly` is zero, or at which it is not.
    fn bindings(&self, Root { name, root_of }: &Root, is_zero: bool, values: &Values) -> Played<Vec<Values>> {
        let mut found = Vec::new();
        for value in 0..self.field.q {
            let bound: Values = values.clone().into_iter().chain([(name.clone(), value)]).collect();
            found.extend(((self.field.value(root_of, &bound).ok_or("no name")? == 0) == is_zero).then_some(bound));
        }
        Ok(found)
    }

    fn members(&self, child: &Child, values: &Values) -> Played<Vec<(Point, Values)>> {
        let mut members = vec![([0; 3], values.clone())];
        for (var, coordinate) in
            self.vars().iter().enumerate().filter_map(|(var, name)| Some((var, child.at.get(name)?)))
        {
            for (point, values) in std::mem::take(&mut members) {
                let named = |root: &Root, is_zero| {
                    Ok(self
                        .bindings(root, is_zero, &values)?
                        .into_iter()
                        .map(|bound| (bound[&root.name], bound))
                        .collect())
                };
                let choices: Played<Vec<(Element, Values)>> = match coordinate {
                    Coordinate::Value(value) => {
                        Ok(vec![(self.field.value(value, &values).ok_or("no name")?, values.clone())])
                    }
                    Coordinate::Root(root) => named(root, true),
                    Coordinate::Family { name, except } => {
                        named(&Root { name: name.clone(), root_of: except.clone() }, false)
                    }
                };
                let placed = |(c, values)| ([0, 1, 2].map(|i| if i == var { c } else { point[i] }), values);
                members.extend(choices?.into_iter().map(placed));
            }
        }
        Ok(members)
    }

    /// The points that lie in some of `children`.
    pub fn points(&self, children: &[Child], values: &Values) -> Played<BTreeSet<Point>> {
        let mut points = BTreeSet::new();
        for child in children {
            let chart = child.chart.as_ref().map(|name| self.var(name)).transpose()?;
            points
                .extend(self.members(child, values)?.into_iter().map(|(offsets, _)| self.homogeneous(chart, offsets)));
        }
        Ok(points)
    }

    /// Knows only changes u ← c·u + w of one coordinate, with w free of u.
    fn change(&self, position: &mut Position, change: &Change, values: &Values) -> Played<()> {
        let [(name, expr)] = Vec::from_iter(change)[..] else { panic!("{change:?}") };
        let (var, mut rest) = (self.var(name)?, self.field.poly(expr, self.vars(), values).ok_or("no name")?);
        let inverse = rest.remove(&variable(var)).and_then(|c| self.field.inverse(c)).ok_or("not invertible")?;
        if rest.contains_key(&[0; 3]) || (position.boundary[var] && rest.keys().any(|e| e[var] == 0)) {
            return Err("the point or a divisor moves");
        }
        assert!(rest.keys().all(|e| e[var] == 0), "{change:?}");
        let old = rest.into_iter().map(|(e, c)| (e, self.field.neg(c))).chain([(variable(var), 1)]);
        let old = old.map(|(e, c)| (e, self.field.mul(c, inverse))).collect();
        position.equations.iter_mut().for_each(|(f, _)| *f = self.field.substitute(f, var, &old));
        Ok(())
    }

    fn node(
        &self,
        index: usize,
        mut position: Position,
        values: &Values,
        history: &[String],
        plays: &mut Plays,
    ) -> Played<()> {
        let node = self
            .certificate
            .nodes
            .get(index)
            .filter(|_| history.len() < self.certificate.nodes.len())
            .ok_or("no tree")?;
        assert!(node.adjoin.is_empty());
        if node.endgame {
            return if self.is_monomial(&position) { Ok(()) } else { Err("no endgame") };
        }
        let Some(names) = &node.centre else { return if self.goal_is_met(&position) { Ok(()) } else { Err("open") } };
        node.changes.iter().try_for_each(|change| self.change(&mut position, change, values))?;
        let mut centre = names.iter().map(|name| self.var(name)).collect::<Played<Vec<_>>>()?;
        centre.sort();
        let is_exceptional = self.has_strict_transform() && centre.iter().any(|&var| position.boundary[var]);
        let is_component = self.has_strict_transform() && matches!(centre[..], [var] if !position.boundary[var]);
        if is_component || (!is_exceptional && position.equations.iter().any(|(f, level)| order(f, &centre) < *level)) {
            return Err("not permissible");
        }
        let history = [history, &[node.inv.as_ref().map(ToString::to_string).unwrap_or_default()]].concat();
        plays.insert(history.clone());
        self.fibre(&node.children, &position, &centre, values, &history, plays)
    }

    fn fibre(
        &self,
        children: &[Child],
        position: &Position,
        centre: &[usize],
        values: &Values,
        history: &[String],
        plays: &mut Plays,
    ) -> Played<()> {
        if !self.unmet(position, centre).is_subset(&self.points(children, values)?) {
            return Err("not covered");
        }
        for child in children {
            let chart = child.chart.as_ref().map(|name| self.var(name)).transpose()?;
            if chart.map_or(!centre.is_empty(), |chart| !centre.contains(&chart)) {
                return Err("no chart");
            }
            for (offsets, values) in self.members(child, values)? {
                let mut next = self.arrive(position, centre, chart, offsets);
                for name in child.run.iter().flat_map(|(name, count)| (0..*count).map(move |_| name)) {
                    let var = self.var(name)?;
                    if !next.boundary[var] || next.equations.iter().any(|(f, level)| order(f, &[var]) < *level) {
                        return Err("no run");
                    }
                    next = self.arrive(&next, &[var], Some(var), [0; 3]);
                }
                match child.node {
                    Some(index) => self.node(index, next, &values, history, plays)?,
                    None if self.goal_is_met(&next) => {}
                    None => return Err("no leaf"),
                }
            }
        }
        Ok(())
    }

    /// All plays from the origin, or from every point, unless one of them breaks a rule or does not end.
    pub fn play(&self) -> Played<Plays> {
        let (problem, mut plays) = (&self.certificate.problem, Plays::new());
        let starts =
            problem.field.as_ref().map_or(Ok(vec![Values::new()]), |root| self.bindings(root, true, &Values::new()))?;
        for values in &starts {
            if problem.everywhere {
                self.fibre(&self.certificate.nodes[0].children, &self.start(values), &[], values, &[], &mut plays)?;
            } else {
                self.node(0, self.start(values), values, &[], &mut plays)?;
            }
        }
        Ok(plays)
    }
}
