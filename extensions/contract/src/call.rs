//! Waits for one call of the client.

use std::any::Any;
use std::future::poll_fn;
use std::panic::{self, AssertUnwindSafe};
use std::pin::Pin;
use std::task::Poll;
use std::time::Duration;

use enjamb_runtime::explain::Finding;
use enjamb_runtime::wording::panic_message;
use futures_timer::Delay;

use crate::breach::lines;
use crate::expansion::Call;

/// The client's result, or why it has none.
pub(crate) type Returned = Result<Box<dyn Any>, Finding>;

/// Runs a call to its end, its panic or its timeout. A blocking call needs only one poll.
pub(crate) async fn finish(mut call: Call<'_>, timeout: Duration) -> Returned {
    let mut timer = None;
    poll_fn(
        |context| match panic::catch_unwind(AssertUnwindSafe(|| call.as_mut().poll(context))) {
            Ok(Poll::Ready(value)) => Poll::Ready(Ok(value)),
            Ok(Poll::Pending) => {
                let timer = timer.get_or_insert_with(|| Delay::new(timeout));
                let late = |()| {
                    Err(Finding::that(format!(
                        "the client did not return within {timeout:?}"
                    )))
                };
                Pin::new(timer).poll(context).map(late)
            }
            Err(payload) => {
                let lines = lines(panic_message(&*payload));
                Poll::Ready(Err(Finding::that("the client panicked:").with_all(lines)))
            }
        },
    )
    .await
}
