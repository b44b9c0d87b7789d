//! A TCP stream as hyper wants it.

use std::future::poll_fn;
use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use hyper::rt::{Read, ReadBufCursor, Write};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;

const READ_SIZE: usize = 16 * 1024;
const OPENING_SIZE: usize = 200;
const BAD_REQUEST: &[u8] =
    b"HTTP/1.1 400 Bad Request\r\nconnection: close\r\ncontent-length: 0\r\n\r\n";

/// Set by a body that is cut short. The connection ends once all before the cut is written.
#[derive(Clone, Default)]
pub(super) struct Cut(Arc<AtomicBool>);

impl Cut {
    pub(super) fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(super) struct Socket {
    stream: TcpStream,
    buffer: Vec<u8>,
    cut: Cut,
    /// The first bytes of the latest request, to show if hyper cannot parse it.
    opening: Vec<u8>,
    answered: bool,
}

impl Socket {
    pub(super) fn new(stream: TcpStream, cut: Cut) -> Self {
        // Without it a small response can wait 40 ms for an acknowledgement.
        let _ = stream.set_nodelay(true);
        Self {
            stream,
            buffer: vec![0; READ_SIZE],
            cut,
            opening: Vec::new(),
            answered: false,
        }
    }

    pub(super) fn opening(&self) -> &[u8] {
        &self.opening
    }

    /// Hyper sends no 400 for a head that breaks off, or for the start of HTTP/2.
    pub(super) fn refuse_if_unanswered(&self) {
        if !self.answered {
            let _ = self.stream.try_write(BAD_REQUEST);
        }
    }

    /// Ends our side, then discards input until the client ends its own.
    ///
    /// Closing with input unread would reset the connection, and the client would lose our answer.
    pub(super) async fn linger(mut self) -> io::Result<()> {
        poll_fn(|context| Pin::new(&mut self.stream).poll_shutdown(context)).await?;
        while poll_fn(|context| self.poll_fill(context, READ_SIZE)).await? > 0 {}
        Ok(())
    }

    fn poll_fill(&mut self, context: &mut Context<'_>, room: usize) -> Poll<io::Result<usize>> {
        let mut buffer = ReadBuf::new(&mut self.buffer[..room.min(READ_SIZE)]);
        ready!(Pin::new(&mut self.stream).poll_read(context, &mut buffer))?;
        Poll::Ready(Ok(buffer.filled().len()))
    }
}

impl Read for Socket {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        mut cursor: ReadBufCursor<'_>,
    ) -> Poll<io::Result<()>> {
        let this = self.get_mut();
        let count = ready!(this.poll_fill(context, cursor.remaining()))?;
        if count > 0 && this.answered {
            this.answered = false;
            this.opening.clear();
        }
        let kept = count.min(OPENING_SIZE - this.opening.len());
        this.opening.extend_from_slice(&this.buffer[..kept]);
        cursor.put_slice(&this.buffer[..count]);
        Poll::Ready(Ok(()))
    }
}

impl Write for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.answered = true;
        Pin::new(&mut self.stream).poll_write(context, bytes)
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        if self.cut.0.load(Ordering::Relaxed) {
            return Poll::Ready(Err(io::ErrorKind::ConnectionAborted.into()));
        }
        Pin::new(&mut self.stream).poll_flush(context)
    }

    /// Left to [`Socket::linger`], since we may have more to write than hyper has.
    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
