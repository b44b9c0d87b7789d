//! Generated documents. In a `changed` one, a single value near the end differs.

fn quantity(id: usize, count: usize, changed: bool) -> usize {
    id % 9 + usize::from(changed && id == count - 3)
}

pub fn json(count: usize, changed: bool) -> String {
    let record = |id| {
        let (qty, cents) = (quantity(id, count, changed), id % 100);
        format!(
            r#"{{"id":{id},"name":"Customer \"{id}\"","active":true,"note":null,"tags":["new","gift"],"price":19.{cents:02},"qty":{qty},"address":{{"city":"Lyon","street":"{id} rue Haute"}}}}"#
        )
    };
    let records: Vec<String> = (0..count).map(record).collect();
    format!("[{}]", records.join(","))
}

pub fn csv(ids: impl ExactSizeIterator<Item = usize>, changed: bool) -> String {
    let count = ids.len();
    let row = |id| {
        let (qty, cents) = (quantity(id, count, changed), id % 100);
        format!("{id},Customer {id},\"Lyon, FR\",19.{cents:02},{qty}\n")
    };
    "id,name,city,price,qty\n".to_owned() + &ids.map(row).collect::<String>()
}

pub fn xml(count: usize, changed: bool) -> String {
    let entry = |id| {
        let qty = quantity(id, count, changed);
        format!("  <entry id=\"{id}\"><name>Customer {id}</name><qty>{qty}</qty></entry>\n")
    };
    let entries: String = (0..count).map(entry).collect();
    format!("<feed xmlns=\"urn:shop\">\n{entries}</feed>")
}
