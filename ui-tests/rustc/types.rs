use enjamb::check;

struct Invoice;

trait Priced {}

fn main() {
    check!(type Invoce implements Send);
    check!(type Invoice implements Send + Pricde);
}
