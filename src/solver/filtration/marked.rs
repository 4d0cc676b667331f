//! Generators in characteristic 0: formal products of powers, which are never multiplied out.
//!
//! Only valuations of a generator divided by its level matter here, so a fractional level or exponent is cleared by raising
//! the product to a power, which costs nothing.

use super::{Generator, Presentation, Young, contact};
use crate::algebra::{MAX_VARIABLES, Monomial, Poly, Ratio, Var};
use crate::certificate::Sigma;
use crate::solver::series::{Jet, Leading, Ring, Step, VarSet, reduce};
use crate::solver::stop::{Attempt, Stop};
use num_integer::Integer;

/// Exponents and levels stay below this, so that their products and sums fit.
const EXPONENT_LIMIT: i128 = 1 << 40;

/// A monomial times powers of series that no variable is seen to divide, with a level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marked {
    monomial: [i128; MAX_VARIABLES],
    powers: Vec<(Jet, i128)>,
    level: i128,
}

impl Marked {
    fn order(&self) -> i128 {
        self.monomial.iter().sum::<i128>()
            + self.powers.iter().map(|(f, n)| n * i128::from(f.order_bound())).sum::<i128>()
    }

    /// Multiplies by the n-th power of a series that is not zero.
    fn multiply(&mut self, jet: &Jet, n: i128) {
        // A series without known terms is kept whole: its order tells how far it was computed.
        let (factor, rest) = if jet.is_blank() { (Monomial::ONE, jet.clone()) } else { jet.split_monomial() };
        factor.variables().for_each(|var| self.monomial[var] += n * i128::from(factor[var]));
        if rest.poly().terms().first().is_some_and(|(m, c)| m.degree() == 0 && c.height() == 0) {
            return;
        }
        match self.powers.iter_mut().find(|(known, _)| rest.is_exact() && *known == rest) {
            Some((_, exponent)) => *exponent += n,
            None => self.powers.push((rest, n)),
        }
    }

    /// The product without its series and without the powers of `vars`, and those as a list.
    fn take_apart(&self, vars: VarSet) -> (Self, Vec<(Jet, i128)>) {
        let mut kept = Self { powers: Vec::new(), ..*self };
        let variables = vars.iter().map(|var| (Jet::variable(var), std::mem::take(&mut kept.monomial[var])));
        let taken = variables.filter(|(_, n)| *n > 0).chain(self.powers.iter().cloned()).collect();
        (kept, taken)
    }

    /// Makes the exponent of `var` at least `exponent`, which the true series are known to allow.
    fn require(&mut self, var: Var, exponent: i128) -> Attempt<()> {
        self.powers.sort_by_key(|(jet, _)| jet.is_blank());
        for (jet, n) in self.powers.iter_mut().filter(|(jet, _)| !jet.is_exact()) {
            let wanted =
                u32::try_from(Integer::div_ceil(&(exponent - self.monomial[var]).max(0), n)).unwrap_or(u32::MAX);
            let taken = jet.poly().support().map(|m| m[var]).fold(wanted.min(1 << 24), u32::min);
            *jet = jet.over(&Monomial::power(var, taken))?;
            self.monomial[var] += *n * i128::from(taken);
        }
        if self.monomial[var] < exponent { Err(Stop::Imprecise("an order along a divisor")) } else { Ok(()) }
    }

    fn in_lowest_terms(mut self) -> Attempt<Self> {
        let common = self.monomial.iter().chain(self.powers.iter().map(|(_, n)| n)).fold(self.level, |g, n| g.gcd(n));
        for n in self.monomial.iter_mut().chain(self.powers.iter_mut().map(|(_, n)| n)).chain([&mut self.level]) {
            *n /= common;
            if *n > EXPONENT_LIMIT {
                return Err(Stop::Open("a level or an exponent of the companion passes 2^40"));
            }
        }
        Ok(self)
    }

    /// Whether `other` has, per unit of level, each of this product's factors at least as often.
    fn divides(&self, other: &Self) -> bool {
        let within = |mine: i128, theirs: i128| mine * other.level <= theirs * self.level;
        self.monomial.iter().zip(&other.monomial).all(|(a, b)| within(*a, *b))
            && self.powers.iter().all(|(f, a)| other.powers.iter().any(|(g, b)| within(*a, *b) && f == g))
    }

    /// The product without the terms that make it a multiple of one of `monomials`; `None` if a factor has no others.
    fn stripped(&self, monomials: &[&Self], ring: Ring) -> Attempt<Option<Self>> {
        let (mut result, powers) = self.take_apart(VarSet::EMPTY);
        for (jet, n) in powers {
            let given = |m: &Monomial| {
                let monomial = std::array::from_fn(|var| self.monomial[var] + n * i128::from(m[var]));
                let term = Self { monomial, powers: Vec::new(), level: self.level };
                monomials.iter().any(|other| other.divides(&term))
            };
            let jet = Jet::new(jet.poly().filter(|m| !given(m)), jet.error().filter(|error| !given(&error.factor)));
            if jet.is_zero() {
                return Ok(None);
            }
            result.multiply(&jet.without_unit(ring)?, n);
        }
        Ok(Some(result))
    }

    /// The coefficient ideal on the hypersurface `h`. By Gauss's lemma it suffices to expand each factor on its own.
    fn coefficients(&self, h: &Leading, ring: Ring) -> Attempt<Vec<Self>> {
        let (kept, powers) = self.take_apart(VarSet::EMPTY.with(h.pivot));
        let mut products = vec![kept];
        for (jet, n) in powers {
            let limit = u32::try_from(Integer::div_ceil(&self.level, &n)).unwrap_or(u32::MAX);
            let expansion = contact::taylor_coefficients(&jet, h, limit, ring)?;
            ring.field.budget().admit(0, products.len() * expansion.len())?;
            let extend = |product: &Self, (power, coefficient): &(u32, Jet)| {
                let mut product = Self { level: product.level - n * i128::from(*power), ..product.clone() };
                product.multiply(coefficient, n);
                (product.level > 0).then_some(product)
            };
            products =
                products.iter().flat_map(|product| expansion.iter().filter_map(|c| extend(product, c))).collect();
        }
        Ok(products)
    }

    /// A hypersurface of maximal contact from one of `sources`, and the coefficient ideal of `all` on it.
    pub fn descend(sources: &[Self], all: &[Self], ring: Ring) -> Attempt<(Leading, Vec<Self>)> {
        let variables: Vec<Jet> = (0..ring.dimension).map(Jet::variable).collect();
        let series =
            |product: &Self| -> Vec<Var> { (0..ring.dimension).filter(|&var| product.monomial[var] > 0).collect() };
        let mut tight: Vec<&Jet> = Vec::new();
        for product in sources.iter().filter(|product| product.order() == product.level) {
            tight.extend(series(product).into_iter().map(|var| &variables[var]).chain(product.factors()));
        }
        let everything = all.iter().flat_map(|g| series(g).into_iter().map(|var| &variables[var]).chain(g.factors()));
        let h = contact::best(tight, everything, ring)?;
        let mut coefficients = Vec::new();
        for product in all {
            coefficients.extend(product.coefficients(&h, ring)?);
        }
        Ok((h, Self::prune(coefficients, ring)?))
    }
}

impl Generator for Marked {
    fn new(jet: Jet, level: u32) -> Self {
        let mut product = Self { monomial: [0; MAX_VARIABLES], powers: Vec::new(), level: level.into() };
        product.multiply(&jet, 1);
        product
    }

    fn is_exact(&self) -> bool {
        self.factors().all(Jet::is_exact)
    }

    fn ratio(&self) -> Ratio {
        Ratio::new_raw(self.order(), self.level)
    }

    fn has_known_order(&self) -> bool {
        self.factors().all(Jet::has_known_order)
    }

    fn factors(&self) -> impl Iterator<Item = &Jet> {
        self.powers.iter().map(|(jet, _)| jet)
    }

    fn tight_forms(&self, ring: Ring) -> Attempt<Vec<Poly>> {
        if self.order() != self.level {
            return if self.order() > self.level { Ok(Vec::new()) } else { Err(Stop::Imprecise("an initial form")) };
        }
        let mut forms: Vec<Poly> =
            (0..ring.dimension).filter(|&var| self.monomial[var] > 0).map(Poly::variable).collect();
        for jet in self.factors() {
            let form = jet.form(jet.order_bound())?;
            if form.order(ring.field)? > Some(0) {
                forms.push(form);
            }
        }
        Ok(forms)
    }

    fn transform(&self, step: &Step, ring: Ring) -> Attempt<Option<Self>> {
        let (mut image, powers) = self.take_apart(step.disturbed());
        image.monomial[step.divisor] = step.blowup.centre.iter().map(|var| image.monomial[var]).sum();
        for (jet, n) in powers {
            image.multiply(&step.pull(&jet, ring)?, n);
        }
        image.require(step.divisor, self.level)?;
        image.monomial[step.divisor] -= self.level;
        image.in_lowest_terms().map(Some)
    }

    fn constant_term(&self, system: &[Leading], young: &[Young], ring: Ring) -> Attempt<Option<Self>> {
        let (mut restricted, powers) = self.take_apart(system.iter().map(|h| h.pivot).collect());
        for (jet, n) in powers {
            let jet = reduce(&jet, system, ring)?;
            if jet.is_zero() {
                return Ok(None);
            }
            restricted.multiply(&jet, n);
        }
        for divisor in young.iter().filter(|_| !self.is_exact() || !restricted.is_exact()).collect::<Vec<_>>() {
            restricted.require(divisor.var, (divisor.mu * self.level).ceil().to_integer())?;
        }
        Ok(Some(restricted))
    }

    fn prune(mut generators: Vec<Self>, ring: Ring) -> Attempt<Vec<Self>> {
        generators.sort_by_cached_key(|g| (g.factors().any(|f| f.order_bound() > 0), g.ratio(), g.powers.len()));
        let mut kept: Vec<Self> = Vec::new();
        for generator in generators {
            ring.field.budget().charge(kept.len())?;
            if !kept.iter().any(|other| other.divides(&generator)) {
                let monomials: Vec<&Self> = kept.iter().filter(|other| other.powers.is_empty()).collect();
                let simpler = generator.stripped(&monomials, ring)?;
                kept.extend(simpler.map(Self::in_lowest_terms).transpose()?);
            }
        }
        Ok(kept)
    }

    fn saturate(generators: Vec<Self>, sigma: &Sigma, ring: Ring) -> Attempt<Presentation<Self>> {
        let mut presentation = Presentation { leading: Vec::new(), rest: Self::prune(generators, ring)? };
        for _ in sigma.entries().first().map_or(0, |&free| free as usize)..ring.dimension {
            let (h, rest) = Self::descend(&presentation.rest, &presentation.rest, ring)?;
            presentation.leading.push(h);
            presentation.rest = rest;
        }
        Ok(presentation)
    }

    fn companion(of: &Presentation<Self>, young: &[Young], weak_order: Ratio, _: Ring) -> Attempt<Vec<Self>> {
        let scale = young.iter().fold(*weak_order.denom(), |l, divisor| l.lcm(divisor.mu.denom()));
        let divided = of.rest.iter().map(|g| {
            let powers = g.powers.iter().map(|(jet, n)| (jet.clone(), n * scale)).collect();
            let level = (weak_order * scale).to_integer() * g.level;
            let mut quotient = Self { monomial: g.monomial.map(|n| n * scale), powers, level };
            for divisor in young {
                let exponent = (divisor.mu * scale).to_integer() * g.level;
                quotient.require(divisor.var, exponent)?;
                quotient.monomial[divisor.var] -= exponent;
            }
            quotient.in_lowest_terms()
        });
        divided.collect()
    }
}
