//! One connection: reads each request whole, and writes what the dispatcher answers.

use std::error::Error;
use std::future::poll_fn;
use std::io;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::time::Duration;

use hyper::body::{Body, Incoming};
use hyper::http::request::Parts;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use tokio::net::TcpStream;

use super::payload::{Payload, encode};
use super::socket::{Cut, Socket};
use crate::dispatch::Dispatcher;
use crate::problem::Problem;
use crate::{Request, Response};

const LINGER: Duration = Duration::from_secs(30);

pub(super) async fn serve(stream: TcpStream, dispatcher: Arc<Dispatcher>) {
    let cut = Cut::default();
    let mut socket = Socket::new(stream, cut.clone());
    {
        let mut conversation = pin!(converse(&mut socket, &dispatcher, &cut));
        poll_fn(|context| {
            let _turn = dispatcher.turn();
            conversation.as_mut().poll(context)
        })
        .await;
    }
    let _ = tokio::time::timeout(LINGER, socket.linger()).await;
}

async fn converse(socket: &mut Socket, dispatcher: &Arc<Dispatcher>, cut: &Cut) {
    let service = service_fn(|request| exchange(request, dispatcher, cut));
    let ended = http1::Builder::new()
        // A client that sends a request and leaves at once has still sent it.
        .half_close(true)
        .serve_connection(&mut *socket, service)
        .await;
    if let Err(error) = ended
        && (error.is_parse() || error.is_incomplete_message())
    {
        let _ = dispatcher.report(Problem::malformed(&describe(&error), socket.opening()));
        socket.refuse_if_unanswered();
    }
}

async fn exchange(
    request: hyper::Request<Incoming>,
    dispatcher: &Arc<Dispatcher>,
    cut: &Cut,
) -> io::Result<hyper::Response<Payload>> {
    let (head, body) = request.into_parts();
    let response = match read_body(&head, body, dispatcher.body_limit()).await {
        Ok(body) => dispatcher.answer(Request::new(&head, body)).await,
        Err(problem) => dispatcher
            .report(problem)
            .with_header("connection", "close"),
    };
    delay(&response).await;
    encode(response, cut).ok_or_else(|| io::ErrorKind::ConnectionAborted.into())
}

async fn delay(response: &Response) {
    // Even an empty sleep lasts until the timer's next millisecond.
    if !response.delay.is_zero() {
        tokio::time::sleep(response.delay).await;
    }
}

async fn read_body(head: &Parts, mut body: Incoming, limit: usize) -> Result<Vec<u8>, Problem> {
    let line = || format!("{} {}", head.method, head.uri);
    let mut bytes = Vec::new();
    loop {
        let announced = usize::try_from(body.size_hint().lower()).unwrap_or(usize::MAX);
        if bytes.len().saturating_add(announced) > limit {
            return Err(Problem::too_large(&line(), limit));
        }
        match poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await {
            Some(Ok(frame)) => bytes.extend_from_slice(&frame.into_data().unwrap_or_default()),
            Some(Err(error)) => {
                return Err(Problem::broken_body(
                    &line(),
                    &describe(&error),
                    bytes.len(),
                ));
            }
            None => return Ok(bytes),
        }
    }
}

/// The innermost cause, which is the specific one.
fn describe(mut error: &dyn Error) -> String {
    while let Some(source) = error.source() {
        error = source;
    }
    error.to_string()
}
