//! Conditions that lean on inference, coercion or the borrow checker. Each is compiled and run
//! with `assert!` too, which shows that it is plain Rust and true.

#![allow(clippy::all, unused, unpredictable_function_pointer_comparisons)]

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

/// Runs the statements once with `holds!` as `assert!`, and once with it as `check!`.
macro_rules! both {
    ($($test:ident { $($statement:tt)* })*) => {$(
        #[test]
        fn $test() {
            { use std::assert as holds; $($statement)* }
            { use enjamb::check as holds; $($statement)* }
        }
    )*};
}

both! {
    one_side_infers_the_other {
        holds!(Some(1u8) != None);
        holds!(None != Some(1u8));
        holds!(Vec::<()>::new() == []);
        holds!(String::new() == String::default());
        holds!(Ok::<u8, ()>(7) == "7".parse().map_err(drop));
        holds!(std::num::Wrapping(5u8) == Default::default() || true);
        holds!(1u64 << 40 > 1 << 39);
        holds!(u64::MAX - 1 == 18446744073709551614);
        holds!(-128 == i8::MIN);
        holds!(1.5 * 2.0 == 3f32);
        holds!(1u8 as u32 + 1 == 2u8 as u32);
        holds!(std::ptr::null::<u8>() == 0 as *const _);
    }

    a_type_is_known_only_later {
        let mut items = Vec::new();
        holds!(items.is_empty());
        holds!(items.len() == 0);
        holds!(items.pop() == None);
        holds!(items.first().is_none());
        items.push(1u8);

        let mut map = HashMap::new();
        holds!(map.insert(1, 2).is_none());
        let number = 1;
        holds!(number + 1 == 2);
        let _: u8 = number;
    }

    operands_are_coerced {
        let bytes: Option<&[u8]> = Some(b"ok");
        holds!(bytes == Some(b"ok"));
        fn double(n: u8) -> u8 { n * 2 }
        let pointer: fn(u8) -> u8 = double;
        holds!(pointer == pointer);
        let mut value = 1;
        let (shared, unique) = (&raw const value, &raw mut value);
        holds!(shared == unique);
        holds!(String::from("a") + &String::from("b") == "ab");
    }

    operands_need_not_be_sized {
        holds!("melon"[..3] == "melt"[..3]);
        holds!([1, 2][..] < [1, 3][..]);
        holds!(*"a" != *"b");
        holds!("melon"[..3].len() == 3);
        holds!([1, 2][..].contains(&1));
    }

    the_condition_is_anything_that_negates_to_bool {
        let flag = &true;
        holds!(flag);
        holds!(!&false);
        struct Ready(bool);
        impl std::ops::Not for Ready {
            type Output = bool;
            fn not(self) -> bool { !self.0 }
        }
        holds!(Ready(true));
        holds!(!Ready(false));
        holds!(!!Ready(true));
        holds!(!Ready(false) && true);
    }

    a_receiver_is_used_as_its_method_needs {
        let mut items = vec![1, 2];
        let unique = &mut items;
        holds!(unique.contains(&1));
        holds!(unique.len() == 2);
        holds!(unique.len() == unique.pop().unwrap());
        unique.push(3);
        holds!(items.len() == { items.clear(); 2 });
        holds!(items.iter().len() == 0);
        holds!((1..3).len() == 2);
        holds!((1..3).contains(&2));
        let owned = Some(String::new());
        holds!(owned.is_some_and(|text| text.is_empty()));
        let shared = Rc::new(RefCell::new(vec![1]));
        holds!(shared.borrow().len() == 1 && shared.borrow_mut().pop().is_some());

        struct Queue(u8);
        impl Queue {
            fn len(&mut self) -> u8 { self.0 += 1; self.0 }
            fn is_empty(self) -> bool { self.0 == 2 }
        }
        let mut queue = Queue(0);
        holds!(queue.len() == 1);
        holds!(queue.len() == 2 && queue.is_empty());
    }

    arithmetic_takes_what_it_is_given {
        let (a, b) = (String::from("a"), "b");
        holds!(a + b == "ab");
        let mut total = 1;
        holds!(total + { total += 1; total } == 3);
        let set = std::collections::BTreeSet::from([1]);
        holds!((&set - &set).is_empty());
        holds!(&set | &set == set);
        let shift = 3u8;
        holds!(1 << shift == 8u64);
        let count = 3;
        holds!((count + 1u8).pow(2) == 16);
    }

    a_field_may_be_packed_or_partly_moved {
        #[repr(packed)]
        struct Header { tag: u8, size: u32, is_last: bool }
        let header = Header { tag: 1, size: 2, is_last: true };
        holds!({ header.size } == 2);
        holds!(header.size + 1 == 3);
        holds!(header.size as u64 == 2 || header.is_last);
        let pair = (String::new(), 1);
        drop(pair.0);
        holds!(pair.1 == 1);
    }

    an_operand_that_never_runs_need_not_be_ready {
        let late: u8;
        holds!({ late = 2; true } && late == 2);
        holds!(true || unreachable!());
        holds!(true || 1u8 == panic!() as u8);
        let text = String::new();
        holds!(text == "" || { drop(text); false });
    }

    a_later_operand_may_change_what_an_earlier_one_read {
        fn grow(items: &mut Vec<u8>) -> usize { items.push(1); 0 }
        let mut items = vec![];
        let unique = &mut items;
        holds!(unique.len() == grow(unique));
        holds!(unique.is_empty() || grow(unique) == 0);

        let mut owner = vec![1u8];
        let view = &owner;
        holds!(view.is_empty() || { owner.reverse(); true });
        let view = &owner[..];
        holds!(view.len() == 1 || owner.split_off(0).is_empty());
        let view = owner.first();
        holds!(view == Some(&1) || owner.split_off(0).is_empty());
        let view = &owner;
        holds!(view.len() == owner.split_off(0).len());

        let text = String::from("a");
        let view = text.as_str();
        holds!(view.len() < (text + "b").len());

        let mut text = String::from("a");
        macro_rules! emptied { () => { text.split_off(0) }; }
        holds!(text.len() == emptied!().len());
        let mut count = 0;
        macro_rules! counted { () => {{ count += 1; count }}; }
        holds!(count > 0 || counted!() == 1);
    }

    a_generic_value_has_only_its_bounds {
        fn bare<T: PartialEq + ?Sized>(a: &T, b: &T) { holds!(a == b); holds!(*a == *b); }
        fn lives<'a, T>(a: &'a T) where &'a T: Debug + PartialEq { holds!(a == a); }
        fn iterates(mut items: impl ExactSizeIterator) { holds!(items.len() == 1 && items.next().is_some()); }
        bare("a", "a");
        lives(&1);
        iterates([|| 1].into_iter());

        #[derive(PartialEq)]
        struct Borrowed<'a>(&'a u8);
        impl Debug for Borrowed<'static> {
            fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) }
        }
        holds!(Borrowed(&1) == Borrowed(&1));
    }

    a_message_is_any_format {
        let width = 3;
        holds!(true, concat!("a", "{}"), 1);
        holds!(true, "{0:width$} {name}", 1, name = 2,);
        let mut items = vec![1];
        holds!(items.len() == 1, "{:?}", items.pop());
        holds!(items.contains(&1), "{:?}", items.pop());
        holds!(items.len() == 1, "{:?}", items.into_iter().next());
    }

    an_operator_from_a_macro_does_not_join_the_next_token {
        macro_rules! whole { ($a:expr, $operator:tt, $b:expr) => { holds!($a $operator $b) }; }
        macro_rules! loose { ($a:expr, $operator:tt, $($b:tt)*) => { holds!($a $operator $($b)*) }; }
        whole!(-2, <, -1);
        whole!(0, <, <u8>::MAX);
        whole!(0, <=, 0);
        loose!(-2, <, -1);
        loose!(0, <, <u8>::MAX >> 1);
        let mut calls = 0;
        loose!(true, |, (|| { calls += 1; false })());
        macro_rules! negated { ($a:expr, $operator:tt, $($b:tt)*) => { holds!(!($a $operator $($b)*)) }; }
        negated!(false, &, &{ calls += 1; true });
        holds!(calls == 2);
    }

    odd_syntax {
        holds!(match 1 { n => n } + 1 == 2);
        holds!({ 1 } - 1 == 0);
        holds!(if true { 1 } else { 2 } == 1);
        holds!(((1, 2), 3).0.1 == 2);
    }
}
