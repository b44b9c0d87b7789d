//! The expansions need no name from the caller, and trip none of the caller's lints.
#![no_implicit_prelude]
#![deny(warnings, clippy::pedantic, clippy::nursery)]

use ::enjamb::{check, check_all, check_change, consistently, eventually, eventually_async};

use crate::later;

macro_rules! twice {
    ($body:block, $time:expr) => {
        eventually!(within $time, $body);
        check_all! { $body }
    };
}

#[test]
fn every_form_compiles_cleanly() {
    let (mut count, items) = (0_u8, [1]);
    ::pollster::block_on(async {
        check_all! {
            check!(later(count).await == 0);
            check!(later(1).await does not panic and completes within 1h);
            eventually_async!({ check!(later(1).await == 1); }).await;
        }
    });
    check_change! { count changes by 1; count changes; count always < 2; when count += 1 };
    check!(items[1..][0] panics);
    consistently!(for 0s, count == 1, "count {count}");
    twice!(
        {
            check!(count == 1);
        },
        ::std::time::Duration::from_secs(2)
    );
}
