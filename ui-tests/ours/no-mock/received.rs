use enjamb::check;

fn main() {
    let mailer = ();
    check!(mailer received send(_));
    check!(mailer did not receive send(_));
}
