use enjamb::check;

fn main() {
    check!(a = 1);
    check!(a, 1);
    check!(a, vec![1]);
    check!(names has count = 3);
    check!(a is 3);
    check!(a is true);
    check!(a is None);
    check!(a is State::Done);
    check!(a is > 3);
    check!(a is equal to 3);
    check!(a is greater than 3);
    check!(a is between 1 and 3);
    check!(a is about 3.0);
    check!(a is before b);
    check!(names has "Ann");
    check!(names has count is zero);
    check!(names is is_empty);
    check!(user has has_role(Admin));
}
