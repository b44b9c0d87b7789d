macro_rules! same {
    ($left:expr, $right:expr $(, $message:expr)?) => { assert_eq!($left, $right $(, $message)?) };
}

const SEVEN: Option<u8> = Some(7);

pub fn assertions() -> Vec<fn(Option<u8>)> {
    vec![
        |n| assert_eq!(n, Some(7), "it is {n:?}"),
        |n| assert_ne!(n < Some(1), n.is_none() || false,),
        |n| assert_eq!(..n, ..None),
        |n| assert_eq!(match n { Some(n) => n, None => 7 }, 7),
        |n| same!(n == None || false, false, "why"),
        |n| assert!(n.is_some()),
        |n| assert!(!n.is_none()),
        |n| assert!((&&n).is_none()),
        |n| assert!(std::rc::Rc::new(n).is_some()),
        |mut n| assert!(n.as_mut().is_some()),
        |n| assert!(n.ok_or(|| "no Debug").is_ok()),
        |n| assert!(!n.ok_or(()).is_err(), "why"),
        |none| assert!(none.is_none()),
        |not| assert!(!not.is_some()),
        |is| assert!(matches!(is, None)),
        |n| assert!(matches!(n, SEVEN)),
        |n| assert!(matches!((n, -1), | (None, -1) | (_, 0))),
        |n| assert!(matches!(n, Some(1..=9) | None)),
        |n| assert!(!matches!(&n, Some(0))),
        |n| assert!(matches!(&n, &Some(0))),
        |n| assert!(matches!(n.map(|_| "a"), Some("a"))),
        |n| assert!(matches!(if_some(n, "a"), "a")),
        |n| assert!(matches!(if_some(n, "a").as_bytes(), b"a")),
        |n| assert!(matches!(Vec::from_iter(n)[..], [7, ..])),
        |n| assert!(matches!(n.map(|n| n.to_string()), Some(text) if text == "7")),
    ]
}

fn if_some(n: Option<u8>, text: &str) -> &str {
    n.map_or("", |_| text)
}
