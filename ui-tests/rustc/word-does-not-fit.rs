use enjamb::check;

fn cases(total: u32, name: String, names: Vec<String>) {
    check!(total is blank);
    check!(total is some);
    check!((total, total) is positive);
    check!(name is unique);
    check!(names is ok);
    check!(names has key(1));
    check!(names is empty which > 0);
    check!(total matches glob "1*");
    check!(name is close to "a" within 1);
    check!(total starts with 1);
    check!(type str has size 1);
}

fn main() {}
