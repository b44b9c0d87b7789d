//! A list shape `in any order`: tries each item against each shape, then pairs them up.

use super::Outcome;
use crate::dispatch::{Collection, is_endless};
use crate::explain::{Claim, Detail, Explanation, Finding, Rows, Shown};
use crate::matching;
use crate::sorting::sort;

/// Leftovers are tried again, loudly, to find their closest shapes. This bounds that work.
const MOST_RETRIED_ITEMS: usize = 50;

pub struct Pairing<H> {
    items: Vec<H>,
    pub board: Board,
}

/// One trial: the item at `item` against the shape at `shape`.
#[derive(Clone, Copy)]
pub struct Trial {
    pub item: usize,
    pub shape: usize,
    pub loud: bool,
}

/// The part of a [`Pairing`] that is compiled once for all collections.
pub struct Board {
    shapes: &'static [&'static str],
    items: usize,
    /// Whether the shape ends in `..`, so that items may be left over.
    open: bool,
    loud: bool,
    is_hashed: bool,
    /// For each shape in turn, whether each item fits it.
    fits: Vec<bool>,
    leftovers: Option<Leftovers>,
    unusable: Option<Finding>,
}

struct Leftovers {
    shapes: Vec<usize>,
    items: Vec<usize>,
    retried: usize,
    misses: Vec<NearMiss>,
}

struct NearMiss {
    trial: Trial,
    item: String,
    why: Explanation,
}

impl Pairing<()> {
    pub fn of<V: Collection>(
        view: V,
        shapes: &'static [&'static str],
        open: bool,
        loud: bool,
    ) -> Pairing<V::Held> {
        let endless = is_endless(&view.items());
        let items: Vec<V::Held> = view.items().take_while(|_| !endless).collect();
        let board = Board {
            shapes,
            items: items.len(),
            open,
            loud,
            is_hashed: V::is_hashed(),
            fits: Vec::new(),
            leftovers: None,
            unusable: endless.then(|| Finding::it("never ends")),
        };
        Pairing { items, board }
    }
}

impl<H> Pairing<H> {
    pub fn parts(&mut self) -> (&[H], &mut Board) {
        (&self.items, &mut self.board)
    }
}

impl Board {
    pub fn next_trial(&mut self) -> Option<Trial> {
        if self.unusable.is_some() {
            return None;
        }
        let done = self.fits.len();
        if done < self.shapes.len() * self.items {
            return Some(Trial {
                item: done % self.items,
                shape: done / self.items,
                loud: false,
            });
        }
        if self.leftovers.is_none() {
            self.leftovers = Some(self.pair_up());
        }
        let left = self.leftovers.as_mut().filter(|_| self.loud)?;
        let items = left.items.len().min(MOST_RETRIED_ITEMS);
        let shape = *left.shapes.get(left.retried.checked_div(items)?)?;
        let item = left.items[left.retried % items];
        left.retried += 1;
        Some(Trial {
            item,
            shape,
            loud: true,
        })
    }

    pub fn record(&mut self, trial: Trial, outcome: Outcome, item: Shown<'_>) {
        let fits = outcome.passed();
        match (outcome.into_explanation(), &mut self.leftovers) {
            (Some(why), _) if why.unusable => {
                let mut rows = Rows::default();
                rows.add(self.index(trial.item), item.value().brief(), &why);
                let finding = Finding::that("an item cannot be checked:");
                self.unusable = Some(rows.under(finding, 1).0);
            }
            (Some(why), Some(left)) => left.misses.push(NearMiss {
                trial,
                item: item.value().brief(),
                why,
            }),
            (_, Some(_)) => {}
            (_, None) => self.fits.push(fits),
        }
    }

    pub fn finish(&mut self, claim: &'static str, collection: Shown<'_>) -> Outcome {
        let unusable = self.unusable.take();
        let is_unusable = unusable.is_some();
        let finding = match (unusable, self.leftovers.take()) {
            (Some(finding), _) => finding,
            (None, Some(left))
                if left.shapes.is_empty() && (self.open || left.items.is_empty()) =>
            {
                return Outcome::Pass;
            }
            (None, Some(left)) if self.loud => self.explain(left, collection),
            _ => return Outcome::QUIET,
        };
        let block = Claim::unpack(claim).explain(&[], &|_| Some(finding.clone()));
        Outcome::of_block(block, is_unusable)
    }

    fn pair_up(&self) -> Leftovers {
        let fits = &mut |shape: usize, item: usize| self.fits[shape * self.items + item];
        let partners = matching::maximum(self.shapes.len(), self.items, fits);
        let shapes = (0..partners.len()).filter(|&shape| partners[shape].is_none());
        let items = (0..self.items).filter(|&item| !partners.contains(&Some(item)));
        Leftovers {
            shapes: shapes.collect(),
            items: items.collect(),
            retried: 0,
            misses: Vec::new(),
        }
    }

    fn index(&self, item: usize) -> Option<usize> {
        (!self.is_hashed).then_some(item)
    }

    fn explain(&self, mut left: Leftovers, collection: Shown<'_>) -> Finding {
        let value = collection.value();
        let mut finding = Finding::it(format!("is {}:", value.brief()));
        sort(&mut left.misses, |a, b| {
            (a.why.blocks.len(), &a.item) < (b.why.blocks.len(), &b.item)
        });
        for &shape in &left.shapes {
            let wanted = format!("no item is left for {}", self.shapes[shape]);
            let mut misses = left.misses.iter();
            let near =
                misses.find(|m| m.trial.shape == shape && left.items.contains(&m.trial.item));
            let Some(near) = near else {
                finding = finding.with(Detail::Line(wanted));
                continue;
            };
            left.items.retain(|&item| item != near.trial.item);
            let mut rows = Rows::default();
            rows.add(self.index(near.trial.item), near.item.clone(), &near.why);
            let (closest, _) = rows.under(Finding::that(""), 1);
            finding = finding
                .with(Detail::Line(format!("{wanted}; the closest:")))
                .with_all(closest.details.iter().map(Detail::indented));
        }
        if !self.open && !left.items.is_empty() {
            let extra = super::list_items(&value, &left.items, left.items.len());
            finding = finding.with(Detail::Line(format!("left over: {extra}")));
        }
        finding
    }
}
