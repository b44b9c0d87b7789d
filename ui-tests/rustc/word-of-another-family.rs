use enjamb::check;

struct Order;

fn cases(total: u32, name: String, first: Option<u8>, path: std::path::PathBuf) {
    check!(total is empty);
    check!(name is sorted);
    check!(total has first_item 0);
    check!(first is ok);
    check!(first is unique);
    check!(name is success);
    check!(Order has display "x");
    check!(Order has debug "x");
    check!(total has cause::<std::io::Error>());
    check!(total is of_type::<u8>());
    check!(Order is before(1));
    check!(path ends with "a.txt");
}

fn main() {}
