//! A response as hyper wants it.

use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};

use hyper::body::{Body, Bytes, Frame};

use super::socket::Cut;
use crate::Response;

pub(super) struct Payload {
    unsent: Bytes,
    cut: Option<Cut>,
}

/// `None` if the connection is to be dropped instead.
pub(super) fn encode(response: Response, cut: &Cut) -> Option<hyper::Response<Payload>> {
    let (status, cut_after) = (response.status?, response.cut_after);
    let (headers, mut unsent) = response.into_message();
    unsent.truncate(cut_after.unwrap_or(usize::MAX));
    let cut = cut_after.map(|_| cut.clone());
    let mut encoded = hyper::Response::new(Payload { unsent, cut });
    *encoded.status_mut() = status;
    *encoded.headers_mut() = headers;
    Some(encoded)
}

impl Body for Payload {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        if !self.unsent.is_empty() {
            return Poll::Ready(Some(Ok(Frame::data(std::mem::take(&mut self.unsent)))));
        }
        let Some(cut) = &self.cut else {
            return Poll::Ready(None);
        };
        // An error here would discard what hyper has buffered. It flushes next, which ends it.
        cut.request();
        Poll::Pending
    }

    fn is_end_stream(&self) -> bool {
        self.unsent.is_empty() && self.cut.is_none()
    }
}
