//! Seeded random input: the readers never panic, and JSON is read as `serde_json` reads it.

use enjamb::table::Table;
use enjamb::try_check;
use enjamb::xml::Xml;

/// Texts of up to `most` pieces. `^` stands between the pieces.
fn texts(pieces: &'static str, most: usize) -> impl Iterator<Item = String> {
    let pieces: Vec<&str> = pieces.split('^').collect();
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut below = move |bound: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    };
    (0..4000).map(move |_| {
        (0..=below(most))
            .map(|_| pieces[below(pieces.len())])
            .collect()
    })
}

#[test]
fn json_is_read_as_serde_json_reads_it() {
    let pieces = r#"[^]^[1,^2]^{"k":^}^,^"é\"\\"^"\u00e9:"^"^-0.5E+1^null^ ^/*é*/^//^\^:"#;
    let mut valid = 0;
    for text in texts(pieces, 5) {
        let parsed = serde_json::from_str::<serde_json::Value>(&text);
        assert_eq!(try_check!(text is json).is_ok(), parsed.is_ok(), "{text}");
        let lenient = try_check!(text is json allowing comments);
        if let Ok(value) = parsed {
            try_check!(text is json value).unwrap();
            lenient.unwrap();
            valid += 1;
        }
    }
    assert!(valid > 100, "{valid}");
}

#[test]
fn a_table_is_a_rectangle_or_an_error() {
    let mut tables = 0;
    for text in texts(",^;^\t^\"^\n^\n^\r^é^a^b^1^ ^sep=^\u{feff}", 14) {
        if let Ok(table) = Table::parse(&text) {
            assert!(!table.columns().is_empty(), "{text:?}");
            try_check!(table is equivalent to table).unwrap();
            tables += 1;
        }
    }
    assert!(tables > 100, "{tables}");
}

#[test]
fn xml_and_its_paths_never_panic() {
    let pieces = "<a>^</a>^<b c='é'/>^é^\n^&^&e;^<!--^-->^<![CDATA[^]]>^<?p ^?>^<!ENTITY e '";
    let read = texts(pieces, 5).filter_map(|text| Xml::parse(format!("<r>{text}</r>")).ok());
    let copies = read.map(|xml| (Xml::parse(format!("{xml:?}")).unwrap(), xml));
    let same = copies.map(|(copy, xml)| assert_eq!(copy.text(), xml.text()));
    assert!(same.count() > 100);
    let xml = Xml::parse("<r><a c='é'><a/></a></r>").unwrap();
    let paths = texts("a^/^*^[@c^='é'^]^[^{^}^é^:^=", 5);
    assert!(paths.filter(|path| xml.has_element(path).is_ok()).count() > 50);
}
