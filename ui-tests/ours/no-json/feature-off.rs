use enjamb::check;

fn main() {
    let body = "{}";
    check!(body is json);
    check!(body is not json { "id": null } allowing comments);
    check!(body has pointer("/id"));
    check!(body serializes to {} and deserializes from {});
    check!(body does not round trip as json);
}
