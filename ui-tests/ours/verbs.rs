use enjamb::check;

fn main() {
    check!(names contians "Ann");
    check!(names includes "Ann");
    check!(total equals 3);
    check!(total in 1..3);
    check!(name starts_with "A");
    check!(name starts "A");
    check!(names every(is blank));
    check!(names frobnicates);
    check!(names does contain "Ann");
    check!(names does not contains "Ann");
    check!(total does not equal 3);
    check!(names does not like "Ann");
    check!(total 3);
}
