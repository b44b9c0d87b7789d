use enjamb::check_change;

fn main() {
    let count = 1;
    check_change! { count changes; };
    check_change! { when drop(count) };
    check_change! { count == 1; when () };
    check_change! { count is positive; when () };
    check_change! { count changes from 1; when () };
    check_change! { count changes by; when () };
    check_change! { count stays; when () };
    check_change! { count changes when () };
    check_change! { count changes too 2; when () };
    check_change! { count always matches other; when () };
}
