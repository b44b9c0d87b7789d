//! Doubles that have behaviour of their own, where stubbing every call would hide the point.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::adapters::MemoryMembers;
use crate::domain::{Actor, Application, Id, Member};
use crate::ports::{Members, Session};

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Added(Id),
    Removed(Id),
}

/// An in-memory repository that records what changed in it. Clones share their contents.
#[derive(Clone, Default)]
pub struct FakeMembers {
    rows: Rc<MemoryMembers>,
    events: Rc<RefCell<Vec<Event>>>,
}

impl FakeMembers {
    pub fn events(&self) -> Vec<Event> {
        self.events.borrow().clone()
    }
}

impl Members for FakeMembers {
    fn has_email(&self, email: &str) -> bool {
        self.rows.has_email(email)
    }

    fn add(&self, application: Application) -> Member {
        let member = self.rows.add(application);
        self.events.borrow_mut().push(Event::Added(member.id));
        member
    }

    fn remove(&self, id: Id) -> Option<Member> {
        let member = self.rows.remove(id)?;
        self.events.borrow_mut().push(Event::Removed(id));
        Some(member)
    }
}

/// A session that is a guest's, except while a [`SignedIn`] lives.
#[derive(Clone)]
pub struct TestSession(Rc<Cell<Actor>>);

/// Puts the previous user back when it is dropped.
#[must_use]
pub struct SignedIn(TestSession, Actor);

impl TestSession {
    pub fn new() -> Self {
        Self(Rc::new(Cell::new(Actor::Guest)))
    }

    pub fn sign_in(&self, actor: Actor) -> SignedIn {
        SignedIn(self.clone(), self.0.replace(actor))
    }
}

impl Session for TestSession {
    fn actor(&self) -> Actor {
        self.0.get()
    }
}

impl Drop for SignedIn {
    fn drop(&mut self) {
        self.0.0.set(self.1);
    }
}
