use enjamb::check;

macro_rules! same {
    ($left:expr, $right:expr $(, $message:expr)?) => { enjamb::check!($left == $right $(, $message)?) };
}

const SEVEN: Option<u8> = Some(7);

pub fn assertions() -> Vec<fn(Option<u8>)> {
    vec![
        |n| check!(n == Some(7), "it is {n:?}"),
        |n| check!((n < Some(1)) != (n.is_none() || false),),
        |n| check!((..n) == (..None)),
        |n| check!(match n { Some(n) => n, None => 7 } == 7),
        |n| same!(n == None || false, false, "why"),
        |n| check!(n is some),
        |n| check!(n is not none),
        |n| check!((&&n) is none),
        |n| check!(std::rc::Rc::new(n) is some),
        |mut n| check!(n.as_mut() is some),
        |n| check!(n.ok_or(|| "no Debug") is ok),
        |n| check!(n.ok_or(()) is not err, "why"),
        |none| check!(none is none),
        |not| check!(not is not some),
        |is| check!(is matches None),
        |n| check!(n matches SEVEN),
        |n| check!((n, -1) matches | (None, -1) | (_, 0)),
        |n| check!(n matches Some(1..=9) | None),
        |n| check!(&n does not match Some(0)),
        |n| check!(&n matches &Some(0)),
        |n| check!(n.map(|_| "a") matches Some("a")),
        |n| check!(if_some(n, "a") matches "a"),
        |n| check!(if_some(n, "a").as_bytes() matches b"a"),
        |n| check!(Vec::from_iter(n)[..] matches [7, ..]),
        |n| check!(matches!(n.map(|n| n.to_string()), Some(text) if text == "7")),
    ]
}

fn if_some(n: Option<u8>, text: &str) -> &str {
    n.map_or("", |_| text)
}
