//! Macros such as users write around their assertions. `$check` is `assert` or `check`.

macro_rules! whole {
    ($check:ident, $condition:expr) => {
        $check!($condition)
    };
}

macro_rules! tokens {
    ($check:ident, $($condition:tt)*) => { $check!($($condition)*) };
}

macro_rules! forwarded {
    ($check:ident, $condition:expr) => {
        both!($check, $condition, !$condition || true)
    };
}

macro_rules! negated {
    ($check:ident, $condition:expr) => {
        $check!(!$condition)
    };
}

macro_rules! both {
    ($check:ident, $left:expr, $right:expr) => {
        $check!($left && $right)
    };
}

macro_rules! compared {
    ($check:ident, $left:expr, $operator:tt, $right:expr) => { $check!($left $operator $right) };
}

macro_rules! scaled {
    ($check:ident, $a:expr, $b:expr, $c:expr) => {
        $check!($a * $b - $c >= -$c)
    };
}

macro_rules! received {
    ($check:ident, $receiver:expr, $method:ident) => {
        $check!($receiver.$method())
    };
}

macro_rules! within {
    ($check:ident, $range:expr, $item:expr) => {
        $check!($range.contains(&$item))
    };
}

macro_rules! fragments {
    ($check:ident, $literal:literal, $type:ty, $path:path, $block:block, $pattern:pat) => {
        $check!($path($literal) as $type < <$type>::MAX && $block != $literal && matches!($block, $pattern))
    };
}

macro_rules! either {
    ($left:expr, $right:expr) => {
        $left || $right
    };
}

macro_rules! twice {
    ($value:expr) => {
        $value + $value
    };
}
