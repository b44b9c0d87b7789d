use enjamb::check;

fn main() {
    let (a, b) = ([1], [1]);
    check!(a is equivalent b);
    check!(a is equivalant to b);
    check!(a is equivalent to);
    check!(a is equivalent to b ignorng .id);
    check!(a is equivalent to b ignoring id);
    check!(a is equivalent to b ignoring .id, .name);
    check!(a is equivalent to b ignoring .items.len());
    check!(a is equivalent to b ignoring .items[n]);
    check!(a is equivalent to b ignoring extra feilds);
    check!(a is equivalent to b ignoring cse);
    check!(a is equivalent to b only ());
    check!(a is equivalent to b only .);
    check!(a is equivalent to b in any ordr);
    check!(a is equivalent to b keyed .id);
    check!(a is equivalent to b within 4 ulps);
    check!(a is equivalent to b within 0.1 within 1%);
    check!(a is equivalent to b renaming (.sum to .total));
    check!(a is equivalent to b renaming .*_at as .time);
    check!(a is equivalent to b roughly);
}
