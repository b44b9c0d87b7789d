use enjamb::check;

fn main() {
    let body = "{}";
    check!(body is json { id: 7 });
    check!(body is json { "id" 7 });
    check!(body is json { "id": });
    check!(body is json { "id": 7 "name": "Ann" });
    check!(body is json { "id": 7, .. });
    check!(body is json { "id": _ });
    check!(body is json ignoring extra fields);
    check!(body is json {} allowing coments);
    check!(body is json allowing comments in key order);
    check!(body serializes {});
    check!(body deserializes from);
    check!(body round trips);
}
