use enjamb::check;

fn main() {
    check!(names is);
    check!(names has);
    check!(names has count);
    check!(names contains);
    check!(names contains all of);
    check!(name ends with);
    check!(name matches);
    check!(name matches regex);
    check!(total is in);
    check!(total is in 1.. and <);
    check!(total ==);
    check!(order. is paid);
    check!(ratio is close to 0.5);
    check!(ratio is close to 0.5 within);
    check!(ratio is close to 0.5 within %);
    check!(names is empty and);
    check!(names is empty or not);
    check!(result is ok which);
    check!(total > 0 &&);
    check!(result matches Ok(n) if);
    check!(let Ok(n));
}
