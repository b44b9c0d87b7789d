use enjamb::spec;

const OUTER: u8 = 1;
type Outcome = Result<(), std::fmt::Error>;

mod paths {
    const INNER: u8 = 2;

    const fn same_name() -> u8 {
        3
    }

    #[enjamb::spec]
    #[case(super::OUTER)]
    fn same_name(outer: u8) -> super::Outcome {
        let __run = self::INNER;
        given!("depth", {
            then!("paths mean what they do outside", {
                assert_eq!([outer, super::OUTER, __run, same_name()], [1, 1, 2, 3]);
            });
        });
    }
}

#[no_implicit_prelude]
mod bare {
    use ::enjamb as renamed;

    #[renamed::spec(isolated, crate = renamed)]
    #[case(1)]
    fn without_a_prelude(one: u8) {
        after!({ ::std::assert_eq!(one, 1) });
        then!("it compiles", { ::std::assert_eq!(one, 1) });
    }
}

macro_rules! generate {
    ($name:ident, $value:expr, $title:literal, $body:block, $setup:item) => {
        #[spec]
        #[case($value)]
        fn $name(value: u8) {
            $setup
            then!("the row is one argument", { assert_eq!(value, 3) });
            then!($title, $body);
        }
    };
}

generate!(
    generated,
    1 + 2,
    "fragments work",
    { assert_eq!(TWO, 2) },
    const TWO: u8 = 2;
);

#[spec]
fn step_words_are_still_names() {
    let (when, then) = (1, "ab".len());
    assert!(when != then);
}

#[spec]
fn every_test_is_off() {
    #[cfg(not(test))]
    then!("nothing warns", {});
}
