//! Tries a property on many programs, and shrinks those that break it.

use std::collections::BTreeMap;

use super::programs::{Bias, Rules};

/// Why a program does not confirm a property.
pub enum Setback {
    /// The property says nothing about this program, so another is drawn.
    Inapplicable,
    /// The binary said `undecided`, or refused. That is honest, but it must be rare.
    Declined(String),
    /// Shrinking keeps to one `fault`, so that it does not wander off to another.
    Wrong { fault: &'static str, evidence: String },
}

pub type Trial<T = ()> = Result<T, Setback>;

/// Leaves the trial with this fault and the formatted evidence, unless the condition holds.
macro_rules! require {
    ($condition:expr, $fault:expr, $($evidence:tt)+) => {
        if !$condition {
            let evidence = format!($($evidence)+);
            return Err($crate::properties::trials::Setback::Wrong { fault: $fault, evidence });
        }
    };
}
pub(super) use require;

/// The share of programs on which the binary may decline.
const DECLINED_PERCENT: u64 = 12;
/// The share of programs to which a property must apply.
const APPLICABLE_PERCENT: u64 = 10;

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |it| it.parse().unwrap_or_else(|_| panic!("{name}={it}")))
}

fn shrink(
    (mut rules, mut evidence): (Rules, String),
    fault: &str,
    property: impl Fn(&Rules) -> Trial,
) -> (Rules, String) {
    // The steps that failed before the last success are tried last, since they seldom work now.
    let mut start = 0;
    loop {
        let mut candidates: Vec<_> = rules.simpler().into_iter().enumerate().collect();
        let skipped = start.min(candidates.len());
        candidates.rotate_left(skipped);
        let smaller = candidates.into_iter().find_map(|(position, it)| match property(&it) {
            Err(Setback::Wrong { fault: found, evidence }) if found == fault => {
                Some((position, it, evidence))
            }
            _ => None,
        });
        match smaller {
            Some(smaller) => (start, rules, evidence) = smaller,
            None => return (rules, evidence),
        }
    }
}

/// Asserts the property of `cases` programs.
#[track_caller]
pub fn for_programs(cases: u64, bias: Bias, property: impl Fn(&Rules) -> Trial) {
    let (cases, first_seed) = (setting("TERTIUM_CASES", cases), setting("TERTIUM_SEED", 0));
    let enough_failures = setting("TERTIUM_FAILURES", 1) as usize;
    let (mut tried, mut declined, mut failures) = (0, Vec::new(), BTreeMap::new());
    for seed in first_seed..first_seed + cases.max(10) * 100 / APPLICABLE_PERCENT {
        if tried == cases || failures.len() == enough_failures {
            break;
        }
        let rules = Rules::random(seed, bias);
        match property(&rules) {
            Ok(()) => {}
            Err(Setback::Inapplicable) => continue,
            Err(Setback::Declined(reason)) => declined.push(format!("seed {seed}: {reason}")),
            Err(Setback::Wrong { fault, evidence }) => {
                let (rules, evidence) = shrink((rules, evidence), fault, &property);
                let report = format!("% TERTIUM_SEED={seed}: {fault}\n{rules}% {evidence}\n");
                failures.entry(rules.to_string()).or_insert(report);
            }
        }
        tried += 1;
    }
    let reports: Vec<_> = failures.into_values().collect();
    assert!(reports.is_empty(), "among {tried} programs:\n\n{}", reports.join("\n"));
    assert_eq!(tried, cases, "the property applies to too few programs");
    let is_rare = declined.len() as u64 * 100 <= cases * DECLINED_PERCENT;
    assert!(is_rare, "of {cases} programs, these were declined:\n{}", declined.join("\n"));
}
