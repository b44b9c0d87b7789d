//! Files as people save them, in all three formats.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use enjamb::table::Table;
use enjamb::try_check;
use enjamb::xml::Xml;

pub fn saved(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    path
}

/// The same text with byte-order marks, in UTF-16, and with other line endings.
fn spellings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}", "\u{feff}\u{feff}"] {
            let text = mark.to_owned() + &text.replace('\n', ending);
            all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            all.push(text.into_bytes());
        }
    }
    all
}

#[test]
fn marks_utf16_and_line_endings_change_nothing() {
    for bytes in spellings("{\n\"name\": \"Zoë 🦀\"\n}\n") {
        try_check!(bytes is json { "name": "Zoë 🦀" }).unwrap();
    }
    for bytes in spellings("<?xml version='1.0' encoding='UTF-16'?>\n<a>\n<b>Zoë\n🦀</b>\n</a>")
    {
        assert_eq!(Xml::from_bytes(bytes).unwrap().text(), "Zoë\n🦀");
    }
    for bytes in spellings("id,name\n1,Zoë 🦀\n") {
        let table = Table::parse(bytes).unwrap();
        assert_eq!(format!("{table:?}"), r#"[{"id": "1", "name": "Zoë 🦀"}]"#);
    }
}

#[test]
fn a_mark_left_in_a_string_is_skipped() {
    try_check!("\u{feff}[1]" is json [1]).unwrap();
    assert_eq!(Xml::parse("\u{feff}<a/>").unwrap().name(), "a");
}

#[test]
fn a_table_that_is_not_utf8_is_windows_1252() {
    let table = Table::parse(b"name\nZo\xEB \x80\n\x84gro\xDF\x93\n").unwrap();
    assert_eq!([&table[0]["name"], &table[1]["name"]], ["Zoë €", "„groß“"]);
    let table = Table::reader()
        .encoding("windows-1251")
        .parse(b"name\n\xC0\xED\xFF\n");
    assert_eq!(&table.unwrap()[0]["name"], "Аня");
    let error = Table::reader().encoding("klingon").parse("a").unwrap_err();
    assert_eq!(error.to_string(), r#"the encoding "klingon" is not known"#);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let declared = Xml::from_bytes(b"<?xml version=\"1.0\" encoding=\"windows-1252\"?><a>\xEB</a>");
    assert_eq!(declared.unwrap().text(), "ë");
    assert_eq!(
        Xml::from_bytes(b"<a>\n\xEB</a>").unwrap_err().to_string(),
        r#"line 2, column 1: the byte 0xEB is not valid UTF-8
    �</a>
    ^
    declare the real encoding, as in <?xml version="1.0" encoding="windows-1252"?>"#
    );
}

#[test]
fn a_bad_byte_names_the_file_and_the_line() {
    let cases: [(&[u8], &str); 4] = [
        (
            b"\xEF\xBB\xBFname\nAnn\nZo\xEB\n",
            "the byte 0xEB is not valid UTF-8",
        ),
        (
            b"name\nZo\xC3\xAB\nZo\xEB\n",
            "the byte 0xEB is not valid UTF-8",
        ),
        (
            b"name\nAnn\nZo\x81\n",
            "the byte 0x81 is valid in neither UTF-8 nor Windows-1252",
        ),
        (
            b"name\nAnn\nZo\0\n",
            "there is a NUL character, so this is not text",
        ),
    ];
    for (bytes, cause) in cases {
        let path = saved("bad-byte.csv", bytes);
        let message = Table::read(&path).unwrap_err().to_string();
        let headline = format!("{}, line 3, column 3: {cause}", path.display());
        assert_eq!(message.lines().next(), Some(&*headline));
    }
    let path = saved("bad-byte.json", b"[\n\"Zo\xEB\"]");
    let message = try_check!(path is json []).unwrap_err().to_string();
    assert!(
        message.contains("bad-byte.json, line 2, column 4: the byte 0xEB"),
        "{message}"
    );
    let cut = Table::parse(b"\xFF\xFEa\0\n\0b").unwrap_err();
    assert_eq!((cut.line(), cut.column()), (Some(2), Some(1)));
}

#[test]
fn a_missing_file_is_named_and_fails_under_not() {
    let path = Path::new("no-such-folder/missing");
    let table = Table::read(path).unwrap_err();
    let xml = Xml::read(path).unwrap_err();
    let json = try_check!(path is not json).unwrap_err();
    assert_eq!(table.path(), Some(path));
    for message in [table.to_string(), xml.to_string(), json.to_string()] {
        assert!(
            message.contains("no-such-folder/missing: there is no such file"),
            "{message}"
        );
    }
    let folder = Table::read("src").unwrap_err();
    assert_eq!(folder.to_string(), "src: this is a directory, not a file");
}

#[test]
fn a_workbook_is_called_one() {
    assert_eq!(
        Table::parse(b"PK\x03\x04\x14\0").unwrap_err().to_string(),
        "this is a zip archive, such as an .xlsx workbook\n    save or export it as UTF-8 text"
    );
}

#[test]
fn a_document_past_256_mib_is_refused() {
    let path = saved("huge", "");
    File::create(&path)
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    let zeros = vec![0_u8; (256 << 20) + 1];
    let messages = [
        Table::read(&path).unwrap_err().to_string(),
        Xml::read(&path).unwrap_err().to_string(),
        try_check!(path is not json).unwrap_err().to_string(),
        Table::parse(&zeros).unwrap_err().to_string(),
        Xml::from_bytes(&zeros).unwrap_err().to_string(),
        try_check!(zeros is not json).unwrap_err().to_string(),
    ];
    fs::remove_file(path).unwrap();
    for message in messages {
        assert!(
            message.contains("larger than the limit of 256 MiB"),
            "{message}"
        );
    }
}
