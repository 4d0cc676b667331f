use crate::uni;
use blowcert::algebra::{Budget, Field, Halt, Limit, Limits, Scalar, UniPoly};

/// The limit that stops the remainder of yⁿ by y − c, for a c in Q(t).
fn stops(limits: Limits, n: usize, c: impl Fn(&Field, &Scalar) -> Scalar) -> Option<Limit> {
    let q = Field::prime(0, Budget::new(limits, None, None)).unwrap();
    let run = q.at_parameter(|field, t| {
        let power = uni(field, &[vec![0; n], vec![1]].concat());
        power.gcd(&UniPoly::new(vec![field.neg(&c(field, t)), Scalar::ONE]), field)
    });
    if let Err(Halt::Limit(limit)) = run { Some(limit) } else { None }
}

#[test]
fn coefficients_that_grow_in_one_division_meet_the_limits() {
    let high_power = |field: &Field, t: &Scalar| field.pow(t, 100_000).unwrap();
    assert_eq!(stops(Limits::default(), 50, high_power), None);
    assert_eq!(stops(Limits::default(), 5000, high_power), Some(Limit::Degree(10_000_000)));
    let mut limits = Limits::default();
    limits.work = 100_000;
    assert_eq!(stops(limits, 5000, |field, t| field.add(t, &Scalar::ONE)), Some(Limit::Work(100_000)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_budget_ends_when_the_memory_grows_past_its_limit() {
    let mut limits = Limits::default();
    limits.memory = Some(32 << 20);
    let (budget, mut held) = (Budget::new(limits, None, None), Vec::new());
    let stopped = (0..256).find_map(|_| {
        held.push(std::hint::black_box(vec![1u8; 1 << 20]));
        budget.charge(1 << 18).err()
    });
    assert_eq!(stopped, Some(Limit::Memory(32 << 20)));
    assert_eq!(budget.check(), Err(Limit::Memory(32 << 20)));
}
