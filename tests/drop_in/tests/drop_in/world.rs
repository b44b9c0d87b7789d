//! What generated conditions are written with. Whatever runs leaves a note.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::{Add, Deref, Index, Mul, Neg, Not};
use std::sync::Mutex;

thread_local! {
    pub static NOTES: RefCell<Vec<(&'static str, i64)>> = const { RefCell::new(Vec::new()) };
}

pub fn up_to(last: i64) -> Vec<i64> {
    (1..=last).collect()
}

/// Panics where a `Mutex` would hang.
pub struct Lock(pub Mutex<i64>);

impl Lock {
    pub fn lock(&self) -> std::sync::TryLockResult<std::sync::MutexGuard<'_, i64>> {
        self.0.try_lock()
    }
}

pub fn note(what: &'static str, value: i64) -> i64 {
    NOTES.with_borrow_mut(|notes| notes.push((what, value)));
    value
}

pub fn n(value: i64) -> i64 {
    note("n", value)
}

pub fn flag(value: bool) -> bool {
    note("flag", value.into()) == 1
}

pub fn not(value: bool) -> bool {
    !flag(value)
}

pub fn all(left: bool, right: bool) -> bool {
    flag(left && right)
}

pub fn text(value: &str) -> &str {
    note("text", value.len() as i64);
    value
}

pub fn consume(value: String) -> i64 {
    note("consume", value.len() as i64)
}

pub fn bump(value: &mut i64) -> i64 {
    *value += 1;
    note("bump", *value)
}

pub fn first<A, B>(value: A, _: B) -> A {
    note("first", 0);
    value
}

#[derive(Debug, PartialEq)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

pub const ORIGIN: Point = Point { x: 0, y: 0 };

/// Has neither `Debug` nor `Clone`.
#[derive(PartialEq)]
pub struct Opaque(pub i64);

/// Notes each operator that is applied to it, and its drop.
#[derive(Debug)]
pub struct Loud(pub i64);

pub fn loud(value: i64) -> Loud {
    Loud(note("loud", value))
}

impl Loud {
    pub fn copy(&self) -> Self {
        Self(note("copy", self.0))
    }

    pub fn len(&self) -> usize {
        note("len", self.0).unsigned_abs() as usize
    }

    /// Takes `self`, unlike the standard methods of this name.
    #[allow(clippy::wrong_self_convention)]
    pub fn is_empty(self) -> bool {
        note("is_empty", self.0) == 0
    }

    pub fn contains(&mut self, other: Self) -> bool {
        note("contains", self.0) > other.0
    }
}

impl Drop for Loud {
    fn drop(&mut self) {
        note("drop", self.0);
    }
}

impl PartialEq for Loud {
    fn eq(&self, other: &Self) -> bool {
        note("eq", self.0) == other.0
    }

    #[allow(clippy::partialeq_ne_impl)]
    fn ne(&self, other: &Self) -> bool {
        note("ne", self.0) != other.0
    }
}

impl PartialOrd for Loud {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        note("partial_cmp", self.0).partial_cmp(&other.0)
    }
}

impl Add for Loud {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(note("add", self.0 + other.0))
    }
}

impl Mul for Loud {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(note("mul", self.0 * other.0))
    }
}

impl Neg for Loud {
    type Output = Self;
    fn neg(self) -> Self {
        Self(note("neg", -self.0))
    }
}

impl Not for Loud {
    type Output = Self;
    fn not(self) -> Self {
        Self(note("not", !self.0))
    }
}

impl Deref for Loud {
    type Target = i64;
    fn deref(&self) -> &i64 {
        note("deref", self.0);
        &self.0
    }
}

impl Index<i64> for Loud {
    type Output = i64;
    fn index(&self, index: i64) -> &i64 {
        note("index", index);
        &self.0
    }
}
