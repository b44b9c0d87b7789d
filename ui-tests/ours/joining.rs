use enjamb::check;

fn main() {
    check!(a == 1 and b == 2);
    check!(a is empty or b is empty);
    check!(a and b);
    check!(a > 0 && < 10);
    check!(a is empty || is blank);
    check!(a > 0 and < 10 or == 20);
    check!(names is empty is sorted);
    check!(names is sorted adn is unique);
    check!(result is ok that > 0);
    check!(names all(> 0 && < 10));
    check!(!names is empty);
    check!(is empty);
    check!(a == 1; b == 2);
}
