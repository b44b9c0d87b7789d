use enjamb::check;

fn main() {
    check!(order is like {});
    check!(order is like _);
    check!(order is like > 3);
    check!(order is like { id = 7 });
    check!(order is like { id: });
    check!(order is like { "id": 7 });
    check!(order is like { id: 1..9 });
    check!(order is like { id: 1 or 2 });
    check!(order is like { id: 1 qty: 2 });
    check!(items is like [.., 1, ..]);
    check!(items is like (1, 2) in any order);
    check!(items is like [1, 2] in order);
}
