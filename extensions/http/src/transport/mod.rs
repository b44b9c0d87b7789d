//! The thread that accepts connections and speaks HTTP.

mod connection;
mod payload;
mod socket;

use std::io;
use std::net::{self, Ipv4Addr, SocketAddr};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use socket2::{Domain, Socket, Type};
use tokio::net::TcpListener;
use tokio::runtime::Builder;
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

use crate::dispatch::Dispatcher;
use crate::support::panic_message;

const BACKLOG: i32 = 1024;
/// Turns of the event loop before it stops, for requests that were sent and never waited for.
const LAST_TURNS: usize = 8;
/// How long a responder that is still running may hold up the end of a test.
const RESPONDER_GRACE: Duration = Duration::from_secs(1);
const ACCEPT_RETRY: Duration = Duration::from_millis(10);

/// A running server thread.
pub(crate) struct Worker {
    stop: oneshot::Sender<()>,
    thread: JoinHandle<io::Result<()>>,
}

impl Worker {
    /// Returns once the port is open. Connections wait in its backlog until the thread runs.
    pub(crate) fn spawn(dispatcher: Arc<Dispatcher>) -> io::Result<(Self, SocketAddr)> {
        let listener = listen()?;
        let address = listener.local_addr()?;
        let (stop, stopped) = oneshot::channel();
        let thread = thread::Builder::new()
            .name(format!("enjamb-http-{}", address.port()))
            .spawn(move || run(listener, &dispatcher, stopped))?;
        Ok((Self { stop, thread }, address))
    }

    /// Closes the port and every connection, and waits for the thread to end.
    /// The error says why it had ended already.
    pub(crate) fn stop(self) -> Result<(), String> {
        drop(self.stop);
        match self.thread.join() {
            Ok(ended) => ended.map_err(|error| error.to_string()),
            Err(payload) => Err(panic_message(&*payload).to_owned()),
        }
    }
}

/// Does what `std` does, with a longer backlog.
fn listen() -> io::Result<net::TcpListener> {
    let socket = Socket::new(Domain::IPV4, Type::STREAM, None)?;
    // Without it, closed connections keep the port for a minute. On Windows it would share the port.
    socket.set_reuse_address(cfg!(unix))?;
    socket.set_nonblocking(true)?;
    socket.bind(&SocketAddr::from((Ipv4Addr::LOCALHOST, 0)).into())?;
    socket.listen(BACKLOG)?;
    Ok(socket.into())
}

fn run(
    listener: net::TcpListener,
    dispatcher: &Arc<Dispatcher>,
    stopped: oneshot::Receiver<()>,
) -> io::Result<()> {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let is_idle = runtime.block_on(async {
        let listener = TcpListener::from_std(listener)?;
        let accepting = tokio::spawn(accept(listener, dispatcher.clone()));
        let _ = stopped.await;
        for _ in 0..LAST_TURNS {
            tokio::task::yield_now().await;
        }
        accepting.abort();
        io::Result::Ok(timeout(RESPONDER_GRACE, dispatcher.idle()).await.is_ok())
    })?;
    runtime.shutdown_timeout(if is_idle {
        RESPONDER_GRACE
    } else {
        Duration::ZERO
    });
    Ok(())
}

async fn accept(listener: TcpListener, dispatcher: Arc<Dispatcher>) {
    loop {
        match listener.accept().await {
            Ok((stream, _)) => drop(tokio::spawn(connection::serve(stream, dispatcher.clone()))),
            // Out of file descriptors, or the client has gone again. Both pass.
            Err(_) => sleep(ACCEPT_RETRY).await,
        }
    }
}
