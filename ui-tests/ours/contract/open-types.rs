use enjamb::mockable;

#[mockable(contract)]
trait Store<T> {
    fn put(&self, item: T);
}

#[mockable(contract)]
trait Users {
    type Id;
    fn delete(&self, id: Self::Id);
}

fn main() {}
