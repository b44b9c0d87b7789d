//! `cargo run --example xml --features xml`

use enjamb::xml::{ReadError, Xml};
use enjamb::{check, try_check};

const FEED: &str = r#"
<feed xmlns="urn:news">
  <entry id="1"><author>Ann</author><updated>9:00</updated></entry>
  <entry id="2"><author><![CDATA[Bob & Co]]></author><updated>9:05</updated></entry>
</feed>"#;

fn main() -> Result<(), ReadError> {
    let feed = Xml::parse(FEED)?;
    check!(feed has root "feed" and has elements("entry") which has count 2);
    check!(feed has element("entry[@id='2']/author") which has text "Bob & Co");

    // A check that fails, to show its message.
    let expected = Xml::parse(FEED.replace("Ann", "Anne").replace("9:05", "9:06"))?;
    let differs = try_check!(feed is equivalent to expected ignoring ..updated);
    println!("{}", differs.unwrap_err());
    Ok(())
}
