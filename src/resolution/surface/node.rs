//! One node of a verified tree, as the surface sees it. The transforms are the verifier's.

use super::tower::invert;
use crate::algebra::{Field, Monomial, Poly, Scalar, UniPoly, Var};
use crate::certificate::{Node, NodeIndex, Root, Scope};
use crate::verifier::observer::{
    self, Arrival, Checked, Coordinates, Parent, Place, PointSet, Precision, Setting, Stop, Values,
};

/// The new coordinates of one change.
pub type Change = Vec<(Var, Poly)>;

/// The numbers of an exceptional divisor, which a curve inherits that the surface cuts out of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label {
    /// ν − N − 1.
    pub discrepancy: i64,
    /// The order of the maximal ideal of the singular point.
    pub maximal: i64,
}

impl Label {
    /// Whether the divisor maps to the singular point. Any other meets the surface over a curve of its smooth points.
    pub fn is_over_point(self) -> bool {
        self.maximal > 0
    }
}

#[derive(Clone, Copy)]
pub struct Divisor {
    pub label: Label,
    /// The number of blowups before the one that made it.
    pub depth: usize,
}

/// A point of the strict transform, before its node.
pub struct Point<'a> {
    pub from: Option<(&'a Parent<'a>, Var)>,
    pub at: Coordinates,
    /// `None` for a final point.
    pub node: Option<NodeIndex>,
    pub scope: Scope,
    pub depth: usize,
    /// The exceptional divisors through it, by their coordinates.
    pub divisors: [Option<Divisor>; 3],
}

/// A node whose centre is blown up.
pub struct Blowup<'a> {
    pub parent: Parent<'a>,
    pub point: &'a Point<'a>,
    pub changes: Vec<Change>,
    /// The equation of the strict transform on the fibre, a form in the coordinates of the centre.
    pub form: Poly,
    pub new: Divisor,
    scope: &'a Scope,
    /// The children whose nodes have centres.
    children: Vec<(PointSet<'a>, NodeIndex)>,
}

#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub nodes: &'a [Node],
    pub setting: &'a Setting<'a>,
}

/// There is no graph, for this reason.
pub fn absent(reason: impl Into<String>) -> Stop {
    Stop::Unsupported(reason.into())
}

/// The exponent q if `modulus` is aᑫ − c, with q = 1 or a power of the characteristic.
pub fn purely_inseparable(modulus: &UniPoly, field: &Field) -> Option<usize> {
    let (degree, p) = (modulus.degree_bound(), field.characteristic() as usize);
    let is_power = degree == 1 || (p > 0 && p.pow(degree.ilog(p)) == degree);
    (is_power && modulus.coefficients()[1..degree].iter().all(Scalar::is_identically_zero)).then_some(degree)
}

/// The same names in a taller tower.
fn widened(scope: &Scope, field: &Field) -> Scope {
    if field.height() == scope.field().height() {
        return scope.clone();
    }
    let bindings = scope.names().filter_map(|name| Some((name, scope.lookup(name)?)));
    bindings.fold(Scope::new(field.clone()), |wider, (name, value)| wider.bind(name, field, value))
}

impl Point<'_> {
    pub fn place<'a>(&'a self, tree: Tree<'a>, field: &Field) -> Checked<Place<'a>> {
        Place::new(tree.setting, Arrival { from: self.from, point: &self.at, run: None }, field)
    }
}

impl Tree<'_> {
    /// The node that goes on from `point`, unless the point is final. A principalisation blows up the strict transform itself in the
    /// end, which is no part of the resolution.
    pub fn next(self, point: &Point) -> Checked<Option<NodeIndex>> {
        let Some(index) = point.node else { return Ok(None) };
        let Some([name]) = self.nodes[index].centre.as_deref() else { return Ok(Some(index)) };
        if self.setting.var(name).is_some_and(|var| point.divisors[var].is_some()) {
            return Ok(Some(index));
        }
        let field = point.scope.field();
        let place = point.place(self, field)?;
        let is_smooth = Precision::default().climb(|precision| {
            let strict = &place.equations(precision)?[0];
            Ok(strict.order_bound() <= 1 && strict.order(field)? == 1)
        })?;
        if is_smooth {
            Ok(None)
        } else {
            Err(absent("the tree blows up one sheet of the surface where it is singular"))
        }
    }

    /// Runs `visit` on the blowup at `point`, whose node is `index`.
    pub fn blow_up<T>(self, point: &Point, index: NodeIndex, visit: &dyn Fn(&Blowup) -> Checked<T>) -> Checked<T> {
        point.scope.field().budget().check()?;
        let node = &self.nodes[index];
        observer::with_stack(|| adjoining(&node.adjoin, &point.scope, &|scope| self.at_node(point, node, scope, visit)))
    }

    fn at_node<T>(
        self,
        point: &Point,
        node: &Node,
        scope: &Scope,
        visit: &dyn Fn(&Blowup) -> Checked<T>,
    ) -> Checked<T> {
        let (field, setting) = (scope.field(), self.setting);
        let mut place = point.place(self, field)?;
        let changes = node.changes.iter().map(|change| observer::change(change, &place.frame, setting, scope));
        let changes: Vec<Change> = changes.collect::<Checked<_>>()?;
        let centre = observer::centre(node.centre.as_deref().unwrap_or_default(), setting)?;
        if !changes.is_empty() {
            place.change(changes.clone(), centre);
        }
        let mut precision = Precision::default();
        let (multiplicity, form) = precision.climb(|precision| {
            let multiplicity = observer::strict_centre(&place, &centre, precision)?;
            let strict = &place.equations(precision)?[0];
            let form = if strict.order_bound() > multiplicity { Poly::ZERO } else { strict.lowest_form(field)? };
            Ok((multiplicity, form))
        })?;
        let new = new_divisor(point, &centre, multiplicity)?;
        field.budget().admit(new.label.maximal.unsigned_abs().max(new.label.discrepancy.unsigned_abs()), 0)?;
        let mut children = Vec::new();
        for child in &node.children {
            if let Some(index) = child.node.filter(|&index| self.nodes[index].centre.is_some()) {
                children.push((observer::chart(child, Some(&centre), setting, scope)?, index));
            }
        }
        let parent = Parent { place: &place, centre: &centre, multiplicity, precision };
        visit(&Blowup { parent, point, changes, form, scope, new, children })
    }
}

/// Runs `visit` with the roots adjoined. Each must have one value, or the tree would describe several surfaces.
fn adjoining<T>(roots: &[Root], scope: &Scope, visit: &dyn Fn(&Scope) -> Checked<T>) -> Checked<T> {
    let Some((Root { name, root_of }, later)) = roots.split_first() else { return visit(scope) };
    let runs = scope.field().each_root(&scope.univariate(root_of, name)?, |field, root| {
        let modulus = field.modulus(scope.field().height() + 1);
        let is_single = modulus.is_none_or(|modulus| purely_inseparable(modulus, field).is_some());
        is_single.then(|| observer::with_stack(|| adjoining(later, &scope.bind(name, field, root), visit))).transpose()
    })?;
    let result = runs.into_iter().find_map(|(_, result)| result);
    result.ok_or_else(|| absent(format!("the centres depend on the choice of the root {name}")))
}

fn new_divisor(point: &Point, centre: &[Var], multiplicity: u32) -> Checked<Divisor> {
    let containing: Vec<Divisor> = centre.iter().filter_map(|&var| point.divisors[var]).collect();
    let maximal = match (centre.len(), &containing[..]) {
        (3, []) => 1,
        _ if point.depth == 0 => return Err(absent("the first centre is not the singular point")),
        (1, &[same]) => return Ok(same),
        _ => containing.iter().map(|divisor| divisor.label.maximal).sum(),
    };
    let codimension = if centre.len() == 3 { 3 } else { 2 };
    let inherited: i64 = containing.iter().map(|divisor| divisor.label.discrepancy).sum();
    let discrepancy = codimension - 1 - i64::from(multiplicity) + inherited;
    Ok(Divisor { label: Label { discrepancy, maximal }, depth: point.depth })
}

impl Blowup<'_> {
    pub fn field(&self) -> &Field {
        self.scope.field()
    }

    /// The fibre as a disjoint union of affine spaces: for each chart, the later coordinates of the centre and the equation in them.
    pub fn strata(&self) -> impl Iterator<Item = Checked<(Var, &[Var], Poly)>> {
        let centre = self.parent.centre;
        (0..centre.len()).map(move |n| {
            let restrict = |m: &Monomial| (m.degree_in(&centre[..n]) == 0).then(|| m.with(centre[n], 0));
            Ok((centre[n], &centre[n + 1..], self.form.map_monomials(restrict, self.field())?))
        })
    }

    /// The point of the fibre with these coordinates in `field`, in the chart of the first child that holds it.
    pub fn enter(&self, mut chart: Var, mut at: Coordinates, field: &Field) -> Checked<Point<'_>> {
        let (mut scope, mut node) = (widened(self.scope, field), None);
        for (set, index) in &self.children {
            if !set.contains(Some(chart), &at, field)? {
                continue;
            }
            if let Some(own) = set.chart.filter(|&own| own != chart) {
                let inverse = invert(&at[own], field)?;
                at.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
                (at[own], at[chart], chart) = (Scalar::ZERO, inverse, own);
            }
            for (var, values) in &set.coordinates {
                if let Values::Roots(name, _) | Values::Family(name, _) = values {
                    scope = scope.bind(name, field, &at[*var]);
                }
            }
            node = Some(*index);
            break;
        }
        let mut divisors = self.point.divisors;
        for (divisor, value) in divisors.iter_mut().zip(&at) {
            if divisor.is_some() && !field.is_zero(value)? {
                *divisor = None;
            }
        }
        divisors[chart] = Some(self.new);
        Ok(Point { from: Some((&self.parent, chart)), at, node, scope, depth: self.point.depth + 1, divisors })
    }
}
