//! What the application needs from the outside world. Each trait has a mock in tests only.

use std::io;

use crate::domain::{Actor, Application, Id, Member};

#[cfg_attr(test, enjamb::mockable)]
pub trait Members {
    fn has_email(&self, email: &str) -> bool;
    fn add(&self, application: Application) -> Member;
    fn remove(&self, id: Id) -> Option<Member>;
}

#[cfg_attr(test, enjamb::mockable)]
pub trait Mailer {
    fn send(&self, to: &str, subject: &str) -> io::Result<()>;
}

#[cfg_attr(test, enjamb::mockable)]
pub trait Session {
    fn actor(&self) -> Actor;
}
