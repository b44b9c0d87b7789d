//! The use cases.

use crate::domain::{Actor, Application, Error, FieldError, Id, Member};
use crate::ports::{Mailer, Members, Session};

pub struct Club {
    members: Box<dyn Members>,
    mailer: Box<dyn Mailer>,
    session: Box<dyn Session>,
}

impl Club {
    pub fn new(
        members: Box<dyn Members>,
        mailer: Box<dyn Mailer>,
        session: Box<dyn Session>,
    ) -> Self {
        Self {
            members,
            mailer,
            session,
        }
    }

    /// Adds a member and welcomes them. Nobody stays enrolled who could not be told.
    pub fn enrol(&self, application: Application) -> Result<Member, Error> {
        let mut problems = application.problems();
        if problems.is_empty() && self.members.has_email(&application.email) {
            problems.push(FieldError {
                field: "email",
                problem: "is taken",
            });
        }
        if !problems.is_empty() {
            return Err(Error::Invalid(problems));
        }
        let member = self.members.add(application);
        let welcome = || {
            self.mailer
                .send(&member.email, &format!("Welcome, {}", member.name))
        };
        if let Err(error) = welcome().or_else(|_| welcome()) {
            self.members.remove(member.id);
            return Err(Error::Unavailable(error.to_string()));
        }
        Ok(member)
    }

    pub fn expel(&self, id: Id) -> Result<Member, Error> {
        if self.session.actor() == Actor::Guest {
            return Err(Error::Forbidden);
        }
        self.members.remove(id).ok_or(Error::NotFound(id))
    }
}
