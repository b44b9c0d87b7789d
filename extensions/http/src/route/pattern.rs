//! Paths and parameter values with `*` wildcards.
//!
//! These are not globs: `?` is literal, and the pieces between the stars are percent-decoded.

use percent_encoding::percent_decode_str;

/// What a missing, extra or wholly different segment adds to a distance.
const SEGMENT_COST: usize = 100;

/// The literal pieces around each `*`. There is always at least one.
#[derive(Clone)]
pub(crate) struct Wildcard(Vec<Vec<u8>>);

impl Wildcard {
    pub(crate) fn new(pattern: &str, decode: impl Fn(&str) -> Vec<u8>) -> Self {
        Self(pattern.split('*').map(decode).collect())
    }

    pub(crate) fn matches(&self, text: &[u8]) -> bool {
        matches_around_gaps(&self.0, text, u8::eq)
    }

    fn is_literal(&self) -> bool {
        self.0.len() == 1
    }
}

/// A path in which `*` stays inside a segment, and a segment `**` stands for any number of them.
#[derive(Clone)]
pub(crate) struct PathPattern {
    pub(crate) source: String,
    runs: Vec<Vec<Wildcard>>,
}

impl PathPattern {
    #[track_caller]
    pub(crate) fn new(source: &str) -> Self {
        let path = if source == "*" { "**" } else { source };
        assert!(
            path.starts_with('/') || path == "**",
            "a route's path starts with `/`, or is `*` for any path, but this is {source:?}"
        );
        let segments: Vec<&str> = path.split('/').collect();
        let wildcard = |segment: &&str| Wildcard::new(segment, decode_segment);
        let runs = segments.split(|segment| *segment == "**");
        Self {
            source: source.to_owned(),
            runs: runs.map(|run| run.iter().map(wildcard).collect()).collect(),
        }
    }

    pub(crate) fn matches(&self, path: &str) -> bool {
        // Split before decoding, so that `%2F` is not a separator.
        let segments: Vec<Vec<u8>> = path.split('/').map(decode_segment).collect();
        matches_around_gaps(&self.runs, &segments, |wildcard, segment| {
            // `/users/` is what a client sends when it has lost the id: `/users/*` must not take it.
            wildcard.matches(segment) && (wildcard.is_literal() || !segment.is_empty())
        })
    }

    /// Whether the path would match if `*` could cross a `/`.
    pub(crate) fn is_stopped_by_a_slash(&self, path: &str) -> bool {
        path.split('/').count() > self.source.split('/').count()
            && Wildcard::new(&self.source, decode_segment).matches(&decode_segment(path))
    }

    /// An edit distance over segments, in which a segment that is nearly right costs little.
    pub(crate) fn distance(&self, path: &str) -> usize {
        if self.matches(path) {
            return 0;
        }
        let ours: Vec<&str> = self.source.split('/').collect();
        let mut costs: Vec<usize> = (0..=ours.len()).map(|count| count * SEGMENT_COST).collect();
        for sent in path.split('/') {
            let mut diagonal = costs[0];
            costs[0] += SEGMENT_COST;
            for (at, segment) in ours.iter().enumerate() {
                let replaced = diagonal + replacement_cost(segment, sent);
                diagonal = costs[at + 1];
                costs[at + 1] = replaced.min(costs[at].min(diagonal) + SEGMENT_COST);
            }
        }
        1 + costs[ours.len()]
    }
}

/// The share of the longer segment that lies between the start and the end that both have.
fn replacement_cost(segment: &str, sent: &str) -> usize {
    if Wildcard::new(segment, decode_segment).matches(&decode_segment(sent)) {
        return 0;
    }
    let (ours, theirs) = (segment.bytes(), sent.bytes());
    let same = |pair: &(u8, u8)| pair.0 == pair.1;
    let start = ours.clone().zip(theirs.clone()).take_while(same).count();
    let end = ours.rev().zip(theirs.rev()).take_while(same).count();
    let shared = (start + end).min(segment.len()).min(sent.len());
    SEGMENT_COST - SEGMENT_COST * shared / segment.len().max(sent.len())
}

fn decode_segment(segment: &str) -> Vec<u8> {
    percent_decode_str(segment).collect()
}

/// Whether `items` is the `runs` in order, with anything between two runs.
fn matches_around_gaps<P, T>(runs: &[Vec<P>], items: &[T], fits: impl Fn(&P, &T) -> bool) -> bool {
    let is_run = |run: &[P], items: &[T]| {
        run.len() == items.len() && run.iter().zip(items).all(|(part, item)| fits(part, item))
    };
    let [first, middle @ .., last] = runs else {
        return runs.first().is_some_and(|only| is_run(only, items));
    };
    if items.len() < first.len() + last.len() {
        return false;
    }
    let (start, rest) = items.split_at(first.len());
    let (mut rest, end) = rest.split_at(rest.len() - last.len());
    // The leftmost place for each run leaves the most room for the others.
    for run in middle.iter().filter(|run| !run.is_empty()) {
        match rest
            .windows(run.len())
            .position(|window| is_run(run, window))
        {
            Some(at) => rest = &rest[at + run.len()..],
            None => return false,
        }
    }
    is_run(first, start) && is_run(last, end)
}
