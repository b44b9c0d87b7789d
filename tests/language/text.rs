use std::borrow::Cow;

use enjamb::try_check;

#[test]
fn text_is_searched_for_text_and_characters() {
    let (title, part) = (String::from("red pear"), String::from("d p"));
    holds!(title contains part and contains 'r' and starts with "red" and ends with Cow::from("ear"));
    is_false!(title contains "Red" or starts with "pear" or ends with "red" or ends with 'a');
    fails!([title contains "plum" and starts with "green" and ends with 's'] r#"
        check failed: title contains "plum" and starts with "green" and ends with 's'

        expected title to contain "plum"
             but it is "red pear"

        expected title to start with "green"
             but it is "red pear"

        expected title to end with 's'
             but it is "red pear"
    "#);
    fails!([title does not contain part and does not start with "red" and does not end with 'r'] r#"
        check failed: title does not contain part and does not start with "red" and does not end with 'r'

        expected title not to contain part
             but it is "red pear"
           where part is "d p"

        expected title not to start with "red"
             but it is "red pear"

        expected title not to end with 'r'
             but it is "red pear"
    "#);
}

#[test]
fn an_unwanted_part_of_a_long_text_is_located() {
    let log = format!("{}starting: an ERROR came up\nok", "ok\n".repeat(40));
    fails!([log does not contain "ERROR"] r#"
        check failed: log does not contain "ERROR"

        expected log not to contain "ERROR"
             but it has it at line 41, column 14, in "starting: an ERROR came up"
    "#);
}

#[test]
fn text_is_searched_for_several_parts() {
    let title = "one two three";
    holds!(title contains all of ["two", "one"] and contains any of ["six", "two"]);
    holds!(title contains in order ["one", "three"]);
    is_false!(title contains all of ["one", "six"] or contains any of ['x', 'y']);
    is_false!(title contains in order ["two", "one"] or contains in order ["two", "two"]);
    fails!([title contains all of ["one", "six"] and contains in order ["two", "one"]] r#"
        check failed: title contains all of ["one", "six"] and contains in order ["two", "one"]

        expected title to contain all of ["one", "six"]
             but it lacks "six": "one two three"

        expected title to contain in order ["two", "one"]
             but it has no "one" after "two": "one two three"
    "#);
    fails!([title does not contain any of ["six", "two"]] r#"
        check failed: title does not contain any of ["six", "two"]

        expected title not to contain any of ["six", "two"]
             but it has "two": "one two three"
    "#);
}

#[test]
fn letter_case_can_be_ignored() {
    let street = "Große Straße";
    holds!(street == "GROSSE STRASSE" ignoring case);
    holds!(street (contains "SSE s" and starts with "gRO" and ends with "SSE") ignoring case);
    holds!(street matches glob "GRO?E*" ignoring case and matches glob "*STRASSE" ignoring case);
    holds!(street contains in order ["GRO", "STR"] ignoring case);
    holds!(["Ann"] contains "ANN" ignoring case);
    is_false!(street (== "Grosse" or starts with "str" or ends with "gro" or contains "x") ignoring case);
    is_false!("ß" matches glob "??" ignoring case or matches glob "x*" ignoring case);
    is_false!("ı" == "i" ignoring case);
    is_false!(street contains "GRO" and (contains "STR" ignoring case));
    fails!([street == "Gasse" ignoring case] r#"
        check failed: street == "Gasse" ignoring case

        expected street to equal "Gasse" ignoring case
             but it is "Große Straße"
    "#);
    fails!([street != "große straße" ignoring case] r#"
        check failed: street != "große straße" ignoring case

        expected street not to equal "große straße" ignoring case
             but it is "Große Straße"
    "#);
}

#[test]
fn emptiness_blankness_and_length() {
    holds!("" is empty and is blank);
    holds!(" \t\n" is blank and is not empty);
    holds!("é" has len 2 and has len < 3 and is not blank);
    let note = " a";
    fails!([note is empty and is blank and has len 1] r#"
        check failed: note is empty and is blank and has len 1

        expected note to be empty
             but it is " a"

        expected note to be blank
             but it is " a"

        expected note to have len 1
             but it has len 2: " a"
    "#);
    let note = " ";
    fails!([note is not blank and does not have len 1] r#"
        check failed: note is not blank and does not have len 1

        expected note not to be blank
             but it is " "

        expected note not to have len 1
             but it has len 1: " "
    "#);
}

#[test]
fn globs_match_the_whole_text() {
    let file = "report-7.txt";
    holds!(file matches glob "report-?.*" and matches glob "*" and matches glob "*p*t-*t");
    is_false!(file matches glob "report" or matches glob "*.tx" or matches glob "report-??.txt");
    fails!([file matches glob "*.csv"] r#"
        check failed: file matches glob "*.csv"

        expected file to match glob "*.csv"
             but it is "report-7.txt"
    "#);
    fails!([file does not match glob "*.txt"] r#"
        check failed: file does not match glob "*.txt"

        expected file not to match glob "*.txt"
             but it is "report-7.txt"
    "#);
}

fn naive_glob(glob: &[char], text: &[char]) -> bool {
    match (glob, text) {
        ([], _) => text.is_empty(),
        (['*', rest @ ..], _) => (0..=text.len()).any(|skip| naive_glob(rest, &text[skip..])),
        ([wanted, glob @ ..], [found, text @ ..]) => {
            (*wanted == '?' || wanted == found) && naive_glob(glob, text)
        }
        _ => false,
    }
}

#[test]
fn globs_agree_with_a_naive_matcher() {
    let mut seed = 7_u64;
    let mut draw = |alphabet: &[char], longest: u64| -> Vec<char> {
        let mut below = |bound: u64| {
            seed = seed
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            ((seed >> 33) % bound) as usize
        };
        (0..below(longest))
            .map(|_| alphabet[below(alphabet.len() as u64)])
            .collect()
    };
    for round in 0..4000 {
        let (mut glob, mut text) = (draw(&['a', 'é', '?', '*'], 7), draw(&['a', 'é'], 9));
        if round % 20 == 0 {
            // A part between stars that is longer than a machine word.
            glob = [
                vec!['*', 'é'],
                vec!['?'; 66],
                draw(&['a', 'é', '?'], 7),
                vec!['*'],
            ]
            .concat();
            text = draw(&['a', 'é', 'x'], 120);
        }
        let wanted = naive_glob(&glob, &text);
        let (glob, text) = (String::from_iter(glob), String::from_iter(text));
        assert_eq!(
            try_check!(text matches glob glob).is_ok(),
            wanted,
            "{glob} on {text}"
        );
    }
}

#[test]
fn hostile_globs_end() {
    let text = "a".repeat(50_000);
    is_false!(text matches glob "*a".repeat(500) + "*b*");
    is_false!(text matches glob format!("*{}b*", "a?".repeat(300)));
}

#[cfg(feature = "regex")]
#[test]
fn regexes_search_and_a_bad_one_is_unusable() {
    let (code, broken) = ("AB-12", String::from("(a"));
    holds!(code matches regex r"^[A-Z]{2}-\d+$" and matches regex "(?i)b-");
    is_false!("a".repeat(20_000) matches regex "(a*)*b");
    is_unusable!(code matches regex broken);
    fails!([code matches regex r"^\d"] r#"
        check failed: code matches regex r"^\d"

        expected code to match regex r"^\d"
             but it is "AB-12"
    "#);
    fails!([code does not match regex "-1"] r#"
        check failed: code does not match regex "-1"

        expected code not to match regex "-1"
             but it is "AB-12"
    "#);
    fails!([code does not match regex broken] r#"
        check failed: code does not match regex broken

        expected code not to match regex broken
             but the regex is invalid: unclosed group
           where broken is "(a"
    "#);
}

#[test]
fn an_unseen_difference_names_the_getter_or_item_that_has_it() {
    let lines = ["done\n"];
    fails!([lines[0] has display "done"] r#"
        check failed: lines[0] has display "done"

        expected lines[0] to have display "done"
             but its display has 1 extra newline at the end
                 actual    "done\n"
                 expected  "done"
                                ^
    "#);
    fails!([lines all(== "done")] r#"
        check failed: lines all(== "done")

        expected all of lines to equal "done"
             but 1 of 1 does not:
                 [0] has 1 extra newline at the end
                     actual    "done\n"
                     expected  "done"
                                    ^
    "#);
}
