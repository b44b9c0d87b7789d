//! Feeds the macro damaged sentences. It must answer each with code, or with an error in it.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use proc_macro2::{Ident, Span, TokenStream};

use crate::lower::Lowerer;
use crate::{checked, tokens};

const ROUNDS: usize = 20_000;

/// Spaces set off the pieces that are dropped, swapped and repeated.
const SENTENCES: [&str; 20] = [
    "a . b ( 1 ) + 2 == c [ 0 ] && ! d || e :: < u8 > ( ) < 3 , \"{}\" , x",
    "let Ok ( order ) = place ( cart ) ? && order . items has count 3",
    "! ( x > 0 and < 10 ) || ( y is in 1 ..= 9 or == 0 )",
    "r is ok which has count >= 2 and all ( > 0 and not is zero )",
    "xs exactly ( 2 , | i : & Item | i . sku starts with \"A\" && i . qty > 0 )",
    "xs any ( move | ( k , v ) | { let n = v . len ( ) ; n > 1 } ) and none ( is_even )",
    "x matches Some ( 1 | 2 ) if a && b and satisfies ( f )",
    "s ( contains \"a\" or ends with 'b' ) ignoring case",
    "s does not match regex \"a+\" and matches glob \"*\" and has len in 1 .. 3",
    "x is close to 1.0 within 1 % or is not close to y within 4 ulps",
    "t is close to start within 50ms and is before ( end )",
    "xs contains all of [ 1 , 2 ] and contains in order ys and has no item ( 3 )",
    "m has entry ( k , v ) and has key ( & k ) which is not empty",
    "e has cause :: < io :: Error > ( ) which has message \"no\"",
    "o is like { id : 7 , a . b : > 0 , total ( ) : _ , items : [ { qty } , _ , .. ] }",
    "e is like Event :: Moved { x : Some ( > 0 , .. ) , t : [ 1 , 2 ] in any order , .. }",
    "a is equivalent to b ignoring ( . id , . xs [ * ] . y , .. at ) in any order at . tags",
    "a is equivalent to b keyed by . id within 0.1 renaming ( A as B )",
    "type Vec < u8 > implements Send + From < & str > and has size <= 24",
    "type dyn Fn ( u8 ) -> u8 does not implement Sync or not has align 1",
];

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }

    fn sentence(&mut self) -> Vec<&'static str> {
        SENTENCES[self.below(SENTENCES.len())].split(' ').collect()
    }

    fn damaged_sentence(&mut self) -> String {
        let mut pieces = self.sentence();
        for _ in 0..=self.below(3) {
            let (at, other) = (self.below(pieces.len()), self.below(pieces.len()));
            let donor = self.sentence();
            let from = self.below(donor.len());
            match self.below(6) {
                0 => pieces.truncate(at + 1),
                1 if pieces.len() > 1 => _ = pieces.remove(at),
                2 => pieces.swap(at, other),
                3 => pieces[at] = donor[from],
                4 => pieces.insert(at, donor[from]),
                _ => _ = pieces.splice(at.., donor[from..].iter().copied()),
            }
        }
        balanced(&pieces)
    }
}

/// The compiler hands a macro only brackets that match.
fn balanced(pieces: &[&str]) -> String {
    let (mut kept, mut closers) = (Vec::new(), Vec::new());
    for &piece in pieces {
        match piece {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            ")" | "]" | "}" => {
                kept.extend(closers.pop());
                continue;
            }
            _ => {}
        }
        kept.push(piece);
    }
    kept.extend(closers.into_iter().rev());
    kept.join(" ")
}

/// Whether the sentence is accepted.
fn expands(sentence: &str) -> bool {
    let input: TokenStream = sentence.parse().expect("tokens");
    let is_empty = input.is_empty();
    match tokens::prepare(input).and_then(|prepared| checked(&prepared.tokens)) {
        Ok(check) => {
            let krate = Ident::new("enjamb", Span::call_site()).into();
            let expansion = Lowerer::new(&krate, &check.source, true).check(&check);
            assert!(!expansion.is_empty());
            true
        }
        Err(errors) => {
            for error in errors {
                let underlined = error.span().source_text().unwrap_or_default();
                let is_inside = !underlined.is_empty() && sentence.contains(&underlined);
                assert!(is_inside || is_empty, "no token is underlined for: {error}");
            }
            false
        }
    }
}

#[test]
fn the_undamaged_sentences_are_accepted() {
    for sentence in SENTENCES {
        let is_off = sentence.contains("regex") && !cfg!(feature = "regex");
        assert!(expands(sentence) || is_off, "{sentence}");
    }
}

#[test]
fn a_damaged_sentence_gives_code_or_an_error_inside_it() {
    let (begin, begun) = mpsc::channel();
    let worker = thread::spawn(move || {
        let mut random = Random(0x9E37_79B9_7F4A_7C15);
        let sentences = (0..ROUNDS).map(|_| random.damaged_sentence());
        let announced = sentences.inspect(|sentence| _ = begin.send(sentence.clone()));
        announced.filter(|sentence| expands(sentence)).count()
    });
    let mut latest = String::new();
    loop {
        match begun.recv_timeout(Duration::from_secs(60)) {
            Ok(sentence) => latest = sentence,
            Err(RecvTimeoutError::Timeout) => panic!("it hangs on: {latest}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let accepted = worker
        .join()
        .unwrap_or_else(|_| panic!("it fails on: {latest}"));
    // Both outcomes must be common, or one of them is hardly tested.
    assert!((ROUNDS / 20..ROUNDS / 2).contains(&accepted), "{accepted}");
}
