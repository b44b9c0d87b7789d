//! The words of XML, its equivalence and its errors.

use enjamb::xml::Xml;
use enjamb::{Failure, try_check};

use crate::files::saved;
use crate::support::{assert_fails, assert_false};
use crate::{assert_fails_as_documented, assert_unusable_for};

const PAGE: &str = include_str!("../../docs/xml.md");

fn xml(text: &str) -> Xml {
    Xml::parse(text).unwrap()
}

fn feed() -> Xml {
    xml(r#"
        <?xml version="1.0"?>
        <feed xmlns="urn:news" xmlns:x="urn:x">
          <entry><title>One</title></entry>
          <entry x:kind="a/b" xml:lang="fr"><author id="7" x:id="8">Ann</author></entry>
        </feed>"#)
}

fn error(text: &str) -> String {
    Xml::parse(text).unwrap_err().to_string()
}

#[test]
fn spelling_does_not_count() {
    for (one, other) in [
        (
            "<a:r xmlns:a='u' a:x='1'><a:c/></a:r>",
            "<r xmlns='u' xmlns:b='u' b:x='1'><c></c></r>",
        ),
        (
            "<r a='1' b='2'/>",
            "<?xml version='1.0'?><r b=\"2\" a='1' xmlns:unused='u'/>",
        ),
        ("<r>a<!-- c -->b</r>", "<!-- c --><r>ab</r>"),
        ("<r>\n  <!-- c -->\n</r>", "<r><![CDATA[]]></r>"),
        ("<r>a<![CDATA[<&]]>é</r>", "<r>a&lt;&amp;&#233;</r>"),
        ("<r>\n  <a/>\n  <!-- c -->\n  <b/>\n</r>", "<r><a/><b/></r>"),
        ("<r> <a/> <b/> </r>", "<r><a/><b/></r>"),
        ("<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>", "<r>x</r>"),
    ] {
        try_check!(xml(one) is equivalent to xml(other)).unwrap();
    }
}

#[test]
fn meaning_counts() {
    for (one, other) in [
        ("<a/>", "<b/>"),
        ("<p:r xmlns:p='u'/>", "<p:r xmlns:p='v'/>"),
        ("<r xmlns:p='u' p:a='1'/>", "<r a='1'/>"),
        ("<r><a/><b/></r>", "<r><b/><a/></r>"),
        ("<r a='1'/>", "<r><a>1</a></r>"),
        ("<p>a<b/>c</p>", "<p>ac<b/></p>"),
        ("<p>a <b/></p>", "<p>a<b/></p>"),
        ("<p>a<b/>\n<i/></p>", "<p>a<b/><i/></p>"),
        ("<p><b>a</b> <i>b</i></p>", "<p><b>a</b><i>b</i></p>"),
        ("<r> </r>", "<r/>"),
        ("<r>1.0</r>", "<r>1</r>"),
        (
            "<r xml:space='preserve'>\n<a/></r>",
            "<r xml:space='preserve'><a/></r>",
        ),
        ("<r><?run a?></r>", "<r><?run b?></r>"),
    ] {
        assert_false(try_check!(xml(one) is equivalent to xml(other)));
    }
}

#[test]
fn differences_are_given_as_element_paths() {
    let found =
        xml("<feed><entry id='1'/><entry id='2'><by>Ann</by><updated>9</updated></entry></feed>");
    let expected = xml("<feed><entry id='0'/><entry id='2'><by>Bob</by></entry></feed>");
    assert_fails_as_documented(
        PAGE,
        try_check!(found is equivalent to expected),
        r#"
        check failed: found is equivalent to expected

        expected found to be equivalent to expected
             but it differs in 3 places:
                 .entry[0].@id      is "1", expected "0"
                 .entry[1].by       is "Ann", expected "Bob"
                 .entry[1].updated  is extra: <updated>"9"</updated>
        "#,
    );
    try_check!(found is equivalent to expected ignoring (..updated, ..by, .entry[0].@id)).unwrap();
    try_check!(xml("<r><a/><b>1.01</b></r>") is equivalent to xml("<r><b>1</b><a/></r>") in any order within 0.1).unwrap();
}

#[test]
fn has_root() {
    let feed = feed();
    try_check!(feed has root "feed" and has root("feed") and has root("{urn:news}feed")).unwrap();
    try_check!(feed has no root("{}feed") and has namespace "urn:news").unwrap();
    assert_fails(
        try_check!(feed has root("rss")),
        r#"
        check failed: feed has root("rss")

        expected feed to have root("rss")
             but its root is "{urn:news}feed"
        "#,
    );
    assert_fails(
        try_check!(xml("<a/>") has no root("a")),
        r#"
        check failed: xml("<a/>") has no root("a")

        expected xml("<a/>") not to have root("a")
             but it has root("a"): <a/>
        "#,
    );
}

#[test]
fn has_element() -> Result<(), Failure> {
    let feed = feed();
    try_check!(feed has element("entry/author") which has attribute("id", "7") and has text "Ann")?;
    try_check!(feed has element("//author") and has element("*/{urn:news}title"))?;
    try_check!(feed has element("entry[@kind='a/b'][@xml:lang]") which has text "Ann")?;
    try_check!(feed has elements("entry") which has count 2 and any(has element("author")))?;
    try_check!(feed has no element("author") and has no element("entry//entry"))?;
    assert_fails(
        try_check!(feed has element("entry/auhtor") and has element("{urn:x}entry")),
        r#"
        check failed: feed has element("entry/auhtor") and has element("{urn:x}entry")

        expected feed to have element("entry/auhtor")
             but entry has no element "auhtor"; did you mean "author"?

        expected feed to have element("{urn:x}entry")
             but it has "entry" only as "{urn:news}entry"
        "#,
    );
    assert_fails(
        try_check!(feed has element("feed/entry") and has element("entry[@id]")),
        r#"
        check failed: feed has element("feed/entry") and has element("entry[@id]")

        expected feed to have element("feed/entry")
             but it is "feed" itself, and has none inside; a path starts inside the subject

        expected feed to have element("entry[@id]")
             but it has 2 of "entry", and none with [@id]
        "#,
    );
    assert_fails(
        try_check!(feed has no element("entry/title")),
        r#"
        check failed: feed has no element("entry/title")

        expected feed not to have element("entry/title")
             but it has element("entry/title"): <title xmlns="urn:news">One</title>
        "#,
    );
    Ok(())
}

#[test]
fn a_malformed_path_fails_under_not() {
    for path in [
        "",
        "/feed",
        "entry/",
        "entry[1]",
        "x:entry",
        "entry/@id",
        "a b",
        "..",
        "a[@b=c]",
    ] {
        assert_unusable_for(try_check!(feed() has no element(path)), "is malformed");
    }
    assert_unusable_for(
        try_check!(feed() has no attribute("x:id", "1")),
        "prefixes such as x: do not count",
    );
}

#[test]
fn has_attribute() {
    let author = feed().has_element("//author").unwrap();
    try_check!(author has attribute("{urn:x}id", "8") and has no attribute("id", "8")).unwrap();
    assert_eq!(
        (author.attribute("id"), author.attribute("name")),
        (Some("7"), None)
    );
    assert_fails(
        try_check!(author has attribute("id", "9") and has attribute("name", "Ann")),
        r#"
        check failed: author has attribute("id", "9") and has attribute("name", "Ann")

        expected author to have attribute("id", "9")
             but it has id="7"

        expected author to have attribute("name", "Ann")
             but it has no attribute "name", only "id", "{urn:x}id"
        "#,
    );
    assert_fails(
        try_check!(xml("<a b='1'/>") has no attribute("b", "1")),
        r#"
        check failed: xml("<a b='1'/>") has no attribute("b", "1")

        expected xml("<a b='1'/>") not to have attribute("b", "1")
             but it is <a b="1"/>
        "#,
    );
}

#[test]
fn has_text() {
    let line = xml("<p>Hello, <b>Ann</b>!</p>");
    try_check!(line has text and has text "Hello, Ann!" and has text which contains "Ann").unwrap();
    try_check!(xml("<a>\n<b/>\n</a>") has no text).unwrap();
    assert_fails(
        try_check!(line has text "Hello"),
        r#"
        check failed: line has text "Hello"

        expected line to have text "Hello"
             but it has text "Hello, Ann!"
        "#,
    );
    assert_fails(
        try_check!(line has no text),
        r#"
        check failed: line has no text

        expected line not to have text
             but it has text: "Hello, Ann!"
        "#,
    );
}

#[test]
fn an_error_has_a_place_and_an_excerpt() {
    assert_eq!(
        error("\n<a>\n  <é></c>\n</a>"),
        "line 3, column 6: expected </é>, found </c>\n    <é></c>\n       ^"
    );
    assert!(error("<a>\n<b/>").starts_with("line 2, column 5: the text ends before"));
    assert!(error("<a b='1' b='2'/>").starts_with("line 1, column 10: attribute 'b' is already"));
    let path = saved("broken.xml", "<a>\nR & D</a>");
    let broken = Xml::read(&path).unwrap_err();
    assert_eq!((broken.path(), broken.line()), (Some(&*path), Some(2)));
}

#[test]
fn external_entities_are_never_loaded() {
    let outside = saved("outside.txt", "loaded");
    let declared = format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{}'>]>", outside.display());
    let message = error(&format!("{declared}\n<a>&e;</a>"));
    assert!(
        message.starts_with("line 2, column 4: the entity &e; is not defined"),
        "{message}"
    );
    assert!(
        message.ends_with("external entities and DTDs are never loaded"),
        "{message}"
    );
    assert_eq!(xml("<!DOCTYPE a SYSTEM 'missing.dtd'><a>x</a>").text(), "x");
}

#[test]
fn limits_are_kept() {
    let nested = |depth| "<a>".repeat(depth) + &"</a>".repeat(depth);
    try_check!(xml(&nested(128)) is equivalent to xml(&nested(128))).unwrap();
    for depth in [129, 20_000] {
        assert!(
            error(&nested(depth))
                .contains("column 385: the document is nested past the limit of 128")
        );
    }
    let (long, uses) = ("x".repeat(30_000), "&e;".repeat(10_000));
    let swollen = format!("<!DOCTYPE a [<!ENTITY e '{long}'>]><a>{uses}</a>");
    assert!(error(&swollen).contains("limit of 256 MiB"));
}
