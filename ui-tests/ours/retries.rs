use enjamb::{consistently, eventually, eventually_async};

async fn ready() -> bool {
    eventually!(ready().await);
    eventually!(for 1s, true);
    consistently!(within 1s, true);
    eventually!(within 1s true);
    eventually!(within 1s);
    eventually!(every 1s, every 2s, true);
    eventually!(true, within 1s);
    eventually!({});
    eventually!();
    eventually_async!({ ready().await == true; }).await;
    true
}

fn main() {}
