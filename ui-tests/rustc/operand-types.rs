use enjamb::check;

fn cases(total: u32, ratio: f64, name: String, names: Vec<String>) {
    check!(total);
    check!(name == 3);
    check!(name is not empty and == 3);
    check!(name is in [1, 2]);
    check!(names contains 3);
    check!(names contains all of 3);
    check!(total has display 3);
    check!(names has item("0"));
    check!(names exactly("2", is blank));
    check!(names all(|name| name.len()));
    check!(name starts with 3);
    check!(name matches glob 3);
    check!(ratio is close to "1" within 0.1);
    check!(ratio is close to 1.0 within "0.1");
    check!(total matches Some(_));
    check!(totl is zero);
}

fn main() {}
