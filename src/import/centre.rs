//! Whether the centre of a chart may be blown up.

use super::finding::{Checked, Fault};
use super::ideal::Ideal;
use super::polynomial::Polynomial;
use super::smooth::has_rank;
use super::space::{Ring, Space};
use crate::algebra::Halt;

/// The codimension in the chart of the centre `stored`, if that is permissible. `None` if it is the strict transform, which
/// marks a final chart.
pub fn codimension(space: &Space, stored: &[Polynomial]) -> Checked<Option<usize>> {
    let ring @ Ring { chart, field } = space.ring;
    let centre = space.ambient.plus(stored, field)?;
    let refused = |cause: &str, label: &'static str, value: String| {
        Fault::wrong(
            format!("the centre is not permissible: {cause}"),
            [("centre", ring.show_list(stored)), (label, value)],
        )
    };
    if !centre.includes(&space.strict, field)? {
        return Err(refused("it does not lie in the strict transform", "transform", ring.show_list(&chart.strict)));
    }
    if space.ambient.plus(&chart.generators, field)? != centre {
        let values = [("centre", ring.show_list(stored)), ("generators", ring.show_list(&chart.generators))];
        return Err(Fault::wrong("the generators that are blown up do not generate the centre", values));
    }
    if centre == space.strict {
        return Ok(None);
    }
    let Some(rank) = centre.codimension(field)? else {
        return Err(refused("it is empty", "transform", ring.show_list(&chart.strict)));
    };
    if !has_rank(&centre, chart.vars.len(), rank, field)? {
        return Err(refused("it is not smooth and of one dimension", "ambient", ring.show_list(&chart.ambient)));
    }
    let codimension = rank + chart.root_map.len() - chart.vars.len();
    if codimension == 1 {
        return Err(refused("it is a component of the strict transform", "transform", ring.show_list(&chart.strict)));
    }
    let mut crossing = Vec::new();
    for (index, divisor) in space.divisors.iter().enumerate() {
        crossing.extend((!centre.includes(divisor, field)?).then_some(index));
    }
    match tangent(space, &centre, rank, &crossing)? {
        None => Ok(Some(codimension)),
        Some(indices) => {
            let shown: Vec<String> = indices.iter().map(|&index| ring.show_list(&chart.divisors[index])).collect();
            let cause = "it does not lie in these divisors, and does not meet them transversally";
            Err(refused(cause, "divisors", shown.join(" and ")))
        }
    }
}

/// Some of the divisors `crossing` that together do not meet the smooth zeros of `ideal` transversally. `rank` is their
/// codimension in affine space.
fn tangent(space: &Space, ideal: &Ideal, rank: usize, crossing: &[usize]) -> Result<Option<Vec<usize>>, Halt> {
    let Ring { chart, field } = space.ring;
    for (position, &index) in crossing.iter().enumerate() {
        let section = ideal.plus(&space.divisors[index].generators(field), field)?;
        if section.is_whole() {
            continue;
        }
        if !has_rank(&section, chart.vars.len(), rank + 1, field)? {
            return Ok(Some(vec![index]));
        }
        if let Some(later) = tangent(space, &section, rank + 1, &crossing[position + 1..])? {
            return Ok(Some([vec![index], later].concat()));
        }
    }
    Ok(None)
}
