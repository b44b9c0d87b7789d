//! How recording and checking grow with the number of calls.

use cpu_time::ProcessTime;
use enjamb::{check, mockable, stub, try_check};

#[mockable]
trait Ledger {
    fn post(&self, account: &str, amount: u64) -> bool;
}

pub fn scale() {
    let mut previous: Option<f64> = None;
    for calls in [1_000, 10_000, 100_000] {
        let ledger = MockLedger::new();
        stub!(ledger.post("cash", _) returns true);
        let start = ProcessTime::now();
        for amount in 0..calls {
            ledger.post("cash", amount);
        }
        let recorded = start.elapsed();
        check!(ledger received post("cash", _) times calls as usize);
        check!(ledger received in order [post(_, 0), post(_, calls - 1)]);
        let message = try_check!(ledger received post("bank", 7))
            .unwrap_err()
            .to_string();
        let total = start.elapsed();
        let growth = previous
            .replace(total.as_secs_f64())
            .map(|it| total.as_secs_f64() / it);
        println!(
            "{calls:6} calls: recorded in {recorded:.1?}, 3 checks in {:.1?}, message of {} bytes{}",
            total - recorded,
            message.len(),
            growth
                .map(|it| format!(", {it:.1}x the time of a tenth as many"))
                .unwrap_or_default(),
        );
    }
}
