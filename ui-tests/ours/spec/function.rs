use enjamb::spec;

#[spec]
#[test]
fn registered_twice() {}

#[spec]
async fn no_runtime() {}

#[spec(isolate)]
fn misspelt_option() {}

#[spec]
struct NotAFunction;

#[spec]
fn unnamed_output() -> impl std::process::Termination {}

fn main() {}
