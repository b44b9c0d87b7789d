//! Each test arranges, acts, and only then checks.

mod fakes;
mod words;

use std::io;

use enjamb::mock::wire;
use enjamb::{check, stub};

use crate::domain::{Actor, Application, Error, Member};
use crate::ports::MockMailer;
use crate::service::Club;
use fakes::{Event, FakeMembers, TestSession};
use words::ErrorWords;

fn ann() -> Application {
    Application::new("Ann", "ann@example.com")
}

/// A club with a working repository and session, and a mock for the mail.
fn club() -> (Club, FakeMembers, MockMailer, TestSession) {
    let (members, session) = (FakeMembers::default(), TestSession::new());
    let (club, (mailer,)) =
        wire(|mailer| Club::new(Box::new(members.clone()), mailer, Box::new(session.clone())));
    stub!(mailer.send(_, _) returns Ok(()));
    (club, members, mailer, session)
}

#[test]
fn a_new_member_is_stored_and_welcomed() {
    let (club, (members, mailer, session)) = wire(Club::new);
    stub!(members.has_email(_) returns false);
    stub!(members.add(_) answers |it| Member { id: 7, name: it.name, email: it.email });
    stub!(mailer.send(_, _) returns Ok(()));

    let result = club.enrol(ann());

    check!(result is ok which is like { id: 7, name: "Ann" });
    check!(members received in order [has_email("ann@example.com"), add({ name: "Ann" })]);
    check!(mailer received send("ann@example.com", starts with "Welcome") once);
    check!(session did not receive actor());
}

#[test]
fn a_bad_application_reaches_no_port() {
    let (club, (members, mailer, _)) = wire(Club::new);

    let result = club.enrol(Application::new("Ann", "nowhere"));

    check!(result is err which has field_error("email") and has no field_error("name"));
    check!(members has no unchecked_calls && mailer has no unchecked_calls);
}

#[test]
fn an_address_enrols_only_once() {
    let (club, members, mailer, _) = club();
    club.enrol(ann()).unwrap();

    let result = club.enrol(ann());

    check!(result is err which has field_error("email") which == "is taken");
    check!(members.events() == [Event::Added(1)]);
    check!(mailer received send(_, _) once);
}

#[test]
fn a_failed_mail_is_tried_again() {
    let (club, _, mailer, _) = club();
    stub!(mailer.send(_, _) returns Err(io::Error::other("busy")) then Ok(()));

    let result = club.enrol(ann());

    check!(result is ok);
    check!(mailer received send("ann@example.com", _) twice);
}

#[test]
fn nobody_stays_enrolled_who_could_not_be_told() {
    let (club, members, mailer, _) = club();
    stub!(mailer.send(_, _) answers |_, _| Err(io::Error::other("down")));

    let result = club.enrol(ann());

    check!(result == Err(Error::Unavailable("down".into())));
    check!(members.events() == [Event::Added(1), Event::Removed(1)]);
}

#[test]
fn only_an_admin_expels() {
    let (club, members, _, session) = club();
    let member = club.enrol(ann()).unwrap();

    {
        let _admin = session.sign_in(Actor::Admin);
        check!(club.expel(99) is err which is not_found);
    }

    check!(club.expel(member.id) is err which is forbidden);
    check!(members.events() does not contain Event::Removed(member.id));
}
