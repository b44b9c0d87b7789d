//! The simplest implementation of each port.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, Write};

use crate::domain::{Actor, Application, Id, Member};
use crate::ports::{Mailer, Members, Session};

#[derive(Default)]
pub struct MemoryMembers {
    rows: RefCell<BTreeMap<Id, Member>>,
    last_id: Cell<Id>,
}

impl Members for MemoryMembers {
    fn has_email(&self, email: &str) -> bool {
        self.rows
            .borrow()
            .values()
            .any(|member| member.email == email)
    }

    fn add(&self, Application { name, email }: Application) -> Member {
        let id = self.last_id.get() + 1;
        self.last_id.set(id);
        let member = Member { id, name, email };
        self.rows.borrow_mut().insert(id, member.clone());
        member
    }

    fn remove(&self, id: Id) -> Option<Member> {
        self.rows.borrow_mut().remove(&id)
    }
}

pub struct ConsoleMailer;

impl Mailer for ConsoleMailer {
    fn send(&self, to: &str, subject: &str) -> io::Result<()> {
        writeln!(io::stdout(), "to {to}: {subject}")
    }
}

pub struct FixedSession(pub Actor);

impl Session for FixedSession {
    fn actor(&self) -> Actor {
        self.0
    }
}
