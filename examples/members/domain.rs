//! Members, and the rules that need nothing from outside.

pub type Id = u32;

#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub id: Id,
    pub name: String,
    pub email: String,
}

#[derive(Clone, Debug)]
pub struct Application {
    pub name: String,
    pub email: String,
}

/// Who is using the application.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Actor {
    Guest,
    Admin,
}

#[derive(Debug, PartialEq)]
pub enum Error {
    Invalid(Vec<FieldError>),
    NotFound(Id),
    Forbidden,
    Unavailable(String),
}

#[derive(Debug, PartialEq)]
pub struct FieldError {
    pub field: &'static str,
    pub problem: &'static str,
}

impl Application {
    pub fn new(name: &str, email: &str) -> Self {
        Self {
            name: name.to_owned(),
            email: email.to_owned(),
        }
    }

    pub fn problems(&self) -> Vec<FieldError> {
        let rules = [
            (self.name.trim().is_empty(), "name", "is missing"),
            (!self.email.contains('@'), "email", "is not an address"),
        ];
        let broken = rules.into_iter().filter(|(broken, ..)| *broken);
        broken
            .map(|(_, field, problem)| FieldError { field, problem })
            .collect()
    }
}
