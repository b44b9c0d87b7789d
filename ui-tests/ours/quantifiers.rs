use enjamb::check;

fn main() {
    check!(names all);
    check!(names all());
    check!(names all |n| n.is_empty());
    check!(names any("Ann"));
    check!(names all(n > 0));
    check!(names exactly(is blank));
    check!(names at_least(2));
    check!(prices all(|name, price| price > 0));
    check!(names all(|| true));
    check!(names all(|n| n is));
}
