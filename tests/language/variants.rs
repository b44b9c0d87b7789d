use std::error::Error;
use std::num::ParseIntError;
use std::ops::Deref;
use std::{fmt, io};

#[derive(Debug)]
struct Load(ParseIntError);

impl fmt::Display for Load {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("cannot load")
    }
}

impl Error for Load {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

fn load() -> Load {
    Load("x".parse::<u8>().unwrap_err())
}

#[test]
fn options() {
    let (some, none) = (Some(3), None::<u8>);
    holds!(&some is not none and is some which == 3);
    holds!(none is none and is not some);
    is_false!(some is some which == 4);
    is_false!(none is some which == 4);
    fails!([some is none and is not some and is some which > 3] "
        check failed: some is none and is not some and is some which > 3

        expected some to be none
             but it is Some(3)

        expected some not to be some
             but it is Some(3)

        expected some.some to be greater than 3
             but it is 3
    ");
    fails!([none is not none and is some which > 3] "
        check failed: none is not none and is some which > 3

        expected none not to be none
             but it is None

        expected none to be some
             but it is None
    ");
}

#[test]
fn results() {
    let (ok, err) = (Ok::<_, String>(vec![1, -1]), Err::<u8, _>("late"));
    holds!(ok is not err and is ok which has count 2 and any(> 0));
    holds!(err is not ok and is err which has message "late");
    fails!([ok is err and is not ok and is ok which has count 2 and all(> 0)] "
        check failed: ok is err and is not ok and is ok which has count 2 and all(> 0)

        expected ok to be err
             but it is Ok([1, -1])

        expected ok not to be ok
             but it is Ok([1, -1])

        expected all of ok.ok to be greater than 0
             but 1 of 2 does not:
                 [1] is -1
    ");
    fails!([err is ok and is not err] r#"
        check failed: err is ok and is not err

        expected err to be ok
             but it is Err("late")

        expected err not to be err
             but it is Err("late")
    "#);
}

#[test]
fn messages_and_causes() {
    let error = load();
    holds!(error has message "cannot load" and has cause::<Load>() and has no cause::<io::Error>());
    holds!(&error has cause::<ParseIntError>() which has message which contains "digit");
    holds!(io::Error::other(load()) has cause::<Load>() and has cause::<ParseIntError>());
    holds!(io::Error::other(Box::new(load()) as Box<dyn Error + Send + Sync>) has cause::<Load>());
    fails!([error has message "gone" and has cause::<io::Error>()] r#"
        check failed: error has message "gone" and has cause::<io::Error>()

        expected error to have message "gone"
             but it has message "cannot load"

        expected error to have cause::<io::Error>()
             but no error in its chain is of that type:
                 cannot load
                 invalid digit found in string
    "#);
    fails!([error does not have message "cannot load" and has no cause::<ParseIntError>()] r#"
        check failed: error does not have message "cannot load" and has no cause::<ParseIntError>()

        expected error not to have message "cannot load"
             but it has message "cannot load"

        expected error not to have cause::<ParseIntError>()
             but it has cause::<ParseIntError>(): ParseIntError { kind: InvalidDigit }
    "#);
}

#[test]
fn boxed_errors_and_those_that_deref_as_anyhow_does() {
    struct Report(Box<dyn Error + Send + Sync>);
    impl Deref for Report {
        type Target = dyn Error + Send + Sync;
        fn deref(&self) -> &Self::Target {
            &*self.0
        }
    }
    let boxed: Box<dyn Error> = load().into();
    holds!(boxed is of_type::<Load>() and has cause::<ParseIntError>() and is not of_type::<ParseIntError>());
    holds!(Report(load().into()) is of_type::<Load>() and has cause::<ParseIntError>());
}

#[test]
fn a_circular_chain_ends() {
    #[derive(Debug)]
    struct Circle;
    impl fmt::Display for Circle {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("again")
        }
    }
    impl Error for Circle {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(self)
        }
    }
    is_false!(Circle has cause::<io::Error>());
}
