//! `is close to X within E`.

mod difference;
mod quantity;

use std::fmt::Debug;

use crate::dispatch::{Behind, Pick, Rung, ladder, rung};
use crate::evaluate::{Answer, Finds, Nothing, State};
use crate::explain::{Detail, Facts, Finding};
use crate::settings::caps;
use difference::{ByReference, ByValue, Ordered, Unmeasurable, Unordered};
use quantity::{Float, IsQuantity, Part, Quantity, Scaled, Unit};

pub fn measures<T: ?Sized>(_: &T) -> Rung<'_, T, Standard> {
    rung()
}

pub struct Standard;

ladder!(
    Standard,
    Behind<Ordered<ByReference>>,
    Behind<Ordered<ByValue>>,
    Ordered<ByReference>,
    Ordered<ByValue>,
    Behind<Unordered<ByReference>>,
    Behind<Unordered<ByValue>>,
    Unordered<ByReference>,
    Unordered<ByValue>,
    Unmeasurable,
);

impl<'a, T: IsQuantity + ?Sized + 'a> Pick<'a, T> for Standard {
    type View = Measured<'a, T>;

    fn pick(subject: &'a T) -> Self::View {
        Measured(subject)
    }
}

pub struct Measured<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Measured<'a, T> {
    pub fn within<U: Unit, X>(
        self,
        other: &'a X,
        tolerance: &U::Tolerance,
    ) -> Closeness<'a, U, T, X>
    where
        T: Quantity<U>,
        X: Quantity<U> + ?Sized,
    {
        self.judge(other, U::allowed(tolerance).map(Limit::Absolute))
    }

    pub fn within_percent<U: Scaled, X>(
        self,
        other: &'a X,
        percent: &(impl Into<f64> + Copy),
    ) -> Closeness<'a, U, T, X>
    where
        T: Quantity<U>,
        X: Quantity<U> + ?Sized,
    {
        let percent: f64 = (*percent).into();
        let limit = Limit::Percent(percent, U::size, U::gap_size);
        self.judge(other, (percent >= 0.0).then_some(limit))
    }

    pub fn within_ulps<U: Float, X>(
        self,
        other: &'a X,
        ulps: &(impl TryInto<u64> + Copy),
    ) -> Closeness<'a, U, T, X>
    where
        T: Quantity<U>,
        X: Quantity<U> + ?Sized,
    {
        let ulps = (*ulps).try_into().ok();
        self.judge(other, ulps.map(|ulps| Limit::Ulps(ulps, U::rank)))
    }

    fn judge<U: Unit, X>(self, other: &'a X, limit: Option<Limit<U>>) -> Closeness<'a, U, T, X>
    where
        T: Quantity<U>,
        X: Quantity<U> + ?Sized,
    {
        Closeness {
            subject: Side::new(self.0),
            other: Side::new(other),
            limit,
        }
    }
}

enum Limit<U: Unit> {
    Absolute(U::Gap),
    Percent(f64, fn(U) -> f64, fn(U::Gap) -> f64),
    Ulps(u64, fn(U) -> Option<i128>),
}

impl<U: Unit> Limit<U> {
    fn allows(&self, found: U, wanted: U) -> bool {
        let Some(gap) = found.gap(wanted) else {
            return false;
        };
        // Nothing but itself is any share, or any number of steps, away from infinity.
        let is_same = Some(gap) == wanted.gap(wanted);
        match *self {
            Self::Absolute(allowed) => gap <= allowed,
            Self::Percent(percent, size, gap_size) => {
                let (gap, size) = (gap_size(gap), size(wanted));
                // Multiplying keeps whole numbers exact; dividing cannot overflow.
                let is_within = match (gap * 100.0).is_finite() {
                    true => gap * 100.0 <= size * percent,
                    false => gap <= size / 100.0 * percent,
                };
                is_same || (gap.is_finite() && is_within)
            }
            Self::Ulps(ulps, rank) => {
                let steps = rank(found).zip(rank(wanted)).map(|(a, b)| a.abs_diff(b));
                is_same || steps.is_some_and(|steps| steps <= ulps.into())
            }
        }
    }

    fn describe(&self, found: U, wanted: U) -> String {
        let Some(gap) = found.gap(wanted) else {
            return format!("is {found:?}, and NaN is close to nothing");
        };
        let off = match *self {
            Self::Absolute(_) => None,
            Self::Percent(_, size, gap_size) => {
                let percent = gap_size(gap) / size(wanted) * 100.0;
                percent
                    .is_finite()
                    .then(|| format!("{}%", rounded(&percent)))
            }
            Self::Ulps(_, rank) => {
                let ranks = rank(found).zip(rank(wanted));
                ranks.map(|(a, b)| format!("{} ulps", a.abs_diff(b)))
            }
        };
        format!(
            "is {found:?}, off by {}",
            off.unwrap_or_else(|| rounded(&gap))
        )
    }
}

/// A gap without the noise of its subtraction: `0.2`, and not `0.20000000000000018`.
fn rounded(gap: &dyn Debug) -> String {
    let text = format!("{gap:?}");
    match text.parse::<f64>() {
        Ok(number) if text.contains('.') => {
            let short: f64 = format!("{number:.5e}").parse().unwrap_or(number);
            format!("{short:?}")
        }
        _ => text,
    }
}

pub struct Closeness<'a, U: Unit, T: ?Sized, X: ?Sized> {
    subject: Side<'a, U, T>,
    other: Side<'a, U, X>,
    /// `None` for a tolerance that is negative or NaN.
    limit: Option<Limit<U>>,
}

/// A value with the proof that it is a quantity, so that a wrong type is refused only once.
struct Side<'a, U, T: ?Sized> {
    value: &'a T,
    erase: for<'s> fn(&'s &'a T) -> &'s dyn Quantity<U>,
}

impl<'a, U, T: ?Sized> Side<'a, U, T> {
    fn new(value: &'a T) -> Self
    where
        T: Quantity<U>,
    {
        Self {
            value,
            erase: |value| value,
        }
    }

    fn get(&self) -> &dyn Quantity<U> {
        (self.erase)(&self.value)
    }
}

/// The indexes that lead to a part, innermost first.
struct Trail<'a>(usize, Option<&'a Trail<'a>>);

fn path(trail: Option<&Trail<'_>>) -> String {
    trail.map_or_else(String::new, |trail| {
        format!("{}[{}]", path(trail.1), trail.0)
    })
}

type Visit<'a, U> = dyn FnMut(Option<&Trail<'_>>, Part<U>, Part<U>) + 'a;

/// Visits each pair of numbers, and each place where the two sides are not built alike.
fn walk<U>(
    found: &dyn Quantity<U>,
    wanted: &dyn Quantity<U>,
    trail: Option<&Trail<'_>>,
    visit: &mut Visit<'_, U>,
) {
    match (found.part(), wanted.part()) {
        (Part::Many(count), Part::Many(other)) if count == other => {
            for index in 0..count {
                if let (Some(found), Some(wanted)) = (found.child(index), wanted.child(index)) {
                    walk(found, wanted, Some(&Trail(index, trail)), visit);
                }
            }
        }
        (found, wanted) => visit(trail, found, wanted),
    }
}

impl<U: Unit, T: ?Sized, X: ?Sized> Answer for Closeness<'_, U, T, X> {
    fn state(&self) -> State {
        let Some(limit) = &self.limit else {
            return State::Unusable;
        };
        let (mut is_close, mut is_comparable) = (true, true);
        walk(
            self.subject.get(),
            self.other.get(),
            None,
            &mut |_, a, b| match (a, b) {
                (Part::One(found), Part::One(wanted)) => is_close &= limit.allows(found, wanted),
                (Part::Many(_), Part::Many(_)) => is_close = false,
                _ => is_comparable = false,
            },
        );
        if is_comparable {
            is_close.into()
        } else {
            State::Unusable
        }
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        Some(match &self.limit {
            Some(limit) => too_far(self.subject.get(), self.other.get(), limit),
            None => bad_tolerance(),
        })
    }

    fn finding_against(&self, _: &Facts<'_>) -> Option<Finding> {
        match (
            self.subject.get().part(),
            self.other.get().part(),
            &self.limit,
        ) {
            (Part::One(found), Part::One(wanted), Some(limit)) => {
                Some(Finding::it(limit.describe(found, wanted)))
            }
            _ => None,
        }
    }
}

impl<U: Unit, T: ?Sized, X: ?Sized> Finds for Closeness<'_, U, T, X> {
    type Found = Nothing;
}

fn bad_tolerance() -> Finding {
    Finding::that("a tolerance cannot be negative or NaN")
}

fn too_far<U: Unit>(
    subject: &dyn Quantity<U>,
    other: &dyn Quantity<U>,
    limit: &Limit<U>,
) -> Finding {
    let (mut rows, mut count) = (Vec::new(), 0);
    walk(subject, other, None, &mut |trail, found, wanted| {
        let text = match (found, wanted) {
            (Part::One(found), Part::One(wanted)) if limit.allows(found, wanted) => return,
            (Part::One(found), Part::One(wanted)) if trail.is_some() => {
                format!("{}, expected {wanted:?}", limit.describe(found, wanted))
            }
            (Part::One(found), Part::One(wanted)) => limit.describe(found, wanted),
            (Part::Many(found), Part::Many(wanted)) => {
                format!("has count {found}, expected {wanted}")
            }
            (Part::One(_), Part::Many(_)) => "is one number, not a list".to_owned(),
            (Part::Many(_), Part::One(_)) => "is a list, not one number".to_owned(),
        };
        count += 1;
        if count <= caps().differences {
            rows.push((path(trail), text));
        }
    });
    match &rows[..] {
        [(path, text)] if path.is_empty() => Finding::it(text),
        _ => Finding::it(format!(
            "is too far in {}:",
            crate::wording::counted(count, "place")
        ))
        .with_all(rows.iter().map(|(path, text)| Detail::row(path, text)))
        .omitting(count - rows.len()),
    }
}
